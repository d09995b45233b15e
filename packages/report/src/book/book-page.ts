import {
  BASE_ROWS,
  type Book,
  type BookTable,
  type BannerSpan,
  bannerPages,
  baseText,
  figureText,
  rowName,
} from "@w/core/internal";
import { documentOf } from "../page/document.js";
import { type Markup, html } from "../page/markup.js";
import { STYLE } from "../page/style.js";
import { BOOK_STYLE } from "./book-style.js";

/** The banner columns that fit across a printed page. A wider banner is shown in parts, each with the total. */
const COLUMNS_A_PAGE = 12;

function classes(...names: readonly (string | false | undefined)[]): Markup {
  const list = names.filter(Boolean).join(" ");
  return list ? html` class="${list}"` : html``;
}

/** An element on one line, since a book has hundreds of thousands of them. */
function element(name: string, attributes: Markup, ...content: readonly (Markup | string | false)[]): Markup {
  return { html: `<${name}${attributes.html}>${html`${content}`.html}</${name}>` };
}

function partOf({ columns, rows }: BookTable, spans: readonly BannerSpan[], caption: string | false): Markup {
  const shown = [0, ...spans.flatMap((span) => span.columns)];
  const edge = (column: number): string | false =>
    spans.some((span) => span.columns[0] === column) && "first";
  const line = (kind: string | false, first: Markup, cellOf: (column: number) => Markup): Markup =>
    element("tr", classes(kind), first, ...shown.map(cellOf));
  const corner = html`<th class="corner"></th>`;
  const named = (name: string): Markup => html`<th scope="row">${name}</th>`;
  const header = (text: string, column: number): Markup =>
    element("th", html`${classes(edge(column))} scope="col"`, text);

  const headings = spans.map(({ heading, columns: own }) =>
    element("th", html`${classes("first")} colspan="${own.length}" scope="colgroup"`, heading),
  );
  const head = [
    spans.length > 0 && element("tr", classes(), corner, html`<th></th>`, ...headings),
    line(false, corner, (column) => header(columns[column].level ?? "Total", column)),
    spans.length > 0 && line("letters", corner, (column) => header(columns[column].letter ?? "", column)),
  ];
  const bases = BASE_ROWS.map(([name, base]) =>
    line("base", named(name), (column) =>
      element("td", classes(edge(column)), baseText(columns[column], base)),
    ),
  );
  const body = rows.map((row) =>
    line(row.kind === "net" && "net", named(rowName(row)), (column) => {
      const letters = row.cells[column].above.join(" ");
      const look = classes(edge(column), columns[column].untested && "untested", letters && "above");
      return element("td", look, figureText(row, column), letters !== "" && html` <b>${letters}</b>`);
    }),
  );
  return html`<div class="scroll">
    <table>
      ${
        caption &&
        html`<caption>
          ${caption}
        </caption>`
      }
      <thead>
        ${head}
      </thead>
      <tbody>
        ${bases}${body}
      </tbody>
    </table>
  </div>`;
}

/** A book as one page that loads nothing and runs no script. For the command and the app, outside the compatibility promise. */
export function bookPage(book: Book): string {
  const { title, subtitle, notes, tables } = book;
  const pages = bannerPages(book, COLUMNS_A_PAGE);
  const sections = tables.map(
    (table, k) =>
      html`<section id="table-${k + 1}">
        <h2><small>Table ${k + 1}</small> ${table.label}</h2>
        <p class="note">${table.caption}</p>
        ${pages.map((spans, part) => partOf(table, spans, part > 0 && `Table ${k + 1}, continued. ${table.label}`))}
        <p class="note footnote">
          ${table.footnotes.join(" ")} <a class="back" href="#contents">Back to contents</a>
        </p>
      </section>`,
  );
  return documentOf(
    title,
    STYLE + BOOK_STYLE,
    html`<header>
        <h1>${title}</h1>
        <p>${subtitle}</p>
      </header>
      <main>
        <nav id="contents">
          <h2>Contents</h2>
          <ol>
            ${tables.map(({ label }, k) => html`<li><a href="#table-${k + 1}">${label}</a></li>`)}
          </ol>
        </nav>
        <section>
          <h2>Notes</h2>
          <dl class="notes">
            ${notes.map(
              ({ heading, text }) =>
                html`<dt>${heading}</dt>
                  <dd>${text}</dd>`,
            )}
          </dl>
        </section>
        ${sections}
      </main>`,
  );
}
