import { type NumericColumn, listOf, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { RangeList } from "../named-bands.js";
import { binnedVariable } from "./binned-variable.js";
import type { Variable } from "./variable.js";

/** Adds an error for the first two ranges of a list that share values, and returns whether there are such. */
function reportOverlap(list: RangeList, variable: string, issues: IssueList): boolean {
  const sorted = [...list].sort(([, a], [, b]) => (a.from < b.from ? -1 : 1));
  const at = sorted.findIndex(([, { from }], k) => k > 0 && from < sorted[k - 1][1].below);
  if (at < 0) return false;
  const [[first], [second, { from }]] = [sorted[at - 1], sorted[at]];
  const shared = Number.isFinite(from) ? `both hold ${from}` : "overlap";
  const details = `The bands ${quote(first)} and ${quote(second)} ${shared}. Rename them so that each value is in one, or give their edges as "bins" under "derive".`;
  issues.error("overlapping-bands", details, { variable });
  return true;
}

/** A name for the values from one edge up to the next. */
export function nameOfSpan(from: number, below: number): string {
  if (from === -Infinity) return `Under ${below}`;
  if (below === Infinity) return `${from}+`;
  if (!Number.isInteger(from) || !Number.isInteger(below)) return `${from} to under ${below}`;
  return below === from + 1 ? String(from) : `${from}-${below - 1}`;
}

/** The bands of all the lists. Where segments band a column differently, it is cut at every edge of each. */
function finestBands(lists: readonly RangeList[]): { name: string; from: number; below: number }[] {
  const ranges = lists.flatMap((list) => [...list]);
  const edges = [...new Set(ranges.flatMap(([, { from, below }]) => [from, below]))].sort((a, b) => a - b);
  return edges.slice(1).flatMap((below, k) => {
    const from = edges[k];
    const around = ranges.filter(([, range]) => range.from <= from && below <= range.below);
    const same = around.find(([, range]) => range.from === from && range.below === below);
    return around.length > 0 ? { name: same?.[0] ?? nameOfSpan(from, below), from, below } : [];
  });
}

/** A numeric column in the bands that its targets name. Returns `undefined` if they overlap, having said so. */
export function bandedByName(
  variable: string,
  column: NumericColumn,
  lists: readonly RangeList[],
  issues: IssueList,
): Variable | undefined {
  if (lists.some((list) => reportOverlap(list, variable, issues))) return undefined;
  const bands = finestBands(lists);
  const details = `The numbers were put in bands by the targets' names: ${listOf(bands.map(({ name }) => quote(name)))}.`;
  issues.add("notice", "bands-by-name", details, { variable });
  const bins = new Map(bands.map(({ name, from }) => [name, from]));
  const ends = bands.map(({ below }) => below);
  return binnedVariable(variable, column, bins, ends);
}
