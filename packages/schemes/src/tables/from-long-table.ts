import type { Table } from "@w/core";
import { type TableView, countOf, findRows, sum } from "@w/core/internal";
import { type IssueList, checked } from "../issue-list.js";
import { mapValues } from "../map-values.js";
import type { Rim } from "../rim.js";
import type { NameOptions } from "../scheme-from-dict.js";
import { type FlatSums, type SegmentedSums, type TargetSums, sumsToDict, sumsToRim } from "./sums.js";
import { readLevels, checkColumnOptions, openTargets, readAmounts } from "./target-columns.js";

/** Which columns of a long table, with one row for each target, hold what. */
export interface LongTableOptions {
  /** The variable's name, such as "sex". */
  readonly colVariable: string;
  /** The level, such as "Female". */
  readonly colCategory: string;
  /** The count, share or percentage. */
  readonly colValue: string;
  /** A column whose levels become segments. */
  readonly colFilter?: string;
}

/** Reads a row's text in a column, with an error if any row has none. */
function textReader(view: TableView, variable: string, issues: IssueList): (row: number) => string {
  const column = readLevels(view, variable, "as-given", issues);
  if (!column) return () => "";
  const { codes, levels } = column;
  const { rows, count } = findRows(view.rows, (row) => codes[row] === levels.length);
  if (rows.length > 0)
    issues.error(
      "missing-answer",
      { details: `This column is blank in ${countOf(count, "row")}. Fill it in, or remove the rows.`, rows },
      { variable },
    );
  return (row) => levels[codes[row]];
}

function entryOf<Value>(maps: Map<string, Map<string, Value>>, key: string): Map<string, Value> {
  const entry = maps.get(key) ?? new Map<string, Value>();
  maps.set(key, entry);
  return entry;
}

function sumTable(
  table: Table,
  options: LongTableOptions,
  others: readonly string[],
  issues: IssueList,
): TargetSums {
  checkColumnOptions(
    options,
    { required: ["colVariable", "colCategory", "colValue"], optional: ["colFilter"], others },
    issues,
  );
  const view = openTargets(table, issues);
  const { colVariable, colCategory, colValue, colFilter } = options;

  const segmentOf = colFilter === undefined ? () => "" : textReader(view, colFilter, issues);
  const [variableOf, levelOf] = [
    textReader(view, colVariable, issues),
    textReader(view, colCategory, issues),
  ];
  const amounts = readAmounts(view, colValue, issues);
  issues.throwIfErrors();

  const segments = new Map<string, Map<string, Map<string, number>>>();
  amounts?.forEach((amount, row) => {
    const levels = entryOf(entryOf(segments, segmentOf(row)), variableOf(row));
    levels.set(levelOf(row), (levels.get(levelOf(row)) ?? 0) + amount);
  });
  if (colFilter === undefined) return { flat: entryOf(segments, "") };
  return { by: colFilter, sizes: mapValues(segments, ([[, first]]) => sum(first.values())), segments };
}

/**
 * Turns a long table, as censuses publish them, into a scheme: flat, or segmented with `colFilter`.
 * Repeated rows add up. A segment's size is the sum of its first variable.
 *
 * @throws WeightingError listing every problem.
 * @example
 * ```js
 * import { schemeDictFromLongDf } from "@w/schemes";
 *
 * const census = { variable: ["sex", "sex"], level: ["F", "M"], people: [51, 49] };
 * const columns = { colVariable: "variable", colCategory: "level", colValue: "people" };
 * console.log(JSON.stringify(schemeDictFromLongDf(census, columns))); // {"sex":{"F":51,"M":49}}
 * ```
 */
export function schemeDictFromLongDf(
  table: Table,
  options: LongTableOptions & { colFilter: string },
): SegmentedSums;
export function schemeDictFromLongDf(
  table: Table,
  options: LongTableOptions & { colFilter?: undefined },
): FlatSums;
export function schemeDictFromLongDf(table: Table, options: LongTableOptions): FlatSums | SegmentedSums;
export function schemeDictFromLongDf(table: Table, options: LongTableOptions): FlatSums | SegmentedSums {
  return sumsToDict(checked((issues) => sumTable(table, options, [], issues)));
}

/**
 * `schemeDictFromLongDf`, returning a `Rim`.
 *
 * @example
 * ```js
 * import { rake, schemeFromLongDf } from "@w/weighting";
 *
 * const census = { variable: ["sex", "sex"], level: ["F", "M"], people: [51, 49] };
 * const columns = { colVariable: "variable", colCategory: "level", colValue: "people" };
 * console.log(rake({ sex: ["F", "M"] }, schemeFromLongDf(census, columns)).weights[0].toFixed(2)); // 1.02
 * ```
 */
export function schemeFromLongDf(table: Table, options: LongTableOptions & NameOptions): Rim {
  return sumsToRim(
    checked((issues) => sumTable(table, options, ["name"], issues)),
    options.name,
  );
}
