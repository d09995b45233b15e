import { completeCodes, copyCodes } from "./checked-codes.js";
import { type Codes, recode } from "./codes.js";
import { type WholeNumbers, indexValues } from "./index-values.js";
import { levelName } from "./level-name.js";
import { type CodedColumn, type Column, isCodedColumn, isMissing } from "./table.js";

/** A column as codes. The code `levels.length` is a missing answer. `codes` may be the caller's own array. */
export interface EncodedColumn {
  readonly codes: Codes;
  /** Distinct names: in a coded column's own order, used or not, and otherwise in order of appearance. */
  readonly levels: readonly string[];
  /** The number of levels. Ask this of identifiers, whose `levels` are spelled out only when first read. */
  readonly size: number;
  /** Whether the levels and their order were given by a coded column. */
  readonly declared: boolean;
  /** Set where no answer is missing, so that the code `levels.length` never occurs. */
  readonly complete?: boolean;
  readonly labels?: readonly (string | undefined)[];
  /** Names of the levels that are missing unless they have a target. */
  readonly missingLevels?: ReadonlySet<string>;
}

/** A coded column's codes, checked, with every negative one turned into `levels.length`. */
export function checkedCodes(column: CodedColumn, name: string): Codes {
  return completeCodes(column) ?? copyCodes(column, name);
}

/** The distinct names of some values, and each value's index into them. A missing value has the index after the last. */
function nameValues(values: readonly unknown[]): { levels: string[]; levelOf: number[] } {
  const indexOf = new Map<string, number>();
  const indexes = new Array<number | undefined>(values.length);
  for (let k = 0; k < values.length; k++) {
    const level = levelName(values[k]);
    if (level !== undefined && !indexOf.has(level)) indexOf.set(level, indexOf.size);
    indexes[k] = level === undefined ? undefined : indexOf.get(level);
  }
  return { levels: [...indexOf.keys()], levelOf: indexes.map((index) => index ?? indexOf.size) };
}

function encodeCoded(column: CodedColumn, name: string): EncodedColumn {
  const complete = completeCodes(column);
  const codes = complete ?? copyCodes(column, name);
  const { levels, levelOf } = nameValues(column.levels);
  const size = levels.length;
  const labels = column.labels && new Array<string | undefined>(size).fill(undefined);
  if (labels) levelOf.forEach((code, k) => code < size && (labels[code] ??= levelName(column.labels?.[k])));
  return {
    codes: size === levelOf.length ? codes : recode(codes, [...levelOf, size], size + 1),
    levels,
    size,
    declared: true,
    complete: !levelOf.includes(size) && (complete !== undefined || !codes.includes(levelOf.length)),
    labels,
    missingLevels: column.missingLevels && new Set(Array.from(column.missingLevels, String)),
  };
}

function encodeNumbers(codes: Codes, { size, list }: WholeNumbers): EncodedColumn {
  let levels: string[] | undefined;
  return {
    codes,
    get levels() {
      return (levels ??= Array.from(list(), String));
    },
    size,
    declared: false,
    complete: true,
  };
}

function encodeValues(column: ArrayLike<unknown>, name: string, most?: number): EncodedColumn {
  const { codes, values } = indexValues(column, name, most);
  if ("list" in values) return encodeNumbers(codes, values);
  // Different values of one type have different names, so millions of identifiers need no second index.
  const type = typeof values[0];
  if (
    (type === "string" || type === "number") &&
    values.every((value) => typeof value === type && !isMissing(value))
  )
    return { codes, levels: values.map(String), size: values.length, declared: false, complete: true };
  const { levels, levelOf } = nameValues(values);
  const size = levels.length;
  return {
    codes: size === values.length ? codes : recode(codes, levelOf, size + 1),
    levels,
    size,
    declared: false,
    complete: !levelOf.includes(size),
  };
}

/**
 * Encodes a column in one pass, or in none if it is coded already. Values with the same name share a level.
 * It gives up with `"limit"` on meeting more than `most` different values.
 */
export function encodeColumn(column: Column, name: string, most?: number): EncodedColumn {
  return isCodedColumn(column) ? encodeCoded(column, name) : encodeValues(column, name, most);
}
