import { type Findings, capCaption, weightsCaption } from "@w/report/internal";
import { capChart, weightsChart } from "@w/report/internal/charts";
import type { VNode } from "preact";
import { Chart } from "../../ui/chart.js";
import { caps } from "../state.js";

function CapsCard(): VNode {
  const { curve, isCurrent = false } = caps.value ?? {};
  return (
    <section class="card caps" aria-busy={!isCurrent}>
      <h2>Efficiency against cap</h2>
      {curve && curve.caps.length > 0 && (
        <Chart
          label="Line chart of efficiency against cap"
          version={curve}
          draw={(canvas) => capChart(canvas, curve)}
        />
      )}
      <p class="hint">{curve && isCurrent ? capCaption(curve) : "Comparing caps…"}</p>
    </section>
  );
}

export function WeightsCards({ findings: { distribution } }: { readonly findings: Findings }): VNode {
  return (
    <div class="halves">
      <section class="card">
        <h2>Distribution of weights</h2>
        <Chart
          label="Histogram of the weights"
          version={distribution}
          draw={(canvas) => weightsChart(canvas, distribution)}
        />
        <p class="hint">{weightsCaption(distribution)}</p>
      </section>
      <CapsCard />
    </div>
  );
}
