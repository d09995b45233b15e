import type { Column } from "@w/core";
import { countOf } from "@w/core/internal";
import type { Batch, DataFile, WantedColumn } from "../format.js";
import type { FormatName, ReadOptions } from "../read-options.js";
import { numbersIn } from "../text/number-column.js";
import { SAMPLE_ROWS, extentOf, findHeader } from "./find-header.js";
import { FooterFinder, type NumberedRow } from "./footer.js";
import { type Grid, placeIn, rowNumber } from "./grid.js";

/** A grid read as a table. */
export interface GridFile extends DataFile {
  /** The index in the grid of the row of names, and those of any header rows below it. */
  readonly headerRows: readonly number[];
  /** The index in the grid of each row of data. */
  readonly dataRows: readonly number[];
  /** The cell of an added column in each of `headerRows`. */
  readonly addedHeader: (name: string) => string[];
}

/** The phrase in the notice for empty rows among the data. */
export function emptyRowsPhrase(count: number): string[] {
  return count > 0 ? [`${countOf(count, "empty row")} among the data, passed over`] : [];
}

/** Finds a grid's header and data, passing over titles, further header rows, empty rows and a footer. */
export function openGrid(grid: Grid, format: FormatName, options: ReadOptions): GridFile {
  const header = findHeader(grid, options);
  const last = header.rows[header.rows.length - 1];
  const below = grid.rows.flatMap((row, i) => (i > last && extentOf(row) > 0 ? [i] : []));
  const numbered = (i: number): NumberedRow => ({ cells: grid.rows[i], number: rowNumber(grid, i) });
  const finder = new FooterFinder(options.footerRows);
  finder.see(below.length, (k) => numbered(below[k]));
  const footer = finder.find(below.slice(0, SAMPLE_ROWS).map(numbered), grid.unit);
  const dataRows = footer ? below.filter((i) => rowNumber(grid, i) < footer.from) : below;
  const width = dataRows.reduce((most, i) => Math.max(most, extentOf(grid.rows[i])), header.names.length);
  const names = Array.from({ length: width }, (_, j) => header.names.at(j) ?? "");
  const gaps = (dataRows.at(-1) ?? last) - last - dataRows.length;
  const detected = [...header.detected, ...emptyRowsPhrase(gaps)];

  function column({ index, numeric }: WantedColumn): Column {
    const cells = dataRows.map((i) => grid.rows[i][index] ?? null);
    return numeric ? numbersIn(cells, names[index], { given: options.decimal, usual: "." }, detected) : cells;
  }
  const read = (wanted: readonly WantedColumn[]): Batch => ({
    rows: dataRows.length,
    columns: wanted.map(column),
  });
  return {
    format,
    names,
    labels: header.labels,
    detected,
    issues: footer?.issues ?? [],
    headerRows: header.rows,
    dataRows,
    addedHeader: header.added,
    read: (wanted) => Promise.resolve(wanted).then(read),
    batches: () => [read(names.map((_, index) => ({ index })))],
    place: (row) => placeIn(grid, dataRows[row]),
    grid: () => Promise.resolve(grid),
  };
}
