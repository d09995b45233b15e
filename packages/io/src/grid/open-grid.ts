import { isMissing, levelName } from "@w/core/internal";
import type { Batch, DataFile, WantedColumn } from "../format.js";
import type { FormatName, ReadOptions } from "../read-options.js";
import { type Grid, placeIn } from "./grid.js";

/** A grid read as a table. */
export interface GridFile extends DataFile {
  /** The index in the grid of the row of names, and those of any header rows below it. */
  readonly headerRows: readonly number[];
  /** The index in the grid of each row of data. */
  readonly dataRows: readonly number[];
}

/** Finds a grid's header and data, passing over titles, further header rows and empty rows. */
export function openGrid(grid: Grid, format: FormatName, options: ReadOptions): GridFile {
  const header = (options.headerRow ?? 1) - 1;
  const names = grid.rows[header].map((cell) => levelName(cell) ?? "");
  const dataRows = grid.rows.flatMap((row, i) => (i > header && !row.every(isMissing) ? [i] : []));
  const read = (wanted: readonly WantedColumn[]): Batch => ({
    rows: dataRows.length,
    columns: wanted.map(({ index }) => dataRows.map((i) => grid.rows[i][index] ?? null)),
  });
  return {
    format,
    names,
    detected: [],
    issues: [],
    headerRows: [header],
    dataRows,
    read: (wanted) => Promise.resolve(read(wanted)),
    batches: () => [read(names.map((_, index) => ({ index })))],
    place: (row) => placeIn(grid, dataRows[row]),
    grid: () => Promise.resolve(grid),
  };
}
