import { axisX, axisY, dot, gridX, ruleX, ruleY } from "@observablehq/plot";
import { printable } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { figureOf, leadingFigures } from "../words/comparison.js";
import { significant } from "../words/figures.js";
import { AXIS, type Canvas, GRID, draw } from "./draw.js";
import { LABELS_ABOVE, ROW, heightOfRow, linesFor } from "./label-rows.js";

const CHARACTERS_A_LINE = 18;
const LABEL_WIDTH = 120;
const FONT_SIZE = 12;
const COLOURS = {
  unweighted: "var(--warm)",
  weighted: "var(--accent)",
  cap: "var(--muted)",
  without: "var(--muted)",
};

/** How many lines of text each row has room for. */
export function comparisonLines({ rows }: ChoiceComparison): number {
  return linesFor(rows, CHARACTERS_A_LINE);
}

/** The mean, or the largest share, with its margin of error under each way of weighting. A line marks the estimate in use. */
export function comparisonChart(canvas: Canvas, comparison: ChoiceComparison): Element {
  const { rows, statistic } = comparison;
  const used = leadingFigures(comparison).slice(0, 1);
  const points = rows.flatMap((row, y) => {
    const figure = figureOf(row, used.at(0)?.level ?? null);
    if (!figure) return [];
    const { estimate, marginOfError } = figure;
    return {
      y,
      x: estimate,
      x1: estimate - marginOfError,
      x2: estimate + marginOfError,
      colour: COLOURS[row.kind],
    };
  });
  const lines = comparisonLines(comparison);
  const isAbove = lines > 1;
  // The count is only a guide to the scale. A mean's labels are wider, and need it lower.
  const ticks = statistic === "mean" ? 2.5 : 3;
  return draw(canvas, {
    height: ROW + heightOfRow(lines) * rows.length,
    marginTop: ROW,
    marginBottom: 0,
    marginLeft: isAbove ? 10 : LABEL_WIDTH + 10,
    marginRight: 18,
    x: { inset: 6 },
    y: { type: "band", domain: [...rows.keys()], padding: 0 },
    color: { type: "identity" },
    marks: [
      gridX({ ...GRID, ticks }),
      axisX({
        ...AXIS,
        anchor: "top",
        ticks,
        label: null,
        tickPadding: 7,
        tickFormat: (value: number) =>
          statistic === "mean" ? significant(value) : `${significant(100 * value)}%`,
      }),
      axisY({
        tickSize: 0,
        ...(isAbove ? LABELS_ABOVE : { tickPadding: 10 }),
        label: null,
        fontSize: FONT_SIZE,
        lineWidth: (isAbove ? canvas.width : LABEL_WIDTH) / FONT_SIZE / 1.1,
        textOverflow: "ellipsis-end",
        tickFormat: (row: number) => printable(rows[row].label),
      }),
      ruleX(used, { x: "estimate", stroke: "var(--accent)", strokeDasharray: "4 3" }),
      ruleY(points, { y: "y", x1: "x1", x2: "x2", stroke: "colour", strokeWidth: 2 }),
      dot(points, { y: "y", x: "x", r: 4, fill: "colour" }),
    ],
  });
}
