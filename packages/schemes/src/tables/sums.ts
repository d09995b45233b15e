import {
  EXAMPLE_ROWS,
  type TableView,
  countOf,
  listOf,
  notNumbers,
  numericColumn,
  option,
  quote,
  unknownOptions,
  isRecord,
} from "@w/core/internal";
import { readColumn } from "../bind/pool-table.js";
import type { NamedTargets, Targets } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { isName } from "../read/entries.js";
import type { Rim } from "../rim.js";
import { schemeFromDict } from "../scheme-from-dict.js";
import type { SchemeDict } from "../scheme.js";
import { toRecord } from "../write-scheme.js";

/** A flat scheme of raw sums, by variable and level. */
export type FlatSums = Record<string, Record<string, number>>;

/** A segmented scheme of raw sums. */
export interface SegmentedSums {
  segment_by: string;
  segment_targets: Record<string, number>;
  segments: Record<string, FlatSums>;
}

/** Sums in the order of their levels, which a plain object might not keep. */
export type Sums =
  | { readonly by?: undefined; readonly flat: Targets<NamedTargets> }
  | {
      readonly by: string;
      readonly sizes: NamedTargets;
      readonly segments: ReadonlyMap<string, Targets<NamedTargets>>;
    };

function flatDict(targets: Targets<NamedTargets>): FlatSums {
  return toRecord(targets, (levels) => Object.fromEntries(levels));
}

export function sumsToDict(sums: Sums): FlatSums | SegmentedSums {
  if (sums.by === undefined) return flatDict(sums.flat);
  return {
    segment_by: sums.by,
    segment_targets: Object.fromEntries(sums.sizes),
    segments: toRecord(sums.segments, flatDict),
  };
}

export function sumsToRim(sums: Sums, name: string | undefined): Rim {
  const dict: SchemeDict =
    sums.by === undefined
      ? Object.fromEntries(sums.flat)
      : {
          segment_by: sums.by,
          segment_targets: sums.sizes,
          segments: toRecord(sums.segments, (targets) => Object.fromEntries(targets)),
        };
  return schemeFromDict(dict, { name });
}

/** Checks that options name columns, and throws if they do not. `others` are the options that are checked elsewhere. */
export function checkColumnOptions(
  options: unknown,
  names: { required: readonly string[]; optional: readonly string[]; others: readonly string[] },
  issues: IssueList,
): void {
  const { required, optional, others } = names;
  issues.include(unknownOptions(options, [...required, ...optional, ...others]));
  if (!isRecord(options)) return;
  for (const name of [...required, ...optional]) {
    const value = options[name];
    if (isName(value) || (value === undefined && optional.includes(name))) continue;
    issues.error("invalid-option", `${option(name)} must be a column's name, not ${quote(value)}.`);
  }
}

/** The first few rows that pass a test, and how many do in words. */
export function rowsWhere(length: number, test: (row: number) => boolean): { rows: number[]; count: string } {
  const rows: number[] = [];
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row) && count++ < EXAMPLE_ROWS) rows.push(row);
  return { rows, count: countOf(count, "row") };
}

/** A column of counts or shares, with an error for any that is missing, negative or not a number. */
export function readAmounts(view: TableView, variable: string, issues: IssueList): Float64Array | undefined {
  const column = readColumn(view, variable, issues, (name) => numericColumn(view.column(name), name));
  if (!column) return undefined;
  const { values } = column;
  issues.include(notNumbers(column, variable, "Write them as plain numbers."));
  const missing = rowsWhere(view.rows, (row) => Number.isNaN(values[row]));
  if (missing.rows.length > 0) {
    const details = `The value is missing in ${missing.count}. Write 0 where there is nobody.`;
    issues.error("invalid-target", { details, rows: missing.rows }, { variable });
  }
  const negative = rowsWhere(view.rows, (row) => values[row] < 0 && values[row] > -Infinity);
  if (negative.rows.length > 0) {
    const examples = listOf([...new Set(negative.rows.map((row) => quote(values[row])))]);
    const details = `Values cannot be negative, but found ${examples} (${negative.count} in all). Census tables use such numbers to mark a figure that is not available.`;
    issues.error("invalid-target", { details, rows: negative.rows }, { variable });
  }
  return values;
}
