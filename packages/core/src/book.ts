// What the writers of a book of tables share, so that the workbook, the page and the terminal say the same.
import type { BannerColumn, BannerRow, BannerTable } from "./banner-table.js";
import { fixed, fixedPercent } from "./number-text.js";

/** A table with the words around it. */
export interface BookTable extends BannerTable {
  /** Who is in its base, and what its figures are. */
  readonly caption: string;
  /** What its letters and marks mean. */
  readonly footnotes: readonly string[];
}

/** Tables as they are sent to a client. */
export interface Book {
  readonly title: string;
  readonly subtitle: string;
  /** How the sample was weighted and the figures were tested. */
  readonly notes: readonly { readonly heading: string; readonly text: string }[];
  /** The heading over each banner variable's columns. */
  readonly headings: ReadonlyMap<string, string>;
  readonly tables: readonly BookTable[];
}

/** What follows the base of a column that is not tested. */
export const UNTESTED_MARKS = { "small-base": "*", "one-cluster": "†" } as const;

/** The rows of bases above a table's figures. */
export const BASE_ROWS = [
  ["Unweighted base", "n"],
  ["Effective base", "effectiveBase"],
] as const;

/** Neighbouring columns of one banner variable. */
export interface BannerSpan {
  readonly heading: string;
  readonly columns: readonly number[];
}

/** The banner's columns, without the total, cut into pages of at most so many. A variable is split only if it fills a page. */
export function bannerPages({ headings, tables: [{ columns }] }: Book, most: number): BannerSpan[][] {
  const pages: BannerSpan[][] = [[]];
  let room = most;
  for (const [variable, heading] of headings) {
    const own = [...columns.keys()].filter((column) => columns[column].variable === variable);
    const size = Math.ceil(own.length / Math.ceil(own.length / most));
    for (let first = 0; first < own.length; first += size) {
      const span = { heading, columns: own.slice(first, first + size) };
      if (span.columns.length > room) {
        pages.push([]);
        room = most;
      }
      pages[pages.length - 1].push(span);
      room -= span.columns.length;
    }
  }
  return pages;
}

/** A row's name as it is printed. */
export function rowName({ level, kind }: BannerRow): string {
  return kind === "net" && !/\bnet\b/i.test(level) ? `${level} (net)` : level;
}

/** The decimals for a row of means: enough for two digits of the total's standard error. */
export function meanDecimals({ cells: [{ estimate, standardError }] }: BannerRow): number {
  const scale = standardError || Math.abs(estimate) / 100 || 1;
  return Math.min(10, Math.max(0, 1 - Math.floor(Math.log10(scale))));
}

/** A figure as it is printed, with a dash where nobody answered. */
export function figureText(row: BannerRow, column: number): string {
  const { estimate } = row.cells[column];
  if (Number.isNaN(estimate)) return "–";
  return row.kind === "mean" ? fixed(estimate, meanDecimals(row)) : fixedPercent(estimate);
}

/** A base as it is printed. The unweighted one has a mark if the column is not tested. */
export function baseText(column: BannerColumn, base: (typeof BASE_ROWS)[number][1]): string {
  return fixed(column[base]) + (base === "n" && column.untested ? UNTESTED_MARKS[column.untested] : "");
}
