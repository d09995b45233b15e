import {
  BASE_ROWS,
  type Book,
  bannerPages,
  baseText,
  figureText,
  printable,
  rowName,
} from "@w/core/internal";
import type { VNode } from "preact";
import { MOST_ROWS } from "./answers-card.js";

/** More columns than this would slow every edit down. */
const MOST_COLUMNS = 30;

/** The first table of a book, laid out as the book has it. */
export function BannerTable({ book }: { readonly book: Book }): VNode {
  const [{ label, columns, rows, caption, footnotes }] = book.tables;
  const [spans, ...rest] = bannerPages(book, MOST_COLUMNS);
  const shown = [0, ...spans.flatMap((span) => span.columns)];
  const look = (column: number): string =>
    spans.some((span) => span.columns[0] === column) ? "number first" : "number";
  return (
    <>
      <h3>{printable(label)}</h3>
      <div class="scroll" role="group" aria-label={`Table of ${printable(label)}`} tabIndex={0}>
        <table class="banner">
          <thead>
            {spans.length > 0 && (
              <tr>
                <td colSpan={2} />
                {spans.map(({ heading, columns: own }) => (
                  <th scope="colgroup" colSpan={own.length} class="first">
                    {printable(heading)}
                  </th>
                ))}
              </tr>
            )}
            <tr>
              <td />
              {shown.map((column) => (
                <th scope="col" class={look(column)}>
                  {printable(columns[column].level ?? "Total")} <b>{columns[column].letter}</b>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {BASE_ROWS.map(([name, base]) => (
              <tr class="base">
                <th scope="row" class="label">
                  {name}
                </th>
                {shown.map((column) => (
                  <td class={look(column)}>{baseText(columns[column], base)}</td>
                ))}
              </tr>
            ))}
            {rows
              .filter(({ kind }, k) => k < MOST_ROWS || kind === "net")
              .map((row) => (
                <tr class={row.kind}>
                  <th scope="row" class="label">
                    {printable(rowName(row))}
                  </th>
                  {shown.map((column) => (
                    <td class={look(column)}>
                      {figureText(row, column)} <b>{row.cells[column].above.join(" ")}</b>
                    </td>
                  ))}
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        {[caption, ...footnotes].map(printable).join(" ")}
        {(rest.length > 0 || rows.length > MOST_ROWS) &&
          " This is part of the table. The download has all of it."}
      </p>
    </>
  );
}
