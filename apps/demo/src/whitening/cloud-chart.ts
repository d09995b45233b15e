import { axisX, axisY, dot, gridX, gridY, line } from "@observablehq/plot";
import { AXIS, type Canvas, GRID, draw } from "@w/report/internal/charts";
import type { CloudPoint } from "./cloud.js";

const REACH = 5;
const MOST_SIDE = 420;
const TICKS = { ticks: [-4, -2, 0, 2, 4] };

/** The points two standard deviations from the centre of a whitened cloud. */
export const RING: readonly CloudPoint[] = Array.from({ length: 65 }, (_, k) => [
  2 * Math.cos((k * Math.PI) / 32),
  2 * Math.sin((k * Math.PI) / 32),
]);

/** A square scatter plot, with a ring drawn over it. */
export function cloudChart(
  canvas: Canvas,
  points: readonly CloudPoint[],
  ring: readonly CloudPoint[],
): Element {
  const side = Math.min(canvas.width, MOST_SIDE);
  const scale = { domain: [-REACH, REACH] };
  return draw(canvas, {
    width: side,
    height: side,
    margin: 22,
    x: scale,
    y: scale,
    marks: [
      gridX({ ...GRID, ...TICKS }),
      gridY({ ...GRID, ...TICKS }),
      axisX({ ...AXIS, ...TICKS, label: null }),
      axisY({ ...AXIS, ...TICKS, label: null }),
      dot(points, { r: 2.75, fill: "var(--accent)", fillOpacity: 0.55, clip: true }),
      line(ring, { stroke: "var(--warm)", strokeWidth: 2, clip: true }),
    ],
  });
}
