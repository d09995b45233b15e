import type { Issue } from "@w/core";
import { countOf, issue, option, refusal, throwIfErrors } from "@w/core/internal";
import { columnValues } from "../column-values.js";
import type { DataFile } from "../format.js";
import { isNumber } from "../grid/cell-number.js";
import { extentOf, findHeader } from "../grid/find-header.js";
import { type GridValue, type Grid, cellText, placeIn } from "../grid/grid.js";
import type { ReadOptions } from "../read-options.js";
import { rolesNamed } from "./roles.js";

/** A row of a table of targets. */
export interface SheetRow {
  readonly cells: readonly GridValue[];
  /** "line 3" or "row 3". */
  readonly place: string;
}

/** A table of targets, small enough to hold whole. */
export interface Sheet {
  /** Blank where the table has no header. */
  readonly names: readonly string[];
  readonly rows: readonly SheetRow[];
}

const MOST_TITLE_ROWS = 50;

/** A cell's text without the spaces round it. */
export function textAt({ cells }: SheetRow, column: number): string {
  return cellText(cells.at(column)).trim();
}

/** Whether a row that was taken for the header is the first of a variable's targets. */
function isTarget(row: readonly GridValue[], next: readonly GridValue[] = []): boolean {
  const [first, second] = [cellText(row[0]), cellText(next.at(0))];
  return row.length > 2 && row.some(isNumber) && (second === first || second === "");
}

function sheetOfGrid(grid: Grid, options: ReadOptions, detected: string[]): Sheet {
  const texts = (index: number): string[] => Array.from(grid.rows[index], (cell) => cellText(cell).trim());
  const named = grid.rows
    .slice(0, MOST_TITLE_ROWS)
    .findIndex((row, i) => extentOf(row) > 1 && rolesNamed(texts(i)) > 1 && !isTarget(row, grid.rows[i + 1]));
  const overridden = options.headerRow !== undefined || options.headerRows !== undefined;
  const header = named >= 0 && !overridden ? [named] : findHeader(grid, options).rows;
  const [first] = header;
  const headless = !overridden && named < 0 && isTarget(grid.rows[first], grid.rows[first + 1]);
  const names = texts(first).map((name) => (headless ? "" : name));
  if (!overridden && grid.rows.slice(0, first).some((row) => extentOf(row) > 0)) {
    detected.push(
      `${headless ? "targets from" : "column names on"} ${placeIn(grid, first)} (${option("headerRow")})`,
    );
  }
  const from = headless ? first : header[header.length - 1] + 1;
  const below = grid.rows.flatMap((cells, i) =>
    i >= from && extentOf(cells) > 0 ? [{ cells, place: placeIn(grid, i) }] : [],
  );
  const rows = below.slice(0, Math.max(0, below.length - (options.footerRows ?? 0)));
  // An unquoted "48,5" or "1,200" spills into the next cell, and would be read as 48 or 1.
  const spills = ({ cells }: SheetRow): boolean =>
    extentOf(cells) > names.length || (!headless && isNumber(cells.at(extentOf(names)) ?? null));
  const issues = (grid.unit === "line" ? rows.filter(spills) : [])
    .slice(0, 5)
    .map(({ cells, place }): Issue => {
      const details = `The table has ${countOf(extentOf(names) || names.length, "column")}, but ${place} has ${extentOf(cells)} cells. Put quotes round any name or number that holds the delimiter.`;
      return issue("error", "ragged-row", details);
    });
  throwIfErrors(issues);
  return { names, rows };
}

async function sheetOfColumns(file: DataFile): Promise<Sheet> {
  const { rows, columns } = await file.read(file.names.map((_, index) => ({ index })));
  const values = columns.map(columnValues);
  const cell = (value: unknown): GridValue =>
    typeof value === "number" ? value : cellText(value as GridValue);
  return {
    names: file.names,
    rows: Array.from({ length: rows }, (_, i) => ({
      cells: values.map((column) => cell(column[i])),
      place: file.place(i),
    })),
  };
}

/** Reads a table of targets of any format, noting any guess in `detected`. */
export async function readSheet(file: DataFile, options: ReadOptions, detected: string[]): Promise<Sheet> {
  const sheet = file.grid ? sheetOfGrid(await file.grid(), options, detected) : await sheetOfColumns(file);
  if (sheet.rows.length === 0) throw refusal("empty-file", "The table has a header but no rows.");
  return sheet;
}
