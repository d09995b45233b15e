import { countOf, isMissing, option, readingsOf, refusal } from "@w/core/internal";
import type { ReadOptions } from "../read-options.js";
import { type GridValue, type Grid, cellText, placeIn, rowNumber } from "./grid.js";
import { type Platform, platformOf } from "./platforms.js";

/** Where a grid's header is, and what it says. */
export interface Header {
  /** The index of the row of names, and those of any header rows below it. */
  readonly rows: readonly number[];
  readonly names: readonly string[];
  readonly labels: readonly string[] | undefined;
  readonly detected: readonly string[];
  /** The cell of an added column in each of `rows`. */
  readonly added: (name: string) => string[];
}

type GridRow = readonly GridValue[];

/** How many rows are enough to tell a file's layout. */
export const SAMPLE_ROWS = 200;

const filledIn = (row: GridRow): number => row.filter((cell) => !isMissing(cell)).length;

/** The number of cells up to the last that is not empty. */
export function extentOf(row: GridRow): number {
  return row.findLastIndex((cell) => !isMissing(cell)) + 1;
}

/** Whether a row could name the columns of those below it: it is text, and its cells do not come again there. */
export function looksLikeNames(row: GridRow, below: readonly GridRow[]): boolean {
  const isName = (cell: GridValue, j: number): boolean =>
    typeof cell === "string" &&
    Object.values(readingsOf(cell)).every((reading) => reading === undefined) &&
    !below.some((other) => other[j] === cell);
  return row.filter((cell, j) => !isMissing(cell) && isName(cell, j)).length > 0.75 * filledIn(row);
}

/** How many of the leading rows, none of them empty, are titles and notes. `gapAfter` tells where empty rows were. */
function countTitles(rows: readonly GridRow[], gapAfter: (index: number) => boolean): number {
  const extents = rows.map(extentOf);
  const wide = extents.filter((extent) => extent > 1);
  const later = wide.slice(wide.length >> 1).sort((a, b) => a - b);
  const width = 3 * wide.length > rows.length ? later[later.length >> 1] : 1;
  const isComment = (row: GridRow): boolean => cellText(row[0]).startsWith("#");
  for (let i = 0; i < rows.length - 1; i++) {
    if (platformOf(rows.slice(i))) return i;
    const filled = filledIn(rows[i]);
    if (filled === 1 && width > 1 && (extents[i] === 1 || width > 2)) continue;
    // Anything fuller is a title only if a better row of names follows.
    const next = rows.findIndex((row, k) => k > i && extents[k] >= width && !isComment(row));
    if (next < 0) return i;
    const doubtful =
      extents[i] < width ||
      isComment(rows[i]) ||
      filled < filledIn(rows[next]) - 1 ||
      (filled <= 2 && gapAfter(next - 1) && !gapAfter(next));
    if (!doubtful || next === rows.length - 1 || !looksLikeNames(rows[next], rows.slice(next + 1))) return i;
  }
  return width > 1 && extents[rows.length - 1] > 1 ? rows.length - 1 : 0;
}

function givenHeader(grid: Grid, headerRow: number): number {
  const index = grid.rows.findIndex((_, i) => rowNumber(grid, i) === headerRow);
  if (index >= 0 && extentOf(grid.rows[index]) > 0) return index;
  throw refusal(
    "invalid-option",
    `${option("headerRow", headerRow)} names a ${grid.unit} that holds no column names.`,
  );
}

/** Finds the header among titles and empty rows, with the further rows that survey platforms add to it. */
export function findHeader(grid: Grid, { headerRow, headerRows }: ReadOptions): Header {
  const sample: number[] = [];
  const from = headerRow === undefined ? 0 : givenHeader(grid, headerRow);
  for (let i = from; i < grid.rows.length && sample.length < SAMPLE_ROWS; i++) {
    if (extentOf(grid.rows[i]) > 0) sample.push(i);
  }
  if (sample.length === 0) throw refusal("empty-file", "The file is empty.");
  const cells = sample.map((i) => grid.rows[i]);
  const titles = headerRow === undefined ? countTitles(cells, (k) => sample[k + 1] > sample[k] + 1) : 0;
  const first = sample[titles];

  const found = platformOf(cells.slice(titles));
  const platform: Platform | undefined = (headerRows ?? found?.rows) === found?.rows ? found : undefined;
  const rows = platform
    ? sample.slice(titles, titles + platform.rows)
    : Array.from({ length: Math.min(headerRows ?? 1, grid.rows.length - first) }, (_, k) => first + k);
  const detected: string[] = [];
  if (titles > 0) detected.push(`column names on ${placeIn(grid, first)} (${option("headerRow")})`);
  if (platform && headerRows === undefined) {
    detected.push(`${countOf(platform.rows, `${platform.name} header row`)} (${option("headerRows")})`);
  }
  return {
    rows,
    names: platform?.names ?? Array.from(grid.rows[first], cellText),
    labels: platform?.labels,
    detected,
    added: (name) => platform?.added(name) ?? rows.map((_, k) => (k === 0 ? name : "")),
  };
}
