import { type Amounts, type Factor, arrayOf, kernel } from "@w/core/internal";
import { type Control, type Problem, type Solution, largestGap } from "./problem.js";

/** Sets `factors` to `weights / base`, and to 0 where the base is. */
export function divide(weights: Float64Array, base: Amounts, factors: Float64Array): Float64Array {
  kernel("divide", factors.length, weights, base, factors);
  return factors;
}

/**
 * One sweep of iterative proportional fitting: scales `weights` to the `targets` of each factor in turn, and
 * multiplies each level's entry of `ratios` by what its weights were. `totals` are those of the weights beforehand.
 */
export function sweep(
  factors: readonly Factor[],
  weights: Float64Array,
  totals: Float64Array,
  targets: Float64Array,
  ratios: Float64Array,
): void {
  const most = factors.reduce((largest, { size }) => Math.max(largest, size), 0);
  const [own, sums] = [new Float64Array(most), totals.slice(0, most)];
  for (let v = 0, column = 0; v < factors.length; v++) {
    const { size } = factors[v];
    for (let level = 0; level < size; level++, column++) {
      own[level] = sums[level] > 0 && targets[column] > 0 ? targets[column] / sums[level] : 1;
      ratios[column] *= own[level];
    }
    const next = factors[(v + 1) % factors.length];
    kernel("scaleAndSumNext", weights.length, [factors[v]], [next], weights, weights, own, sums.fill(0));
  }
}

/**
 * Carries on from a stalled fit by sweeps alone, where there are too many levels for Newton's method. They are slow,
 * but targets that disagree a little are then missed only a little.
 */
export function sweepOn(
  problem: Problem,
  factors: readonly Factor[],
  from: Solution,
  control: Control,
): Solution {
  const { design, targets, scales } = problem;
  const base = arrayOf(problem.base);
  const isStart = Number.isFinite(from.maxGap);
  const weights = (isStart ? from.weights : base).slice();
  const ratios = from.multipliers.map((multiplier) => (isStart ? Math.exp(multiplier) : 1));
  const totals = new Float64Array(design.size);
  const measure = (): number => {
    design.totals(weights, totals);
    return largestGap(
      totals.map((total, j) => total - targets[j]),
      scales,
    );
  };
  let [maxGap, iterations] = [measure(), 0];
  while (maxGap > control.tolerance && iterations < control.maxIterations) {
    sweep(factors, weights, totals, targets, ratios);
    maxGap = measure();
    iterations++;
    control.onProgress?.({ iteration: iterations, maxGap });
  }
  const status = maxGap <= control.tolerance ? "solved" : "stalled";
  return {
    status,
    multipliers: ratios.map(Math.log),
    factors: divide(weights, base, new Float64Array(base.length)),
    weights,
    maxGap,
    iterations,
  };
}
