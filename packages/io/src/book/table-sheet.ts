import type { BannerRow } from "@w/core";
import {
  BASE_ROWS,
  type Book,
  type BookTable,
  UNTESTED_MARKS,
  bannerPages,
  figureText,
  meanDecimals,
  rowName,
  sum,
} from "@w/core/internal";
import { COLOUR, type Look } from "./cell-styles.js";
import { type StyledCell, type StyledSheet, widthOf } from "./styled-sheet.js";

export const CONTENTS = "Contents";
export const LINK: Look = { colour: COLOUR.accent, underline: true };
export const HEADER: Look = { bold: true, colour: COLOUR.white, fill: COLOUR.accent };
const SMALL_PRINT: Look = { size: 9, colour: COLOUR.muted };

/** The banner columns on one printed page. */
const COLUMNS_A_PAGE = 12;
/** The characters that fit across a page of A4 or Letter at full size, with some to spare. */
const PAGE_WIDTH = 126;

const between = (low: number, high: number, widths: readonly number[]): number =>
  Math.ceil(2 * Math.min(high, Math.max(low, ...widths))) / 2;

function widthsOf({ columns, rows }: BookTable, least: number): number[] {
  const figures = columns.map(({ level = "" }, column) => [
    ...level.split(/\s/).map((word) => widthOf(word) + 2),
    widthOf(level) / 3 + 2,
    ...rows.map((row) => figureText(row, column).length + 2),
  ]);
  const names = rows.map((row) => widthOf(rowName(row)) + 2);
  return [between(least, Math.max(least, 44), names), ...figures.map((widths) => between(9.5, 22, widths))];
}

/** A row of figures, and under it a row of their letters if the table has columns to compare. */
function figureRows({ columns }: BookTable, row: BannerRow, edges: readonly Look[]): StyledCell[][] {
  const hasLetters = columns.length > 1;
  const whole: Look = row.kind === "net" ? { bold: true, fill: COLOUR.sunken } : {};
  const last: Look = { ...whole, below: COLOUR.line };
  const first = hasLetters ? whole : last;
  const format = row.kind === "mean" ? `#,##0.${"0".repeat(meanDecimals(row))}`.replace(/\.$/, "") : "0.0%";
  const looks = row.cells.map(({ above }, column): Look => ({
    ...edges[column],
    ...(columns[column].untested && { italic: true, colour: COLOUR.muted }),
    ...(above.length > 0 && { fill: COLOUR.tint }),
  }));
  const figures = row.cells.map(({ estimate }, column) => ({
    value: Number.isNaN(estimate) ? figureText(row, column) : estimate,
    look: { ...first, ...looks[column], format, vertical: "bottom" as const },
  }));
  const letters = row.cells.map(({ above }, column) => ({
    value: above.join(" "),
    look: { ...last, ...looks[column], size: 8, bold: true, colour: COLOUR.accent, vertical: "top" as const },
  }));
  const named = [{ value: rowName(row), look: { ...first, vertical: "bottom" as const } }, ...figures];
  return hasLetters ? [named, [{ look: { ...last, size: 8 } }, ...letters]] : [named];
}

/** One table as a sheet. */
export function tableSheet(book: Book, index: number, name: string): StyledSheet {
  const table = book.tables[index];
  const { columns } = table;
  const pages = bannerPages(book, COLUMNS_A_PAGE);
  const spans = pages.flat();
  const starts = new Set([0, ...spans.map((span) => span.columns[0])]);
  const edges = columns.map((_, column): Look => ({
    align: "center",
    ...(starts.has(column) && { left: COLOUR.rule }),
  }));
  // The first columns are repeated on every page, so where there are several the words must keep within them.
  const span = pages.length > 1 ? 2 : columns.length + 1;
  const isCramped = span < 5 && (pages.length === 1 || table.label.length > 60);
  const widths = widthsOf(table, isCramped ? 46 : 30);
  const line = (value: string, look: Look): StyledCell[] => [
    { value, look: { ...look, vertical: "top" }, span },
  ];
  const across = (first: StyledCell, cellOf: (column: number) => StyledCell): StyledCell[] => [
    first,
    ...columns
      .map((_, column) => cellOf(column))
      .map((cell, k) => ({ ...cell, look: { ...edges[k], ...cell.look } })),
  ];

  const levels = across({ look: HEADER }, (column) => ({
    value: columns[column].level ?? "Total",
    look: HEADER,
  }));
  const groups = [{ heading: "", columns: [0] }, ...spans].map(({ heading, columns: own }) => ({
    value: heading,
    span: own.length,
    look: { ...HEADER, ...edges[own[0]], below: heading ? COLOUR.rule : undefined },
  }));
  const plain = { ...HEADER, bold: false };
  const letters = across({ look: HEADER }, (column) => ({ value: columns[column].letter, look: plain }));
  const head = [
    line(`Table ${index + 1}. ${table.label}`, { bold: true, size: pages.length > 1 ? 11 : 12 }),
    line(table.caption, SMALL_PRINT),
    ...(spans.length > 0 ? [[{ look: HEADER }, ...groups], levels, letters] : [levels]),
  ];
  const bases = BASE_ROWS.map(([value, base]) => {
    const look = { ...SMALL_PRINT, fill: COLOUR.sunken, below: base === "n" ? undefined : COLOUR.rule };
    return across({ value, look }, (column) => {
      const { untested } = columns[column];
      const mark = base === "n" && untested ? `"${UNTESTED_MARKS[untested]}"` : "";
      return { value: columns[column][base], look: { ...look, format: `#,##0${mark}` } };
    });
  });

  const pageWidths = pages.map((page) =>
    sum([-1, 0, ...page.flatMap((each) => each.columns)].map((k) => widths[k + 1])),
  );
  const scale = Math.min(100, Math.floor((100 * PAGE_WIDTH) / Math.max(...pageWidths)));
  return {
    name,
    widths,
    rows: [
      ...head,
      ...bases,
      ...table.rows.flatMap((row) => figureRows(table, row, edges)),
      [],
      ...table.footnotes.map((note) => line(note, SMALL_PRINT)),
      [{ value: "Back to contents", look: { ...SMALL_PRINT, ...LINK }, link: CONTENTS }],
    ],
    frozen: { rows: head.length, columns: 2 },
    pages:
      pages.length > 1 ? { starts: pages.slice(1).map(([first]) => first.columns[0] + 1), scale } : undefined,
  };
}
