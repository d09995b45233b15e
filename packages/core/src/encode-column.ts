import { type Codes, allBelow, allocateCodes, recode } from "./codes.js";
import { countOf, quote } from "./issue-text.js";
import { levelName } from "./level-name.js";
import { type CodedColumn, type Column, isCodedColumn } from "./table.js";
import { refusal } from "./weighting-error.js";

/** A column as codes. The code `levels.length` is a missing answer. `codes` may be the caller's own array. */
export interface EncodedColumn {
  readonly codes: Codes;
  /** Distinct names: in a coded column's own order, used or not, and otherwise in order of appearance. */
  readonly levels: readonly string[];
  /** Whether the levels and their order were given by a coded column. */
  readonly declared: boolean;
  /** Set where no answer is missing, so that the code `levels.length` never occurs. */
  readonly complete?: boolean;
  readonly labels?: readonly (string | undefined)[];
  /** Names of the levels that are missing unless they have a target. */
  readonly missingLevels?: ReadonlySet<string>;
}

interface Indexed {
  readonly codes: Codes;
  readonly values: readonly unknown[];
}

/** A `Map` holds little more than this. */
const MOST_VALUES = 16_000_000;
const CACHE_SLOTS = 256;

/** A hash that costs a few steps whatever the length of the text. Collisions only cost time. */
function cacheSlot(value: unknown): number {
  if (typeof value === "number") return value & (CACHE_SLOTS - 1);
  if (typeof value !== "string" || value.length === 0) return CACHE_SLOTS - 1;
  const { length } = value;
  return (value.charCodeAt(length - 1) + 37 * value.charCodeAt(0) + 149 * length) & (CACHE_SLOTS - 1);
}

/** The distinct values of a column, numbered in order of appearance. */
class ValueIndex {
  readonly values: unknown[] = [];
  readonly #codeOf = new Map<unknown, number>();
  // The last value seen in each slot. A hit is one comparison, several times cheaper than the map.
  readonly #cached = new Array<unknown>(CACHE_SLOTS).fill(NaN);
  readonly #cachedCodes = new Int32Array(CACHE_SLOTS);

  /** Writes codes from row `start` until one reaches `limit`, and returns that row. */
  fill(column: ArrayLike<unknown>, codes: Codes, start: number, limit: number): number {
    const [cached, cachedCodes] = [this.#cached, this.#cachedCodes];
    for (let i = start; i < codes.length; i++) {
      const value = column[i];
      const slot = cacheSlot(value);
      if (cached[slot] !== value) {
        // Equal dates are different objects.
        const key = typeof value === "object" ? levelName(value) : value;
        const code = this.#codeOf.get(key) ?? this.#add(key);
        if (code >= limit) return i;
        cached[slot] = value;
        cachedCodes[slot] = code;
      }
      codes[i] = cachedCodes[slot];
    }
    return codes.length;
  }

  #add(value: unknown): number {
    this.#codeOf.set(value, this.values.length);
    return this.values.push(value) - 1;
  }
}

function indexValues(column: ArrayLike<unknown>, name: string, most: number): Indexed {
  const index = new ValueIndex();
  const bytes = new Uint8Array(column.length);
  const done = index.fill(column, bytes, 0, 256);
  if (done === column.length) return { codes: bytes, values: index.values };
  const codes = new Int32Array(bytes);
  if (index.fill(column, codes, done, most) === column.length) return { codes, values: index.values };
  const details = `This column has more than ${countOf(most, "different value")}, which is past the limit. Is it an identifier, or a number that should be in bands?`;
  throw refusal("limit", details, { variable: name });
}

/** A coded column's codes, checked, with every negative one turned into `levels.length`. */
export function checkedCodes({ codes, levels }: CodedColumn, name: string): Codes {
  const size = levels.length;
  if (codes instanceof Uint8Array && allBelow(codes, size)) return codes;
  const out = allocateCodes(codes.length, size + 1);
  for (let i = 0; i < out.length; i++) {
    const given = codes[i];
    const code = typeof given === "bigint" ? Number(given) : given;
    if (!Number.isInteger(code) || code >= size) {
      const details = `The code ${quote(given)} is not an index into the ${size} levels, nor negative for a missing answer.`;
      throw refusal("invalid-code", details, { variable: name, rows: [i] });
    }
    out[i] = code < 0 ? size : code;
  }
  return out;
}

/**
 * Encodes a column in one pass, or in none if it is coded already. Values with the same name share a level.
 * It gives up with `"limit"` on meeting more than `most` different values.
 */
export function encodeColumn(column: Column, name: string, most: number = MOST_VALUES): EncodedColumn {
  const declared = isCodedColumn(column);
  const { codes, values } = declared
    ? { codes: checkedCodes(column, name), values: Array.from(column.levels) }
    : indexValues(column, name, most);

  const codeOf = new Map<string, number>();
  const map = new Int32Array(values.length + 1).fill(-1);
  values.forEach((value, k) => {
    const level = levelName(value);
    if (level === undefined) return;
    map[k] = codeOf.get(level) ?? codeOf.size;
    if (map[k] === codeOf.size) codeOf.set(level, map[k]);
  });
  const size = codeOf.size;
  const hasBlankLevel = map.indexOf(-1) < values.length;
  map.forEach((code, k) => (map[k] = code < 0 ? size : code));
  const encoded = {
    codes: size === values.length ? codes : recode(codes, map, size + 1),
    levels: [...codeOf.keys()],
    declared,
    complete: !hasBlankLevel && (!declared || codes === column.codes || !codes.includes(values.length)),
  };
  if (!declared) return encoded;

  const labels = column.labels && new Array<string | undefined>(size).fill(undefined);
  map.forEach((code, k) => {
    if (labels && code < size) labels[code] ??= levelName(column.labels[k]);
  });
  return {
    ...encoded,
    labels,
    missingLevels: column.missingLevels && new Set(Array.from(column.missingLevels, String)),
  };
}
