// A cover of a range is a path from its lower edge to its upper one, on which each published band is a step.
import type { Span } from "./dimension.js";

export interface PublishedBand extends Span {
  readonly category: number;
}

/** A band in a cover, and how much of it is taken: 1, -1 where it is taken away, or a part. */
export interface Piece {
  readonly category: number;
  readonly factor: number;
}

interface CoverMove extends Piece {
  readonly to: number;
  readonly cost: number;
}

/** Bands are added if they can be, and otherwise subtracted, before any is split. The narrowest is split. */
const COSTS = { add: 1, subtract: 1e3, split: 1e6 };

function stepsFrom(bands: readonly PublishedBand[], span: Span, prorate: boolean): Map<number, CoverMove[]> {
  const steps = new Map<number, CoverMove[]>();
  const add = (from: number, step: CoverMove): void =>
    void steps.set(from, [...(steps.get(from) ?? []), step]);
  for (const { from, below, category } of bands) {
    add(from, { to: below, category, factor: 1, cost: COSTS.add });
    add(below, { to: from, category, factor: -1, cost: COSTS.subtract });
    const [start, end, width] = [Math.max(from, span.from), Math.min(below, span.below), below - from];
    if (prorate && start < end && end - start < width && Number.isFinite(width))
      add(start, { to: end, category, factor: (end - start) / width, cost: COSTS.split * width });
  }
  return steps;
}

/** The bands that count each number in a span exactly once, by Dijkstra's method. */
export function cover(bands: readonly PublishedBand[], span: Span, prorate: boolean): Piece[] | undefined {
  const steps = stepsFrom(bands, span, prorate);
  const best = new Map<number, { cost: number; from?: number; step?: CoverMove }>([[span.from, { cost: 0 }]]);
  const waiting = new Set([span.from]);
  const costOf = (edge: number): number => best.get(edge)?.cost ?? Infinity;
  while (waiting.size > 0) {
    const edge = [...waiting].reduce((a, b) => (costOf(b) < costOf(a) ? b : a));
    if (edge === span.below) break;
    waiting.delete(edge);
    for (const step of steps.get(edge) ?? []) {
      if (costOf(edge) + step.cost >= costOf(step.to)) continue;
      best.set(step.to, { cost: costOf(edge) + step.cost, from: edge, step });
      waiting.add(step.to);
    }
  }
  const pieces: Piece[] = [];
  for (let at = best.get(span.below); at?.step && at.from !== undefined; at = best.get(at.from))
    pieces.push(at.step);
  return pieces.length > 0 ? pieces.reverse() : undefined;
}

/** Spans with those that touch joined into one. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last?.below === span.from) joined[joined.length - 1] = { from: last.from, below: span.below };
    else joined.push(span);
  }
  return joined;
}
