import type { Issue } from "@w/core";
import { countOf, printable } from "@w/core/internal";
import {
  type Canvas,
  capChart,
  marginChart,
  marginLines,
  marginPages,
  weightsChart,
} from "../charts/index.js";
import type { CapCurve } from "../findings/cap-curve.js";
import type { Findings, Segment } from "../findings/findings.js";
import type { VariableMargins } from "../findings/margins.js";
import { capCaption, targetsCaption, weightsCaption } from "../words/captions.js";
import { assessmentOf, headlineOf } from "../words/headline.js";
import { heaviestTable, marginTable, segmentTable } from "../words/tables.js";
import { type Markup, html } from "./markup.js";
import { table } from "./table.js";

/** With more segments than this, each one's margins are folded away until clicked or printed. */
const MOST_UNFOLDED = 4;

export function chart(svg: Element, description: string): Markup {
  return html`<div class="chart" role="img" aria-label="${description}">${{ html: svg.outerHTML }}</div>`;
}

export function headlineSection(findings: Findings): Markup {
  const { tone, title, caveats, text } = assessmentOf(findings);
  const tiles = headlineOf(findings).map(
    ({ label, value, note }) =>
      html`<div>
        <dt>${label}</dt>
        <dd class="value">${value}</dd>
        <dd>${note}</dd>
      </div>`,
  );
  return html`<section class="verdict ${tone}">
      <h2>${title}</h2>
      ${
        caveats.length > 0 &&
        html`<ul>
          ${caveats.map((caveat) => html`<li>${caveat}</li>`)}
        </ul>`
      }
      <p>${text}</p>
    </section>
    <dl class="headline">${tiles}</dl>`;
}

/** The issues of one severity under a heading, or nothing if there are none. */
export function issuesSection(
  issues: readonly Issue[],
  severity: "warning" | "notice",
  word: (issue: Issue) => string,
): Markup | false {
  // An issue's example rows point at respondents, and mean nothing to a reader who has no file.
  const items = issues
    .filter((each) => each.severity === severity)
    .map((each) => html`<li>${word({ ...each, rows: undefined })}</li>`);
  const heading = severity === "warning" ? "Warnings" : "Notes";
  return (
    items.length > 0 &&
    html`<section id="${heading.toLowerCase()}">
      <h2>${heading}</h2>
      <ul class="issues ${severity}">
        ${items}
      </ul>
    </section>`
  );
}

function variableBlocks(canvas: Canvas, variable: VariableMargins): Markup[] {
  const name = printable(variable.name);
  return marginPages(variable).map(
    (levels, page) =>
      html`<div class="variable">
        <h3>
          ${name}${page > 0 && html` <small>continued</small>`}${variable.partial && html` <small>in the segments that have targets for it</small>`}
        </h3>
        <div class="pair lines-${marginLines(variable)}">
          ${chart(marginChart(canvas, variable, levels), `Dot plot of ${name}. The table holds its figures.`)}
          ${table(marginTable(variable, levels), name)}
        </div>
      </div>`,
  );
}

export function marginsSection(canvas: Canvas, { variables, segments, verdict }: Findings): Markup {
  const caption = targetsCaption(verdict);
  return html`<section id="margins">
    <h2>Sample against targets</h2>
    ${caption !== undefined && html`<p class="note">${caption}</p>`}
    <p class="legend">
      <span class="unweighted">Unweighted</span> <span class="target">Target</span>
      <span class="weighted">Weighted</span>
      ${segments.length > 0 && html`<span>All segments together</span>`}
    </p>
    ${variables.map((variable) => variableBlocks(canvas, variable))}
  </section>`;
}

export function weightsSection(canvas: Canvas, { distribution }: Findings, curve: CapCurve): Markup {
  return html`<section id="weights" class="together">
    <h2>The weights</h2>
    <div class="pair even">
      <figure>
        <h3>Distribution</h3>
        ${chart(weightsChart(canvas, distribution), "Histogram of the weights")}
        <figcaption>${weightsCaption(distribution)}</figcaption>
      </figure>
      <figure>
        <h3>Efficiency against cap</h3>
        ${curve.caps.length > 0 && chart(capChart(canvas, curve), "Line chart of efficiency against cap")}
        <figcaption>${capCaption(curve)}</figcaption>
      </figure>
    </div>
  </section>`;
}

export function heaviestSection(findings: Findings): Markup {
  return html`<section id="cells" class="together">
    <h2>Cells with the largest weights</h2>
    <p class="note">
      A cell is everyone who gave the same answers on the weighting variables. Its weight is their average, as
      a multiple of the mean.
    </p>
    ${table(heaviestTable(findings), "Cells with the largest weights")}
  </section>`;
}

export function segmentsSection(findings: Findings): Markup {
  return html`<section id="segments">
    <h2>Segments</h2>
    <p class="note">Weights are multiples of the whole sample's mean weight.</p>
    ${table(segmentTable(findings), "Segments")}
  </section>`;
}

export function methodsSection(methods: string): Markup {
  return html`<section id="methods" class="together">
    <h2>Methods</h2>
    <p class="methods">${methods}</p>
  </section>`;
}

export function segmentMarginsSection(segments: readonly Segment[]): Markup {
  const folds = segments
    .filter(({ variables }) => variables.length > 0)
    .map(({ name, rows, variables }) => {
      const tables = variables.map((variable) => {
        const { head, ...rest } = marginTable(variable);
        const title = printable(variable.name);
        return table({ ...rest, head: [title, ...head.slice(1)] }, `${title} in ${printable(name)}`);
      });
      return html`<details ${segments.length <= MOST_UNFOLDED && "open"}>
        <summary>${printable(name)} <small>${countOf(rows, "respondent")}</small></summary>
        <div class="columns">${tables}</div>
      </details>`;
    });
  return html`<section id="segment-margins">
    <h2>Sample against targets in each segment</h2>
    ${folds}
  </section>`;
}
