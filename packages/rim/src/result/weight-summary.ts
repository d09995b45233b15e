import { type Amounts, Ones, kernel, kishSize } from "@w/core/internal";
import type { WeightSummary } from "../rake-result.js";

/** Squares of numbers within this factor of 1 neither overflow nor underflow. */
const SAFE_RANGE = 1e100;

/** Kish's figures for weights that each stand for so many `people`. Those that stand for nobody count nowhere. */
export function summarize(weights: Float64Array, people: Amounts = new Ones(weights.length)): WeightSummary {
  const figuresIn = (unit: number): Float64Array => {
    const figures = Float64Array.of(Infinity, -Infinity, 0, 0, 0);
    kernel("summarize", weights.length, weights, people, unit, figures);
    return figures;
  };
  const plain = figuresIn(1);
  const largest = Math.max(-plain[0], plain[1]);
  const [min, max, rows, sum, squares] =
    largest < SAFE_RANGE && largest > 1 / SAFE_RANGE ? plain : figuresIn(1 / largest);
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
