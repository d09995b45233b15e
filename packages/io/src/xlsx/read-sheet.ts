import type { Issue } from "@w/core";
import { countOf, isMissing, issue } from "@w/core/internal";
import { checkUnpackedSize } from "../binary/damage.js";
import type { GridValue, Grid } from "../grid/grid.js";
import { decodeText, richText } from "./cell-text.js";
import type { NumberReader } from "./number-formats.js";
import { partPieces } from "./parts.js";
import {
  MOST_COLUMNS,
  MOST_ROWS,
  type Range,
  columnIndex,
  columnLetters,
  rangeOf,
  rangesIn,
} from "./references.js";
import type { Worksheet, Workbook } from "./workbook.js";
import { type Element, attribute, elements, findElement, flag } from "./xml.js";

/** The elements before which a sheet may be cut: its rows, and the items of the long lists that follow them. */
export const SHEET_CUTS = "row|mergeCell|hyperlink|conditionalFormatting|dataValidation";

/** A cell as nearly every program writes it. Matching it whole is several times faster than taking it apart. */
const USUAL_CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|>(?:<v>([^<]*)<\/v>|<is><t>([^<]*)<\/t><\/is>)<\/c>)/y;

/** The number of a row, which is one more than the last if it does not say. */
export function numberOfRow({ tag }: Element, last: number): number {
  const number = Number(attribute(tag, "r") ?? last + 1);
  if (Number.isInteger(number) && number > last && number - last <= MOST_ROWS) return number;
  throw new RangeError(`row ${number} cannot follow row ${last}`);
}

/** The column of a cell, which is one more than the last if it does not say. */
export function columnOfCell(reference: string | undefined, last: number): number {
  const column = reference === undefined ? last + 1 : columnIndex(reference);
  if (column >= 0 && column < MOST_COLUMNS) return column;
  throw new RangeError("a cell lies outside its sheet");
}

/** A formula that fills a range: an array formula, a spill or a data table. */
export interface ArrayFormula {
  readonly range: Range;
  readonly text: string;
}

/** The numbers behind a column's cells that are read as text, such as "48.5%" and "00501", by index in the grid. */
export type StoredNumbers = Map<number, { readonly value: number; readonly kind: NumberReader["kind"] }>;

/** What a sheet holds that its grid does not show. */
export interface Unseen {
  /** For each column, the rows of its formulas that show nothing. */
  readonly blankFormulas: number[][];
  readonly arrays: ArrayFormula[];
  readonly merges: Range[];
  /** The sheet's own filter, and those of its custom views. */
  readonly filters: Range[];
  readonly numbers: StoredNumbers[];
}

/** A sheet that has been read. */
export interface SheetContent {
  readonly grid: Grid;
  readonly unseen: Unseen;
  readonly issues: readonly Issue[];
}

function cellValue(book: Workbook, type: string | undefined, stored: string | undefined): GridValue {
  if (stored === undefined || stored === "") return null;
  if (type === "str" || type === "e" || type === "inlineStr") return decodeText(stored);
  if (type === "b") return stored === "1" || stored === "true";
  if (type === "d") {
    const date = new Date(/T[\d:.]+$/.test(stored) ? `${stored}Z` : stored);
    return isNaN(date.getTime()) ? stored : date;
  }
  const number = Number(stored);
  if (type !== "s") return Number.isFinite(number) ? number : stored;
  if (number in book.strings) return book.strings[number];
  throw new RangeError("a cell refers to text that is missing");
}

/** A row's cells up to the last that is not empty. `onUnknown` hears of each formula that has no stored result. */
function readRow(
  xml: string,
  row: number,
  book: Workbook,
  unseen: Unseen,
  onUnknown: (column: number) => void,
): GridValue[] {
  const cells: GridValue[] = [];
  for (let at = 0, column = -1; at < xml.length;) {
    let value: GridValue;
    let style: string | undefined;
    USUAL_CELL.lastIndex = at;
    const usual: readonly (string | undefined)[] | null = USUAL_CELL.exec(xml);
    if (usual) {
      at = USUAL_CELL.lastIndex;
      column = columnOfCell(usual[1], column);
      style = usual[2];
      value = cellValue(book, usual[3], usual[4] ?? usual[5]);
    } else {
      const cell = findElement(xml, "c", at);
      if (!cell) break;
      const { tag, content } = cell;
      at = cell.end;
      column = columnOfCell(attribute(tag, "r"), column);
      style = attribute(tag, "s");
      const [type, inline, formula] = [
        attribute(tag, "t"),
        findElement(content, "is"),
        findElement(content, "f"),
      ];
      value = inline ? richText(inline.content) : cellValue(book, type, findElement(content, "v")?.content);
      if (formula) {
        if (value === null && type !== "str") onUnknown(column);
        if (isMissing(value)) (unseen.blankFormulas[column] ??= []).push(row);
        const range = attribute(formula.tag, "t") === "shared" ? undefined : rangeOf(formula);
        if (range) unseen.arrays.push({ range, text: formula.content });
      }
    }
    if (value === null) continue;
    while (cells.length < column) cells.push(null);
    const reader = typeof value === "number" ? book.readers[Number(style ?? 0)] : undefined;
    cells[column] = reader ? reader.read(Number(value)) : value;
    if (reader && reader.kind !== "date" && cells[column] !== value)
      (unseen.numbers[column] ??= new Map()).set(row - 1, { value: Number(value), kind: reader.kind });
  }
  return cells;
}

/** A sheet's cells as its user sees them. The grid has a row for each of the sheet's, up to the last that is used. */
export async function readSheet(book: Workbook, sheet: Worksheet): Promise<SheetContent> {
  const rows: (readonly GridValue[])[] = [];
  const empty: readonly GridValue[] = [];
  const unseen: Unseen = { blankFormulas: [], arrays: [], merges: [], filters: [], numbers: [] };
  let [number, size, hidden, unknown, firstUnknown] = [0, 0, 0, 0, ""];
  const onUnknown = (column: number): void => {
    if (unknown++ === 0) firstUnknown = `${columnLetters(column)}${number}`;
  };
  for await (const piece of partPieces(sheet.part, SHEET_CUTS)) {
    let endOfRows = 0;
    for (const row of elements(piece, "row")) {
      endOfRows = row.end;
      number = numberOfRow(row, number);
      const cells = readRow(row.content, number, book, unseen, onUnknown);
      if (cells.length === 0) continue;
      // One cell far to the right or far down takes a few bytes, but all those before it take room.
      size += cells.length + number - rows.length;
      checkUnpackedSize(size * Float64Array.BYTES_PER_ELEMENT);
      while (rows.length < number - 1) rows.push(empty);
      rows.push(cells);
      if (flag(row.tag, "hidden")) hidden++;
    }
    for (const range of rangesIn(piece.slice(endOfRows), "mergeCell")) unseen.merges.push(range);
    unseen.filters.push(...rangesIn(piece.slice(endOfRows), "autoFilter"));
  }
  const issues: Issue[] = [];
  if (unknown > 0) {
    const details = `No result is stored for ${countOf(unknown, "formula")}, the first in ${firstUnknown}, so each is read as empty. Open the workbook in a spreadsheet and save it.`;
    issues.push(issue("warning", "formula-without-result", details));
  }
  if (hidden > 0) {
    issues.push(
      issue(
        "notice",
        "hidden-rows",
        `The sheet has ${countOf(hidden, "hidden row")}, read like all the others.`,
      ),
    );
  }
  return { grid: { rows, unit: "row" }, unseen, issues };
}
