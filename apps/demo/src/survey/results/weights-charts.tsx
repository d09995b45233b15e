// The charts of the Weights tab that need Plot, which is as large as the rest of the page's script twice over.
import type { CapCurve, Findings } from "@w/report/internal";
import { capChart, weightsChart } from "@w/report/internal/charts";
import type { VNode } from "preact";
import { Chart } from "../../ui/chart.js";

export function WeightsChart({ distribution }: Pick<Findings, "distribution">): VNode {
  return (
    <Chart
      label="Histogram of the weights"
      version={distribution}
      draw={(canvas) => weightsChart(canvas, distribution)}
    />
  );
}

export function CapChart({ curve }: { readonly curve: CapCurve }): VNode {
  return (
    <Chart
      label="Line chart of efficiency against cap"
      version={curve}
      draw={(canvas) => capChart(canvas, curve)}
    />
  );
}
