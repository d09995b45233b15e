// Cuts a page into blocks. A block is a run of rows of figures, with the header and the lines of title above it.
import type { ReadOptions } from "../../read-options.js";
import { namesDimension, readLabel } from "../label.js";
import { namesPlaces } from "../subject.js";
import { TIME, mentions } from "../words.js";
import { BLANK, NO_FIGURE, NUMBER, TEXT } from "./cell-kind.js";
import type { Page } from "./page.js";

export interface PageBlock {
  readonly page: Page;
  /** The rows above the header that have one cell each. */
  readonly titles: readonly number[];
  readonly header: readonly number[];
  /** The rows of figures. */
  readonly rows: number[];
  /** The rows with only a label that come just before a row of figures, by that row. */
  readonly headings: Map<number, readonly number[]>;
}

const YEAR = /^(19|20)\d\d$/;
/** So many numbers in a row, each one more than the last, are single years of age. */
const SHORTEST_RUN = 6;

/** Whether a row has a number after its first cell, or, if it is `continuing` a block, a mark in place of one. */
function hasFigures(page: Page, row: number, continuing: boolean): boolean {
  for (let column = page.width - 1; column > 0; column--) {
    const kind = page.kind(row, column);
    if (kind === NUMBER || (continuing && kind === NO_FIGURE)) return true;
  }
  return false;
}

/** Whether a row has labels and marks only, under a full row of text. */
function followsHeader(page: Page, row: number, above: number | undefined): boolean {
  return above !== undefined && page.filled(above).length === page.width && page.kind(row, 0) === TEXT;
}

/** Whether a row starts as the next one does: both with a band, both with a sex, or as "Year 1" and "Year 2". */
function isFirstOfSeries(page: Page, row: number): boolean {
  if (row + 1 === page.height || page.kind(row, 0) !== TEXT) return false;
  const [own, next] = [page.text(row, 0), page.text(row + 1, 0)];
  const [a, b] = [readLabel(own), readLabel(next)];
  return (
    (a.range !== undefined && b.range !== undefined) ||
    (a.sex !== undefined && b.sex !== undefined) ||
    (own !== next && own.replace(/\d+/g, "0") === next.replace(/\d+/g, "0"))
  );
}

/** Whether a row has one number under men and another under women, who would be counted at the same date. */
function differBySex(page: Page, row: number, above: number, columns: readonly number[]): boolean {
  const [men, women] = ["male", "female"].map((sex) =>
    columns.find((column) => readLabel(page.text(above, column)).sex === sex),
  );
  return men !== undefined && women !== undefined && page.text(row, men) !== page.text(row, women);
}

/** The last row of a block's header if it may be figures: it has a label and years, over counts of about that size. */
export function doubtfulHeader({ page, header, rows }: PageBlock): number | undefined {
  const row = header.at(-1);
  if (row === undefined || page.kind(row, 0) !== TEXT) return undefined;
  const stub = page.text(row, 0);
  if (namesDimension(stub) || namesPlaces(stub) || readLabel(stub).rest === "") return undefined;
  const columns = page.filled(row).filter((column) => page.kind(rows[0], column) === NUMBER && column > 0);
  const isNear = (each: number, column: number): boolean =>
    /^[1-4]\d{3}$|^[5-9]\d\d$/.test(page.text(each, column));
  const isDoubtful = (column: number): boolean =>
    YEAR.test(page.text(row, column)) && rows.some((each) => isNear(each, column));
  return columns.length > 0 && columns.every(isDoubtful) ? row : undefined;
}

/** Whether a row's numbers are labels: years, or single ages. `above` is the row before it, if that is text. */
function isHeaderOfNumbers(page: Page, row: number, above: number | undefined, continuing: boolean): boolean {
  const filled = page.filled(row);
  const numeric = filled.filter((column) => page.kind(row, column) === NUMBER);
  const numbers = numeric.map((column) => page.text(row, column));
  const run = numbers.filter((text, k) => k > 0 && Number(text) === Number(numbers[k - 1]) + 1).length + 1;
  if (run >= SHORTEST_RUN && run >= 0.8 * numbers.length && Number(numbers[0]) < 120) return true;
  if (numeric[0] === 0 || numbers.length === 0 || !numbers.every((text) => YEAR.test(text))) return false;

  const stub = filled.filter((column) => column < numeric[0]).map((column) => page.text(row, column));
  if (isFirstOfSeries(page, row) || (above !== undefined && differBySex(page, row, above, numeric)))
    return false;
  if (stub.some((text) => namesDimension(text) && (!continuing || mentions(text, TIME)))) return true;
  if (continuing) return stub.length === 0 && numbers.length > 1;
  const isLevel = (text: string): boolean => readLabel(text).rest === "" || readLabel(text).sex !== undefined;
  const underHeader = above !== undefined && filled.every((column) => page.kind(above, column) !== BLANK);
  return stub.length === 0 || (!underHeader && (above === undefined || !stub.some(isLevel)));
}

/** Whether a row has text in the same columns as the row before it, which settles most rows at little cost. */
function isLikeRowAbove(page: Page, row: number): boolean {
  for (let column = 0; column < page.width; column++)
    if ((page.kind(row, column) === TEXT) !== (page.kind(row - 1, column) === TEXT)) return false;
  return page.kind(row, 0) !== BLANK;
}

