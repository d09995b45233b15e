import { axisX, axisY, dot, gridY, line, text } from "@observablehq/plot";
import { fixed } from "@w/core/internal";
import type { CapChoice } from "@w/rim/internal";
import type { CapCurve } from "../findings/cap-curve.js";
import { significant } from "../words/figures.js";
import { AXIS, type Canvas, GRID, draw } from "./draw.js";

/** The least room, in points of efficiency, above and below the line, so that a trifle does not look like a cliff. */
const ROOM = 2;

/** Efficiency at each of a few caps, with the one in use picked out. */
export function capChart(canvas: Canvas, { caps, current }: CapCurve): Element {
  const efficiencies = caps.map(({ efficiency }) => efficiency);
  const place = { x: (choice: CapChoice) => caps.indexOf(choice), y: "efficiency" };
  const used = caps.filter(({ cap }) => cap === current);
  return draw(canvas, {
    height: 210,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 40,
    marginRight: 8,
    x: { type: "point", domain: [...caps.keys()], padding: 0.5 },
    y: {
      domain: [
        Math.max(0, Math.min(...efficiencies) - ROOM),
        Math.min(100, Math.max(...efficiencies) + ROOM),
      ],
      nice: 4,
    },
    marks: [
      gridY({ ...GRID, ticks: 4 }),
      axisY({
        ...AXIS,
        ticks: 4,
        label: "Efficiency",
        labelArrow: "none",
        tickFormat: (value: number) => `${value}%`,
      }),
      axisX({
        ...AXIS,
        tickPadding: 7,
        label: "Cap, as a multiple of the mean",
        tickFormat: (k: number) => (caps[k].cap < Infinity ? significant(caps[k].cap, 4) : "none"),
      }),
      line(caps, { ...place, stroke: "var(--accent)", strokeWidth: 2 }),
      dot(caps, { ...place, r: 3.5, fill: "var(--accent)" }),
      dot(used, { ...place, r: 7, stroke: "var(--warm)", strokeWidth: 2 }),
      text(used, {
        ...place,
        text: () => "in use",
        dy: 17,
        fill: "var(--warm)",
        stroke: "var(--surface)",
        fontWeight: 600,
      }),
      text(caps, {
        ...place,
        text: ({ efficiency }: CapChoice) => fixed(efficiency, 1),
        dy: -15,
        fill: "var(--ink)",
        stroke: "var(--surface)",
      }),
    ],
  });
}
