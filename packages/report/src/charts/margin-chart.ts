// This one chart is drawn without Plot. The app draws it for every variable on every edit, and on its first screen.
import { printable } from "@w/core/internal";
import { ticks } from "d3-array";
import type { LevelMargin, VariableMargins } from "../findings/margins.js";
import { significant } from "../words/figures.js";
import type { Canvas } from "./draw.js";
import { LABELS_ABOVE, ROW, heightOfRow, linesFor, shortened } from "./label-rows.js";

const CHARACTERS_A_LINE = 14;
/** Two charts of this height fit a printed page, with their headings. */
const MOST_HEIGHT = 390;
const LABEL_WIDTH = 96;
const FONT_SIZE = 12;
/** Keeps the grid's lines out of a label that lies across them. */
const HALO = { stroke: LABELS_ABOVE.textStroke, "stroke-width": 3, "paint-order": "stroke" };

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

type Attributes = Readonly<Record<string, string | number>>;

function shape({ document }: Canvas, name: string, attributes: Attributes, text?: string): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes))
    element.setAttribute(key, String(typeof value === "number" ? Math.round(100 * value) / 100 : value));
  if (text !== undefined) element.textContent = text;
  return element;
}

/** A dot plot of some of a variable's levels, on the scale of them all: unweighted, target and weighted. */
export function marginChart(
  canvas: Canvas,
  variable: VariableMargins,
  levels: readonly LevelMargin[],
): Element {
  const { width } = canvas;
  const height = ROW + rowHeight(variable) * levels.length;
  const isMean = variable.kind === "mean";
  const isAbove = marginLines(variable) > 1;
  const [left, right] = [isAbove ? 10 : LABEL_WIDTH + 10, width - 18];
  const [low, high] = domainOf(variable);
  const xOf = (value: number): number => left + ((right - left) * (value - low)) / (high - low || 1);
  const line = (x1: number, y1: number, x2: number, y2: number, colour: string, more?: Attributes): Element =>
    shape(canvas, "line", { x1, y1, x2, y2, stroke: `var(--${colour})`, ...more });

  const axis = ticks(low, high, isMean ? 3 : 4).flatMap((value) => [
    line(xOf(value), ROW, xOf(value), height, "line"),
    shape(
      canvas,
      "text",
      { x: xOf(value), y: ROW - 7, fill: "var(--muted)", "text-anchor": "middle" },
      isMean ? significant(value) : `${significant(100 * value)}%`,
    ),
  ]);
  const rows = levels.flatMap(({ label, unweighted, target, weighted }, row) => {
    const y = ROW + rowHeight(variable) * (row + 0.5);
    const place: Attributes = isAbove
      ? { x: left + LABELS_ABOVE.dx, y: y + LABELS_ABOVE.dy, ...HALO }
      : { x: LABEL_WIDTH, y, "text-anchor": "end" };
    const text = shortened(printable(label), (isAbove ? width : LABEL_WIDTH) / FONT_SIZE);
    const dot = (value: number, paint: Attributes): Element =>
      shape(canvas, "circle", { cx: xOf(value), cy: y, r: 4, ...paint });
    return [
      line(left, y, right, y, "line", { "stroke-dasharray": "2 2" }),
      shape(canvas, "text", { ...place, dy: "0.32em", "font-size": FONT_SIZE }, text),
      line(xOf(unweighted), y, xOf(weighted), y, "accent", { "stroke-opacity": 0.3, "stroke-width": 3 }),
      dot(unweighted, { fill: "var(--surface)", stroke: "var(--warm)", "stroke-width": 1.75 }),
      line(xOf(target), y - 8, xOf(target), y + 8, "ink", { "stroke-width": 1.5 }),
      dot(weighted, { fill: "var(--accent)" }),
    ];
  });
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = shape(canvas, "svg", { ...size, fill: "currentColor", "aria-hidden": "true" });
  svg.append(...axis, ...rows);
  return svg;
}
