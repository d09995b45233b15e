import { type DecimalMark, option, quote } from "@w/core/internal";
import { type Header, SAMPLE_ROWS, extentOf, findHeader } from "../grid/find-header.js";
import type { NumberedRow } from "../grid/footer.js";
import { type Grid, cellText, rowNumber } from "../grid/grid.js";
import type { ReadOptions } from "../read-options.js";
import { CHUNK_BYTES, FLEETING, type Source, readBytes } from "../source.js";
import type { DecimalClues } from "../text/number-column.js";
import { markOf } from "../text/spelled-number.js";
import { cellsOf } from "./fields.js";
import { DELIMITERS, declaredDelimiter, findDelimiter } from "./find-delimiter.js";
import { scanBlocks } from "./scanner.js";

/** How a delimited file is laid out. */
export interface DelimitedLayout {
  readonly delimiter: string;
  readonly header: Header;
  /** The line on which each row of the header starts. */
  readonly headerLines: readonly number[];
  /** The first rows below the header. */
  readonly sample: readonly NumberedRow[];
  /** The line on which totals or notes below the data start. It is known only once the file has been read. */
  readonly footerLine?: number;
  /** The fewest and the most cells in a row. They differ where a delimiter ends some lines. */
  readonly fewest: number;
  readonly most: number;
  readonly decimal: DecimalClues;
  readonly detected: readonly string[];
}

/** A file's cells, up to some number of rows that are not empty. A `sep=` line is left out. */
export async function readGrid(text: Source, delimiter: string, most: number = Infinity): Promise<Grid> {
  const rows: string[][] = [];
  const numbers: number[] = [];
  const grid: Grid = { rows, numbers, unit: "line" };
  let filled = 0;
  for await (const block of scanBlocks(text.chunks(FLEETING), delimiter)) {
    for (let record = 0; record < block.count; record++) {
      const cells = cellsOf(block, record);
      const line = block.lines[record];
      if (line === 1 && /^sep=.?$/i.test(cells[0]) && extentOf(cells) === 1) continue;
      // One empty row shows a gap as well as a million do.
      if (extentOf(cells) === 0 && extentOf(rows.at(-1) ?? []) === 0) continue;
      rows.push(cells);
      numbers.push(line);
      if (extentOf(cells) > 0 && ++filled >= most) return grid;
    }
  }
  return grid;
}

function decimalClues(rows: Grid["rows"], delimiter: string, given: ReadOptions["decimal"]): DecimalClues {
  const markShown = (): DecimalMark | undefined =>
    markOf(
      rows.map((row) => row.map(cellText)),
      delimiter !== ";",
    );
  // Spreadsheets put semicolons between cells where the comma is the decimal mark, and commas where it is not.
  if (delimiter !== ",") {
    const mark = markShown();
    return { given, usual: mark ?? (delimiter === ";" ? undefined : "."), shown: mark !== undefined };
  }
  let shown: boolean | undefined;
  return {
    given,
    usual: ".",
    // Most files never need to know.
    get shown() {
      return (shown ??= markShown() !== ",");
    },
  };
}

/** Finds a file's delimiter, header and decimal mark from its first rows. */
export async function findLayout(
  text: Source,
  options: ReadOptions,
  usual: string,
): Promise<DelimitedLayout> {
  const head = await readBytes(text, CHUNK_BYTES);
  const delimiter =
    options.delimiter ?? declaredDelimiter(head) ?? findDelimiter(head, head.length < CHUNK_BYTES, usual);
  const grid = await readGrid(
    text,
    delimiter,
    SAMPLE_ROWS + (options.headerRow ?? 0) + (options.headerRows ?? 0),
  );
  const header = findHeader(grid, options);
  const sample = grid.rows
    .map((cells, index) => ({ cells, number: rowNumber(grid, index) }))
    .slice(header.rows[header.rows.length - 1] + 1)
    .filter(({ cells }) => extentOf(cells) > 0);
  const data = sample.map(({ cells }) => cells);
  const width = header.names.length;
  const trailing =
    data.length > 0 && data.every((row) => row.length === data[0].length && extentOf(row) <= width);
  const guessed = options.delimiter === undefined && delimiter !== usual;
  const between = `${DELIMITERS.get(delimiter) ?? quote(delimiter)} between cells (${option("delimiter")})`;
  return {
    delimiter,
    header,
    headerLines: header.rows.map((index) => rowNumber(grid, index)),
    sample,
    fewest: extentOf(header.names),
    most: trailing ? Math.max(width, data[0].length) : width,
    decimal: decimalClues(data, delimiter, options.decimal),
    detected: [...(guessed ? [between] : []), ...header.detected],
  };
}
