import { axisX, axisY, gridY, lineY, ruleY } from "@observablehq/plot";
import { fixed } from "@w/core/internal";
import { AXIS, type Canvas, GRID, draw } from "@w/report/internal/charts";
import type { Method, Moment, Score } from "./simulation.js";

/** The first few interviews are so far out that they would flatten the rest of the chart. */
const SETTLED = 60;
const DRAWING_ORDER: readonly Method[] = ["unweighted", "mwu", "sgd", "exact"];

/** One score of every method, over the interviews so far, on an axis that runs to `end`. */
export function historyChart(
  canvas: Canvas,
  history: readonly Moment[],
  score: keyof Score,
  end: number,
): Element {
  const shown = history.filter(({ interviews }) => interviews >= SETTLED || score === "effective");
  const highest = Math.max(
    score === "error" ? 10 : end,
    ...shown.flatMap(({ scores }) => DRAWING_ORDER.map((method) => scores[method][score])),
  );
  return draw(canvas, {
    height: 250,
    marginTop: 12,
    marginBottom: 40,
    marginLeft: 42,
    marginRight: 18,
    x: { domain: [0, end] },
    y: { domain: [0, highest], nice: 5 },
    marks: [
      gridY({ ...GRID, ticks: 5 }),
      axisY({ ...AXIS, ticks: 5, label: null, tickFormat: (value: number) => fixed(value) }),
      axisX({
        ...AXIS,
        ticks: 5,
        tickPadding: 8,
        label: "Interviews",
        labelAnchor: "center",
        labelArrow: "none",
      }),
      ruleY([0], GRID),
      DRAWING_ORDER.map((method) =>
        lineY(shown, {
          x: "interviews",
          y: ({ scores }: Moment) => scores[method][score],
          stroke: `var(--${method})`,
          strokeWidth: method === "exact" ? 2.5 : 1.75,
          strokeDasharray: method === "unweighted" ? "2 4" : undefined,
        }),
      ),
    ],
  });
}
