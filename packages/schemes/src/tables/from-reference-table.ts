import type { Table } from "@w/core";
import { findCells, isRecord, option, tabulate } from "@w/core/internal";
import { type IssueList, checked } from "../issue-list.js";
import { isName } from "../read/entries.js";
import type { Rim } from "../rim.js";
import type { NameOptions } from "../scheme-from-dict.js";
import { type FlatSums, type SegmentedSums, type TargetSums, sumsToDict, sumsToRim } from "./sums.js";
import {
  type NamedLevels,
  readLevels,
  checkColumnOptions,
  openTargets,
  readAmounts,
} from "./target-columns.js";

/** Which columns of microdata, or of a frequency table, hold the targets. */
export interface ReferenceTableOptions {
  /** The variables to weight on. */
  readonly colsWeighting: readonly string[];
  /** The people that each row stands for. By default, one. */
  readonly colFreq?: string;
  /** A column whose levels become segments. */
  readonly colFilter?: string;
}

/** For each segment, the sum at each level that occurs in it, in the levels' order. */
function sumLevels(
  segment: NamedLevels,
  variable: NamedLevels,
  amounts: Float64Array,
): Map<string, number>[] {
  const { size, ofRow, codes } = findCells([segment, variable], amounts.length);
  const [sums] = tabulate([{ codes: ofRow, size }], amounts);
  const bySegment = segment.levels.map(() => new Map<string, number>());
  const cells = Array.from(sums.keys()).sort((a, b) => codes[1][a] - codes[1][b]);
  for (const cell of cells) {
    const level = variable.levels.at(codes[1][cell]);
    if (level !== undefined) bySegment.at(codes[0][cell])?.set(level, sums[cell]);
  }
  return bySegment;
}

function checkReferenceOptions(options: unknown, others: readonly string[], issues: IssueList): void {
  checkColumnOptions(
    options,
    { required: [], optional: ["colFreq", "colFilter"], others: ["colsWeighting", ...others] },
    issues,
  );
  const columns = isRecord(options) && options.colsWeighting;
  if (Array.isArray(columns) && columns.length > 0 && columns.every(isName)) return;
  issues.error("invalid-option", `${option("colsWeighting")} must list the names of one or more columns.`);
}

function sumTable(
  table: Table,
  options: ReferenceTableOptions,
  others: readonly string[],
  issues: IssueList,
): TargetSums {
  checkReferenceOptions(options, others, issues);
  const view = openTargets(table, issues);
  const { colsWeighting, colFreq, colFilter } = options;

  const whole = { levels: [""], size: 1, codes: new Uint8Array(view.rows) };
  const segment =
    (colFilter === undefined ? undefined : readLevels(view, colFilter, "sorted", issues)) ?? whole;
  const amounts =
    (colFreq === undefined ? undefined : readAmounts(view, colFreq, issues)) ??
    new Float64Array(view.rows).fill(1);
  const bySegment = segment.levels.map(() => new Map<string, Map<string, number>>());
  const sizes = sumLevels(whole, segment, amounts)[0];
  if (sizes.size === 0) issues.error("missing-answer", "Every answer is missing.", { variable: colFilter });
  for (const name of colsWeighting) {
    const variable = readLevels(view, name, "sorted", issues);
    if (!variable) continue;
    sumLevels(segment, variable, amounts).forEach((levels, s) => {
      bySegment[s].set(name, levels);
      if (levels.size > 0 || !sizes.has(segment.levels[s])) return;
      issues.error("missing-answer", "Every answer is missing.", {
        variable: name,
        group: segment.levels[s] || null,
      });
    });
  }
  if (colFilter === undefined) return { flat: bySegment[0] };
  const segments = new Map(
    segment.levels.flatMap((name, s) => (sizes.has(name) ? [[name, bySegment[s]]] : [])),
  );
  return { by: colFilter, sizes, segments };
}

/**
 * Sums microdata or a frequency table into a scheme: flat, or segmented with `colFilter`. A row with
 * a missing answer is left out of that variable's sums.
 *
 * @throws WeightingError listing every problem.
 * @example
 * ```js
 * import { schemeDictFromDf } from "@w/schemes";
 *
 * const census = { sex: ["F", "F", "M"], region: ["N", "S", "N"], people: [20, 30, 50] };
 * const scheme = schemeDictFromDf(census, { colsWeighting: ["region"], colFreq: "people" });
 * console.log(JSON.stringify(scheme)); // {"region":{"N":70,"S":30}}
 * ```
 */
export function schemeDictFromDf(
  table: Table,
  options: ReferenceTableOptions & { colFilter: string },
): SegmentedSums;
export function schemeDictFromDf(
  table: Table,
  options: ReferenceTableOptions & { colFilter?: undefined },
): FlatSums;
export function schemeDictFromDf(table: Table, options: ReferenceTableOptions): FlatSums | SegmentedSums;
export function schemeDictFromDf(table: Table, options: ReferenceTableOptions): FlatSums | SegmentedSums {
  return sumsToDict(checked((issues) => sumTable(table, options, [], issues)));
}

/**
 * `schemeDictFromDf`, returning a `Rim`.
 *
 * @example
 * ```js
 * import { rake, schemeFromDf } from "@w/weighting";
 *
 * const census = { sex: ["F", "F", "M"], region: ["N", "S", "N"], people: [20, 30, 50] };
 * const scheme = schemeFromDf(census, { colsWeighting: ["region"], colFreq: "people" });
 * console.log(rake({ region: ["N", "S"] }, scheme).weights[0].toFixed(2)); // 1.40
 * ```
 */
export function schemeFromDf(table: Table, options: ReferenceTableOptions & NameOptions): Rim {
  return sumsToRim(
    checked((issues) => sumTable(table, options, ["name"], issues)),
    options.name,
  );
}
