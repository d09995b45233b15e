import { sum } from "@w/core/internal";
import { worksheetPart } from "../xlsx/blank-workbook.js";
import { LONGEST_TEXT, encodeText, numberCell, textCell } from "../xlsx/cell-text.js";
import { columnLetters } from "../xlsx/references.js";
import { escapeXml } from "../xlsx/xml.js";
import { type CellStyles, type Look, USUAL_SIZE } from "./cell-styles.js";

/** The tallest row that Excel allows, in points. */
const TALLEST = 409;
/** The height of a row with nothing in it, such as that of letters where there are none. */
const EMPTY_ROW = 4;
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

export interface StyledCell {
  readonly value?: string | number;
  readonly look?: Look;
  /** The number of columns that it is merged across. */
  readonly span?: number;
  /** The name of a sheet that a click on it goes to. */
  readonly link?: string;
}

/** A sheet that is meant to be read and printed. */
export interface StyledSheet {
  readonly name: string;
  /** Each column's width, in characters. */
  readonly widths: readonly number[];
  readonly rows: readonly (readonly StyledCell[])[];
  /** So many rows and columns stay in view, and are repeated on every printed page. */
  readonly frozen?: { readonly rows: number; readonly columns: number };
  /** Where the sheet is too wide for one page: the columns that start a new one, and the percentage at which to print. */
  readonly pages?: { readonly starts: readonly number[]; readonly scale: number };
}

/** About how many characters' width some text takes. Capitals are wider than most, and Chinese is twice as wide. */
export function widthOf(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return text.length + count(WIDE_CHARACTER) + 0.3 * count(/\p{Lu}/gu);
}

function linesOf(text: string, width: number): number {
  let [lines, used] = [1, 0];
  for (const word of text.split(/ |(\n)/).filter(Boolean)) {
    const own = word === "\n" ? 0 : widthOf(word);
    if (word === "\n" || (used > 0 && used + 1 + own > width)) [lines, used] = [lines + 1, 0];
    used += own + Number(used > 0);
    for (; used > width; used -= width) lines++;
  }
  return lines;
}

/** A row's height in points. Excel does not work it out for merged cells. */
function heightOf(cells: readonly StyledCell[], widths: readonly number[]): number {
  let [height, column] = [0, 0];
  for (const { value, look: { size = USUAL_SIZE, bold } = {}, span = 1 } of cells) {
    const width = (sum(widths.slice(column, (column += span))) * USUAL_SIZE) / size / (bold ? 1.05 : 1);
    if (value === undefined || value === "") continue;
    height = Math.max(height, 1.3 * size * (typeof value === "string" ? linesOf(value, width) : 1) + 3);
  }
  return Math.min(TALLEST, Math.ceil(height || EMPTY_ROW));
}

function viewOf({ frozen }: StyledSheet): string {
  const { rows = 0, columns = 0 } = frozen ?? {};
  const splits = columns > 0 ? `xSplit="${columns}" ySplit="${rows}"` : `ySplit="${rows}"`;
  const pane = `<pane ${splits} topLeftCell="${columnLetters(columns)}${rows + 1}" activePane="${columns > 0 ? "bottomRight" : "bottomLeft"}" state="frozen"/>`;
  return `<sheetViews><sheetView showGridLines="0" workbookViewId="0">${frozen ? pane : ""}</sheetView></sheetViews>`;
}

function printSetUp({ pages }: StyledSheet): string {
  const breaks = pages?.starts.map((column) => `<brk id="${column}" max="1048575" man="1"/>`) ?? [];
  return [
    '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.35"/>',
    `<pageSetup paperSize="9" ${pages ? `scale="${pages.scale}"` : 'fitToWidth="1" fitToHeight="0"'} pageOrder="overThenDown" orientation="landscape"/>`,
    "<headerFooter><oddFooter>&amp;L&amp;8&amp;A&amp;R&amp;8Page &amp;P of &amp;N</oddFooter></headerFooter>",
    pages
      ? `<colBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.join("")}</colBreaks>`
      : "",
  ].join("");
}

/** A sheet's name as a reference has it. The name must hold no apostrophe. */
export function sheetReference(name: string): string {
  return escapeXml(encodeText(`'${name}'!`));
}

export function sheetXml(sheet: StyledSheet, styles: CellStyles): string {
  const { widths, pages } = sheet;
  const [merges, links]: string[][] = [[], []];
  const rows = sheet.rows.map((cells, r) => {
    let column = 0;
    const written = cells.flatMap(({ value, look = {}, span = 1, link }) => {
      const places = Array.from({ length: span }, () => `${columnLetters(column++)}${r + 1}`);
      if (span > 1) merges.push(`<mergeCell ref="${places[0]}:${places[span - 1]}"/>`);
      if (link) links.push(`<hyperlink ref="${places[0]}" location="${sheetReference(link)}A1"/>`);
      const style = styles.numberOf(look);
      return places.map((place, k) => {
        const at = `r="${place}" s="${style}"`;
        if (k > 0 || value === undefined || value === "") return `<c ${at}/>`;
        if (typeof value === "number") return numberCell(at, value);
        return textCell(at, value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT - 1)}…` : value);
      });
    });
    return `<row r="${r + 1}" ht="${heightOf(cells, widths)}" customHeight="1">${written.join("")}</row>`;
  });
  const columns = widths.map(
    (width, k) => `<col min="${k + 1}" max="${k + 1}" width="${width}" customWidth="1"/>`,
  );
  return worksheetPart([
    pages ? "" : '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    viewOf(sheet),
    `<cols>${columns.join("")}</cols><sheetData>${rows.join("")}</sheetData>`,
    merges.length > 0 ? `<mergeCells count="${merges.length}">${merges.join("")}</mergeCells>` : "",
    links.length > 0 ? `<hyperlinks>${links.join("")}</hyperlinks>` : "",
    printSetUp(sheet),
    // Levels such as "1" are text on purpose.
    `<ignoredErrors><ignoredError sqref="A1:${columnLetters(widths.length - 1)}${rows.length}" numberStoredAsText="1"/></ignoredErrors>`,
  ]);
}
