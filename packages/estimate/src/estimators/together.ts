import type { Statistic } from "./estimator.js";
import { sideBySide } from "./side-by-side.js";

/** The figures of several statistics as one, each one's after the last's. */
export function inTurn(parts: readonly Statistic[]): Statistic {
  if (parts.length === 1) return parts[0];
  const half = parts.length >> 1;
  const [a, b] = [inTurn(parts.slice(0, half)), inTurn(parts.slice(half))];
  return { ...sideBySide(a, b), figures: [...a.figures, ...b.figures] };
}

/** Statistics that have a figure for each of the same domains as one, listed domain by domain. */
export function byDomain(parts: readonly Statistic[]): Statistic {
  const all = inTurn(parts);
  const { size, figures, fromSums } = all;
  const places = figures.map((_, k) => (k % parts.length) * parts[0].size + Math.floor(k / parts.length));
  const reordered = (values: Float64Array): Float64Array =>
    Float64Array.from(places, (place) => values[place]);
  return {
    size,
    figures: places.map((place) => figures[place]),
    valuesAt: (weights) => reordered(all.valuesAt(weights)),
    influence(k, out) {
      all.influence(places[k], out);
    },
    fromSums: fromSums && { sums: fromSums.sums, values: (sums) => reordered(fromSums.values(sums)) },
  };
}
