import { fixed, printable } from "@w/core/internal";
import { type Findings, type VariableMargins, marginTable, targetsCaption } from "@w/report/internal";
import { marginChart, marginLines } from "@w/report/internal/charts";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../../ui/chart.js";
import { DataTable } from "../../ui/data-table.js";
import { Field } from "../../ui/field.js";

/** More levels than this would slow every edit down. The report has them all. */
const MOST_LEVELS = 60;

/** Figures as far as the eye can tell them apart, so that a variable that an edit left alone is not drawn again. */
function appearanceOf(variable: VariableMargins): string {
  return JSON.stringify(variable, (_, value: unknown) =>
    typeof value === "number" ? value.toPrecision(5) : value,
  );
}

function Variable({ variable }: { readonly variable: VariableMargins }): VNode {
  const name = printable(variable.name);
  const levels = variable.levels.slice(0, MOST_LEVELS);
  return (
    <div class="variable">
      <h3>
        {name}
        {variable.partial && <small> in the segments that have targets for it</small>}
      </h3>
      <div class={`pair lines-${marginLines(variable)}`}>
        <Chart
          label={`Dot plot of ${name}. The table holds its figures.`}
          version={appearanceOf({ ...variable, levels })}
          draw={(canvas) => marginChart(canvas, variable, levels)}
        />
        <DataTable table={marginTable(variable, levels)} name={name} />
      </div>
      {levels.length < variable.levels.length && (
        <p class="hint">The report lists all {fixed(variable.levels.length)} levels.</p>
      )}
    </div>
  );
}

export function MarginsCard({
  findings: { variables, segments, verdict },
}: {
  readonly findings: Findings;
}): VNode {
  const [wanted, setWanted] = useState("");
  const caption = targetsCaption(verdict);
  const segment = segments.find(({ name }) => name === wanted);
  return (
    <section class="card">
      <header>
        <h2>Sample against targets</h2>
        <p class="legend">
          <span class="key-unweighted">Unweighted</span>
          <span class="key-target">Target</span>
          <span class="key-weighted">Weighted</span>
        </p>
      </header>
      {caption && <p class="hint">{caption}</p>}
      {segments.length > 0 && (
        <Field
          control={{ label: "Segment", none: "All segments together" }}
          names={segments.map(({ name }) => name)}
          value={segment?.name ?? ""}
          onChange={setWanted}
        />
      )}
      {(segment?.variables ?? variables).map((variable, k) => (
        <Variable key={k} variable={variable} />
      ))}
    </section>
  );
}
