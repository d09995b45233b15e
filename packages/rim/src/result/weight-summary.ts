import { kishSize } from "@w/core/internal";
import type { WeightSummary } from "../rake-result.js";

/** Figures that a pass over the weights adds to. The sums are of each weight times `unit`. */
interface WeightSums {
  readonly unit: number;
  min: number;
  max: number;
  rows: number;
  sum: number;
  squares: number;
}

/** Squares of numbers within this factor of 1 neither overflow nor underflow. */
const SAFE_RANGE = 1e100;

function addWeights(weights: Float64Array, people: Float64Array | undefined, sums: WeightSums): WeightSums {
  for (let i = 0; i < weights.length; i++) {
    const count = people ? people[i] : 1;
    if (count === 0) continue;
    sums.min = weights[i] < sums.min ? weights[i] : sums.min;
    sums.max = weights[i] > sums.max ? weights[i] : sums.max;
    const weight = weights[i] * sums.unit;
    sums.rows += count;
    sums.sum += count * weight;
    sums.squares += count * weight * weight;
  }
  return sums;
}

/** Kish's figures for weights that each stand for so many `people`. Those that stand for nobody count nowhere. */
export function summarize(weights: Float64Array, people?: Float64Array): WeightSummary {
  const sumsIn = (unit: number): WeightSums =>
    addWeights(weights, people, { unit, min: Infinity, max: -Infinity, rows: 0, sum: 0, squares: 0 });
  const plain = sumsIn(1);
  const largest = Math.max(plain.max, -plain.min);
  const { min, max, rows, sum, squares } =
    largest < SAFE_RANGE && largest > 1 / SAFE_RANGE ? plain : sumsIn(1 / largest);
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
