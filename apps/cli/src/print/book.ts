import {
  BASE_ROWS,
  type Book,
  type BookTable,
  type BannerSpan,
  bannerPages,
  baseText,
  figureText,
  printable,
  rowName,
} from "@w/core/internal";
import { alignColumns, label } from "./columns.js";
import { wrap } from "./terminal.js";

/** The banner columns that are shown side by side. */
const COLUMNS_A_PART = 6;

function partText({ columns, rows }: BookTable, spans: readonly BannerSpan[]): string {
  const shown = [0, ...spans.flatMap((span) => span.columns)];
  const line = (name: string, cellOf: (column: number) => string | undefined): string[] =>
    [name, ...shown.map((column) => cellOf(column) ?? "")].map(label);
  const lines = [
    line("", (column) => spans.find((span) => span.columns[0] === column)?.heading),
    line("", (column) => columns[column].level ?? "Total"),
    line("", (column) => columns[column].letter),
    ...BASE_ROWS.map(([name, base]) => line(name, (column) => baseText(columns[column], base))),
    ...rows.flatMap((row) => [
      line(rowName(row), (column) => figureText(row, column)),
      ["", ...shown.map((column) => row.cells[column].above.join(" "))],
    ]),
  ];
  return alignColumns(lines)
    .filter((text) => text !== "")
    .join("\n");
}

/** A book as plain text. */
export function bookText(book: Book): string {
  const pages = bannerPages(book, COLUMNS_A_PART);
  const prose = (...lines: readonly string[]): string =>
    lines.map((text) => wrap(printable(text))).join("\n");
  const tables = book.tables.flatMap((table, k) => [
    prose(`Table ${k + 1}. ${table.label}`, table.caption),
    ...pages.map((spans) => partText(table, spans)),
  ]);
  const notes = book.notes.map(({ heading, text }) => prose(`${heading}. ${text}`));
  const marks = new Set(book.tables.flatMap(({ footnotes }) => footnotes));
  return `${[prose(book.title, book.subtitle), ...tables, prose(...marks), ...notes].filter(Boolean).join("\n\n")}\n`;
}
