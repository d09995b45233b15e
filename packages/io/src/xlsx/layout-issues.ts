// What a sheet's layout means for the weights, where changing the sheet cannot settle it.
import type { Issue } from "@w/core";
import { issue, listOf, option, refusal } from "@w/core/internal";
import type { Attached } from "./attached.js";
import { columnThrough } from "./plan-edit.js";
import type { ArrayFormula, Unseen } from "./read-sheet.js";
import { type Range, columnLetters, overlap, rangeText } from "./references.js";
import type { SheetEdit } from "./sheet-edit.js";
import { lacksOnlyWeights, stopsShort } from "./widen.js";

const MOST_NAMED = 3;
/** The functions that decide which rows there are, and in what order. */
const REORDERS = /\b(SORT|SORTBY|FILTER|UNIQUE)\(/i;

/** Refuses to replace only a part of what one formula fills. */
export function checkArrays(arrays: readonly ArrayFormula[], edit: SheetEdit): void {
  for (const { range } of arrays) {
    const column = columnThrough(range, edit);
    if (column === undefined) continue;
    const isReplaced = (row: number): boolean => edit.cells(row).some((cell) => cell.column === column);
    if (range.left === range.right && isReplaced(range.top) && isReplaced(range.bottom)) continue;
    if (range.top === range.bottom && !isReplaced(range.top)) continue;
    const details = `One formula fills all of ${rangeText(range)}, so the weights cannot replace a part of it. Give them another name with ${option("weightColumn")}.`;
    throw refusal("invalid-name", details);
  }
}

/** Refuses to widen a filter over a table or a pivot table, which Excel does not allow. */
export function checkFilters(
  filters: readonly Range[],
  { tables, pivotTables }: Attached,
  edit: SheetEdit,
): void {
  for (const filter of filters.filter((each) => stopsShort(each, edit))) {
    const joining = { ...filter, left: filter.right + 1, right: edit.last };
    const obstacle = [...tables.map(({ range }) => range), ...pivotTables].find(
      (range) => overlap(range, joining) && !overlap(range, filter),
    );
    if (!obstacle) continue;
    const details = `The filter cannot reach the weights, as the table in ${rangeText(obstacle)} is in the way. A sort would part them from their rows. Move that table to another sheet, or write another format, such as CSV.`;
    throw refusal("invalid-input", details);
  }
}

/** What the user should know of where the weights are, and of what could still part them from their rows. */
export function layoutIssues(unseen: Unseen, attached: Attached, edit: SheetEdit): Issue[] {
  const { data } = edit;
  const place = `column ${columnLetters(edit.columns[0])}`;
  const issues: Issue[] = [];
  if (edit.isAmongOthers) {
    const details = `The weights are in ${place}, next to the data, so that a sort keeps them with their rows. The cells further right are where they were.`;
    issues.push(issue("notice", "weights-placed", details));
  }
  const merges = unseen.merges.filter((range) => columnThrough(range, edit) !== undefined).map(rangeText);
  if (merges.length > 0) {
    const details = `The merged cells in ${listOf(merges, MOST_NAMED)} would have hidden the weights, so they no longer reach into ${place}.`;
    issues.push(issue("notice", "cells-unmerged", details));
  }
  if (attached.drawings.some((range) => columnThrough(range, edit) !== undefined)) {
    const details = `A chart or picture lies over some of the weights in ${place}. Move it to see them.`;
    issues.push(issue("warning", "weights-covered", details));
  }
  const sources = new Set(
    attached.sources.filter(({ range }) => lacksOnlyWeights(range, edit)).map(({ title }) => title),
  );
  if (sources.size > 0) {
    const details = `The weights in ${place} are outside ${listOf([...sources], MOST_NAMED)}. Widen a range before you sort or summarise by it.`;
    issues.push(issue("warning", "outside-range", details));
  }
  const sorted = [...unseen.filters, ...attached.tables.map(({ range }) => range)].filter((range) =>
    overlap(range, data),
  );
  const leftmost = Math.min(data.left, edit.columns[0]);
  const partial = sorted.find(
    (range) => range.left > edit.columns[0] || (range.left > leftmost && stopsShort(range, edit)),
  );
  if (partial) {
    const details = `The filter or table that starts in column ${columnLetters(partial.left)} leaves out column ${columnLetters(leftmost)}, so a sort would part the weights from some of their row. Widen it before you sort by it.`;
    issues.push(issue("warning", "outside-range", details));
  }
  if (sorted.length === 0 && (leftmost < data.left || edit.columns[0] > data.right + 1)) {
    const details = `An empty column lies between the data and the weights in ${place}, so a sort would leave them behind. Delete it before you sort.`;
    issues.push(issue("warning", "outside-range", details));
  }
  const isLive =
    attached.hasQuery ||
    attached.pivotTables.some((range) => overlap(range, data)) ||
    unseen.arrays.some(
      ({ range, text }) => range.top < range.bottom && overlap(range, data) && REORDERS.test(text),
    );
  if (isLive) {
    const details =
      "A query, a pivot table or a formula that sorts or filters fills this sheet. If it changes the rows, the weights will not move with them. Paste the data as values to keep them together.";
    issues.push(issue("warning", "rows-may-move", details));
  }
  return issues;
}
