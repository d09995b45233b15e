import type { TextTable } from "../words/tables.js";
import { type Markup, html } from "./markup.js";

/** A table that scrolls sideways, by keyboard too, where the screen is too narrow for it. */
export function table({ head, labels, rows }: TextTable, name: string): Markup {
  const kind = (column: number): string => (column < labels ? "label" : "number");
  const cell = (text: string, column: number): Markup =>
    column === 0 && labels > 0
      ? html`<th scope="row" class="label">${text}</th>`
      : html`<td class="${kind(column)}">${text}</td>`;
  return html`<div class="scroll" role="group" aria-label="${name}" tabindex="0">
    <table>
      <thead>
        <tr>
          ${head.map((text, column) => html`<th scope="col" class="${kind(column)}">${text}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ({ cells, missed }) =>
            html`<tr class="${missed ? "missed" : ""}">
              ${cells.map(cell)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
