import { type PlotOptions, plot } from "@observablehq/plot";

/** Where a chart is drawn. Its colours are the page's `--ink`, `--muted`, `--line`, `--surface`, `--accent` and `--warm`. */
export interface Canvas {
  readonly document: Document;
  readonly width: number;
}

export const GRID = { stroke: "var(--line)", strokeOpacity: 1 } as const;
export const AXIS = { tickSize: 0, color: "var(--muted)" } as const;

/** A chart as an SVG element. The page around it gives it a text alternative. */
export function draw(canvas: Canvas, options: PlotOptions): Element {
  const svg = plot({ ...canvas, className: "plot", figure: false, ...options });
  // A style sheet in each chart would swell the report, and break the app's content security policy.
  svg.querySelector("style")?.remove();
  svg.setAttribute("aria-hidden", "true");
  return svg;
}
