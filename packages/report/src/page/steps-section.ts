import type { Step } from "@w/rim";
import { stepTables } from "../words/step-tables.js";
import { type Markup, html } from "./markup.js";
import { table } from "./table.js";

export function stepsSection(steps: readonly Step[]): Markup {
  const blocks = stepTables(steps).map(
    ({ title, table: figures, note }) =>
      html`<div class="together">
        <h3>${title}</h3>
        ${note !== undefined && html`<p class="note">${note}</p>`} ${table(figures, title)}
      </div>`,
  );
  return html`<section id="steps">
    <h2>The steps</h2>
    <p class="note">
      Each step multiplies the weights of the one before by its factors. The final weights are then scaled to
      their total.
    </p>
    ${blocks}
  </section>`;
}
