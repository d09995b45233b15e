import { axisX, axisY, gridY, rectY, ruleX, ruleY, text } from "@observablehq/plot";
import { type Distribution, NEAR_ZERO } from "../findings/distribution.js";
import { significant } from "../words/figures.js";
import { AXIS, type Canvas, GRID, draw } from "./draw.js";

/** The finest round numbers that are few enough to label an axis of ratios. */
function ratioTicks(low: number, high: number, most: number): number[] {
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) + 4 }, (_, k) => 10 ** (k - 3));
  const ladders = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((steps) =>
    decades
      .flatMap((decade) => steps.map((step) => step * decade))
      .filter((tick) => tick >= low && tick <= high),
  );
  return ladders.find((ticks) => ticks.length <= most) ?? ladders[3];
}

/** A histogram of the weights, with the bounds marked. */
export function weightsChart(canvas: Canvas, { scale, bins, floor, cap }: Distribution): Element {
  const bounds = [
    { name: "floor", at: floor ?? NaN, anchor: "start" as const },
    { name: "cap", at: cap ?? NaN, anchor: "end" as const },
  ].filter(({ at }) => at >= NEAR_ZERO);
  const ends = [bins[0].from, bins[bins.length - 1].to, ...bounds.map(({ at }) => at)];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const domain = scale === "log" ? [Math.min(low / 1.1, 0.65), Math.max(high * 1.1, 1.55)] : [low, high];
  const most = Math.max(...bins.map(({ count }) => count));
  const counts = { ticks: Math.min(4, most) };
  return draw(canvas, {
    height: 210,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 14 + 7 * significant(most).length,
    marginRight: 12,
    x: { type: scale, domain },
    y: { domain: [0, most], nice: counts.ticks },
    marks: [
      gridY({ ...GRID, ...counts }),
      axisY({
        ...AXIS,
        ...counts,
        label: "Respondents",
        labelArrow: "none",
        tickFormat: (count: number) => significant(count),
      }),
      axisX({
        ...AXIS,
        ticks: scale === "log" ? ratioTicks(domain[0], domain[1], canvas.width / 40) : 6,
        tickPadding: 7,
        tickFormat: (weight: number) => significant(weight),
        label: "Weight, as a multiple of the mean",
        labelAnchor: "center",
        labelArrow: "none",
      }),
      // The inset keeps a bar of one respondent in sight beside one of thousands.
      rectY(bins, {
        x1: "from",
        x2: "to",
        y: "count",
        fill: "var(--accent)",
        insetRight: 0.75,
        insetTop: -1,
      }),
      ruleY([0], { stroke: "var(--muted)" }),
      ruleX(bounds, { x: "at", stroke: "var(--warm)", strokeWidth: 1.5, strokeDasharray: "4 3" }),
      bounds.map(({ name, at, anchor }) =>
        text([`${name} ${significant(at)}`], {
          x: () => at,
          frameAnchor: "top",
          textAnchor: anchor,
          dx: anchor === "start" ? 5 : -5,
          dy: 3,
          fill: "var(--warm)",
          stroke: "var(--surface)",
          fontWeight: 600,
        }),
      ),
    ],
  });
}
