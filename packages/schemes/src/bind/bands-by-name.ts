import {
  type NumericColumn,
  listOf,
  looseName,
  quote,
  tabulate,
  toNumber,
  readRange,
} from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { RangeList } from "../named-bands.js";
import { binnedVariable } from "./binned-variable.js";
import type { Variable } from "./variable.js";

/**
 * Whether a column holds numbers to put in bands. It does not if its answers are the bands' own names, even
 * with some stray numbers among them, or if they are codes with labels.
 */
export function holdsNumbers(column: Variable, lists: readonly RangeList[]): boolean {
  if (lists.length === 0) return false;
  const named = new Set(lists.flatMap((list) => [...list.keys()].map(looseName)));
  const unseen = new Set([...named].filter((name) => toNumber(name) === Infinity));
  const kinds = column.names.map((name, code) => {
    if (name === undefined || column.aside.has(code)) return "other";
    const label = column.labels[code] ?? name;
    const isPlainNumber = (text: string): boolean => Number.isFinite(toNumber(text));
    if (isPlainNumber(label)) return named.has(looseName(label)) ? "other" : "number";
    for (const spelling of [name, label]) unseen.delete(looseName(spelling));
    return readRange(label) ? "band" : "other";
  });
  if (unseen.size === 0 || !kinds.includes("number")) return false;
  if (!kinds.includes("band")) return true;
  const [rows] = tabulate([column], new Float64Array(column.codes.length).fill(1));
  return (
    kinds.reduce((lead, kind, code) => lead + rows[code] * { number: 1, band: -1, other: 0 }[kind], 0) > 0
  );
}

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
function nameOfSpan(from: number, below: number): string {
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
