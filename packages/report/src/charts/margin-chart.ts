import { axisX, axisY, dot, gridX, gridY, ruleY, tickX } from "@observablehq/plot";
import { printable } from "@w/core/internal";
import type { LevelMargin, VariableMargins } from "../findings/margins.js";
import { significant } from "../words/figures.js";
import { AXIS, type Canvas, GRID, draw } from "./draw.js";
import { LABELS_ABOVE, ROW, heightOfRow, linesFor } from "./label-rows.js";

const CHARACTERS_A_LINE = 14;
/** Two charts of this height fit a printed page, with their headings. */
const MOST_HEIGHT = 390;
const LABEL_WIDTH = 96;
const FONT_SIZE = 12;

/** How many lines of text each of a variable's rows has room for. */
export function marginLines({ levels }: VariableMargins): number {
  return linesFor(levels, CHARACTERS_A_LINE);
}

const rowHeight = (variable: VariableMargins): number => heightOfRow(marginLines(variable));

/** A variable's levels in even runs, none of which a printed page need break. */
export function marginPages(variable: VariableMargins): LevelMargin[][] {
  const { levels } = variable;
  const pages = Math.ceil(levels.length / Math.floor(MOST_HEIGHT / rowHeight(variable)));
  const start = (page: number): number => Math.ceil((page * levels.length) / pages);
  return Array.from({ length: pages }, (_, page) => levels.slice(start(page), start(page + 1)));
}

function domainOf({ kind, levels }: VariableMargins): [number, number] {
  const values = levels.flatMap(({ unweighted, target, weighted }) => [unweighted, target, weighted]);
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (kind === "share") return [Math.min(0, low), Math.min(Math.max(1, high), 1.08 * high)];
  const room = Math.max((high - low) / 2, 0.05 * Math.abs(high)) || 1;
  return [low - room, high + room];
}

/** A dot plot of some of a variable's levels, on the scale of them all: unweighted, target and weighted. */
export function marginChart(
  canvas: Canvas,
  variable: VariableMargins,
  levels: readonly LevelMargin[],
): Element {
  const y = (_: unknown, row: number): number => row;
  const isMean = variable.kind === "mean";
  const ticks = isMean ? 3 : 4;
  const isAbove = marginLines(variable) > 1;
  const labelPlace = isAbove ? LABELS_ABOVE : { tickPadding: 10 };
  return draw(canvas, {
    height: ROW + rowHeight(variable) * levels.length,
    marginTop: ROW,
    marginBottom: 0,
    marginLeft: isAbove ? 10 : LABEL_WIDTH + 10,
    marginRight: 18,
    x: { domain: domainOf(variable) },
    y: { type: "band", domain: [...levels.keys()], padding: 0 },
    marks: [
      gridX({ ...GRID, ticks }),
      gridY({ ...GRID, strokeDasharray: "2 2" }),
      axisX({
        ...AXIS,
        anchor: "top",
        ticks,
        label: null,
        tickPadding: 7,
        tickFormat: (value: number) => (isMean ? significant(value) : `${significant(100 * value)}%`),
      }),
      axisY({
        tickSize: 0,
        ...labelPlace,
        label: null,
        fontSize: FONT_SIZE,
        lineWidth: (isAbove ? canvas.width : LABEL_WIDTH) / FONT_SIZE / 1.1,
        textOverflow: "ellipsis-middle",
        tickFormat: (row: number) => printable(levels[row].label),
      }),
      ruleY(levels, {
        y,
        x1: "unweighted",
        x2: "weighted",
        stroke: "var(--accent)",
        strokeOpacity: 0.3,
        strokeWidth: 3,
      }),
      dot(levels, {
        y,
        x: "unweighted",
        r: 4,
        stroke: "var(--warm)",
        fill: "var(--surface)",
        strokeWidth: 1.75,
      }),
      tickX(levels, {
        y,
        x: "target",
        stroke: "var(--ink)",
        strokeWidth: 1.5,
        inset: rowHeight(variable) / 2 - 8,
      }),
      dot(levels, { y, x: "weighted", r: 4, fill: "var(--accent)" }),
    ],
  });
}
