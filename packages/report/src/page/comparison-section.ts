import { printable } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { type Canvas, comparisonChart, comparisonLines } from "../charts/index.js";
import { comparisonCaption, comparisonTable, leadingFigures } from "../words/comparison.js";
import { type Markup, html } from "./markup.js";
import { chart } from "./sections.js";
import { table } from "./table.js";

/** One estimate under each way of weighting: the mean, or the largest share. */
export function comparisonSection(canvas: Canvas, comparison: ChoiceComparison): Markup {
  const column = printable(comparison.column);
  const level = leadingFigures(comparison).at(0)?.level ?? null;
  const subject =
    level === null ? `The mean of ${column}` : `The share of “${printable(level)}” in ${column}`;
  return html`<section id="choices" class="together">
    <h2>What the choices did</h2>
    <p class="note">${comparisonCaption(comparison, 1)}</p>
    <h3>${subject}</h3>
    <div class="pair lines-${comparisonLines(comparison)}">
      ${chart(comparisonChart(canvas, comparison), "The estimate and its margin of error under each weighting. The table holds the figures.")}
      ${table(comparisonTable(comparison, 1), subject)}
    </div>
  </section>`;
}