/** The header of a block that gives only the rows that differ from the last one's, as a new unit or sex. */
function completed(page: Page, header: readonly number[], last: readonly number[]): readonly number[] {
  if (header.length === 0) return last;
  if (header.some((row) => page.filled(row).length > 1) || last.length === 0) return header;
  const replaced = last.slice(-header.length).filter((row) => page.filled(row).length === 1).length;
  return [...last.slice(0, last.length - replaced), ...header];
}

/** Sorts the rows of text above a row of figures into titles, header and headings, and starts a block if need be. */
function blockFor(page: Page, row: number, above: readonly number[], last: PageBlock | undefined): PageBlock {
  const firstFigure = page.filled(row).find((column) => column > 0 && page.kind(row, column) !== TEXT) ?? 1;
  const isLine = (each: number): boolean => {
    const filled = page.filled(each);
    return filled.length === 1 && filled[0] < firstFigure;
  };
  const isHeader = (each: number): boolean =>
    !isLine(each) && (!last || page.filled(each).some((column) => page.kind(row, column) > TEXT));
  const end = above.findLastIndex(isHeader) + 1;
  // A setting such as "Sex, Male" may have its value over a column of labels. It is known by its name.
  const names = new Set(
    last?.header.filter((each) => page.filled(each).length === 2).map((each) => page.text(each, 0)),
  );
  const isAbove = (each: number): boolean =>
    isHeader(each) ||
    (page.filled(each).length === 2 && page.text(each, 0) !== "" && names.has(page.text(each, 0)));
  const block: PageBlock =
    last && end === 0
      ? last
      : {
          page,
          titles: above.slice(0, end).filter(isLine),
          header: completed(page, above.slice(0, end).filter(isAbove), last?.header ?? []),
          rows: [],
          headings: new Map(),
        };
  const headings = above.slice(end).filter(isLine);
  if (headings.length > 0) block.headings.set(row, headings);
  const inherits = last && block !== last && block.titles.length === 0 && block.header[0] === last.header[0];
  return inherits ? { ...block, titles: last.titles } : block;
}

/** Whether a row has all the labels of a block's rows, of which there are several, and only its figures are blank. */
function isBlankRowOf({ page, rows }: PageBlock, row: number): boolean {
  const own = page.filled(row);
  const first = page.filled(rows[0]);
  const lastFigure = first.findLast((column) => page.kind(rows[0], column) > TEXT) ?? 0;
  const labels = first.filter((column) => column < lastFigure && page.kind(rows[0], column) === TEXT);
  return (
    own.length > 1 &&
    !own.includes(lastFigure) &&
    labels.length > 1 &&
    labels.every((column) => own.includes(column))
  );
}

/** Whether a row is a band with blank figures, next to a band that has some. It is then no heading and no note. */
function isBlankBand(page: Page, row: number): boolean {
  const isBand = (each: number): boolean => {
    const { range } = readLabel(page.text(each, 0));
    return range !== undefined && range.low !== range.high;
  };
  const indent = (each: number): number => String(page.cell(each, 0)).search(/[^\s.]/);
  const isPeer = (each: number): boolean =>
    each >= 0 &&
    each < page.height &&
    hasFigures(page, each, false) &&
    isBand(each) &&
    indent(each) === indent(row);
  return page.filled(row).length === 1 && isBand(row) && [row - 1, row + 1].some(isPeer);
}

/** The row at which the footer that the user has declared starts. */
function endOf(page: Page, footerRows: number): number {
  let end = page.height;
  for (let left = footerRows; left > 0 && end > 0;) if (page.filled(--end).length > 0) left--;
  return end;
}

export function findBlocks(page: Page, { headerRow, headerRows, footerRows = 0 }: ReadOptions): PageBlock[] {
  const blocks: PageBlock[] = [];
  let above: number[] = [];
  let continuing = false;
  const firstOfData =
    headerRow === undefined && headerRows === undefined ? 0 : (headerRow ?? 1) + (headerRows ?? 1);
  for (let row = 0, end = endOf(page, footerRows); row < end; row++) {
    const last = blocks.at(-1);
    const number = page.rowNumber(row);
    const hasAny: boolean =
      number >= firstOfData &&
      hasFigures(page, row, last !== undefined || followsHeader(page, row, above.at(-1)));
    const isData: boolean = hasAny
      ? (continuing && isLikeRowAbove(page, row)) ||
        (number === firstOfData && firstOfData > 0) ||
        !isHeaderOfNumbers(page, row, above.at(-1), continuing)
      : (continuing && last !== undefined && isBlankRowOf(last, row)) ||
        (number >= firstOfData && isBlankBand(page, row));
    if (isData) {
      const block = last && above.length === 0 ? last : blockFor(page, row, above, last);
      if (block !== last) blocks.push(block);
      block.rows.push(row);
      if (above.length > 0) above = [];
    } else if (page.filled(row).length > 0 && (number >= (headerRow ?? 0) || page.filled(row).length === 1))
      above.push(row);
    continuing = isData;
  }
  return blocks;
}
