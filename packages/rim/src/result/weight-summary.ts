import { kishSize } from "@w/core/internal";
import type { WeightSummary } from "../rake-result.js";

/** Kish's figures for weights that each stand for so many `people`. Those that stand for nobody count nowhere. */
export function summarize(weights: Float64Array, people?: Float64Array): WeightSummary {
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < weights.length; i++) {
    if (people && people[i] === 0) continue;
    if (weights[i] < min) min = weights[i];
    if (weights[i] > max) max = weights[i];
  }
  // Relative to the largest, so that no square overflows or underflows.
  const unit = 1 / Math.max(max, -min);
  let [rows, sum, squares] = [0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    const count = people ? people[i] : 1;
    const weight = weights[i] * unit;
    rows += count;
    sum += count * weight;
    squares += count * weight * weight;
  }
  const effectiveSampleSize = kishSize(sum, squares);
  return {
    rows,
    efficiency: (100 * effectiveSampleSize) / rows,
    effectiveSampleSize,
    designEffect: rows / effectiveSampleSize,
    min,
    max,
  };
}
