import { arrayOf } from "@w/core/internal";
import { dot } from "@w/linalg";
import { pseudoInverse } from "@w/linalg/spectral";
import type { DesignMatrix } from "../design/design.js";
import { type Control, type Problem, type Solution, largestGap } from "./problem.js";
import { type Trial, emptyTrial, evaluate, moveTrial } from "./trial.js";

/**
 * The matrix `Z` of generalised calibration: the factors depend on its columns, while the totals are those of
 * `X`.
 */
export interface Instruments {
  readonly design: DesignMatrix;
  readonly columns: readonly Float64Array[];
  /** Each column's typical size, which keeps the Jacobian well scaled. */
  readonly scales: Float64Array;
}

const SMALLEST_STEP = 2 ** -40;

function gapsAt({ design, targets, scales }: Problem, { weights }: Trial): Float64Array {
  const totals = new Float64Array(design.size);
  design.totals(weights, totals);
  return totals.map((total, j) => (total - targets[j]) / scales[j]);
}

/** Newton's step for `X' w = targets`, by the pseudo-inverse of the scaled Jacobian `X' diag(slopes) Z`. */
function stepFor(
  { design, scales }: Problem,
  instruments: Instruments,
  slopes: Float64Array,
  gaps: Float64Array,
): Float64Array {
  const { size } = design;
  const jacobian = new Float64Array(size * size);
  const totals = new Float64Array(size);
  const products = new Float64Array(design.units);
  instruments.columns.forEach((column, k) => {
    for (let i = 0; i < products.length; i++) products[i] = (slopes[i] * column[i]) / instruments.scales[k];
    design.totals(products, totals);
    for (let j = 0; j < size; j++) jacobian[j * size + k] = totals[j] / scales[j];
  });
  const inverse = pseudoInverse(jacobian, size, 1e-12);
  return instruments.scales.map((scale, k) => -dot(inverse.subarray(k * size, (k + 1) * size), gaps) / scale);
}

/**
 * Solves `X' w = targets` for `w = clip(base · F(q · Z λ))`. These equations are the gradient of no
 * convex function, so each step is halved until the sum of squared gaps falls, and failure proves nothing.
 */
export function instrumentedNewton(
  problem: Problem,
  instruments: Instruments,
  control: Control,
): Omit<Solution, "multipliers" | "status"> {
  const { design } = problem;
  const trials = [emptyTrial(design.units), emptyTrial(design.units)];
  const change = new Float64Array(design.units);
  const ones = problem.scales.map(() => 1);
  evaluate(problem, trials[0]);
  let gaps = gapsAt(problem, trials[0]);

  const descend = (slopes: Float64Array): boolean => {
    instruments.design.apply(stepFor(problem, instruments, slopes, gaps), change);
    for (let step = 1; step >= SMALLEST_STEP; step /= 2) {
      moveTrial(problem, trials, change, step);
      const next = gapsAt(problem, trials[1]);
      if (dot(next, next) < (1 - 1e-4 * step) * dot(gaps, gaps)) {
        gaps = next;
        trials.reverse();
        return true;
      }
    }
    return false;
  };

  let iterations = 0;
  while (largestGap(gaps, ones) > control.tolerance && iterations < control.maxIterations) {
    iterations++;
    // Rows held at a bound have slope 0, which can make the Jacobian singular. Giving them a small slope lets
    // the step free them.
    const { slopes } = trials[0];
    if (
      !descend(slopes) &&
      ![1e-3, 1].some((lent) => descend(slopes.map((slope, i) => slope + lent * arrayOf(problem.base)[i])))
    )
      break;
  }
  return {
    factors: trials[0].factors,
    weights: trials[0].weights,
    maxGap: largestGap(gaps, ones),
    iterations,
  };
}
