// The regression on the calibration variables, whose residuals give a calibrated figure its linearised variance.
import { arrayOf } from "@w/core/internal";
import { cholesky, solveLower, solveLowerTransposed } from "@w/linalg";
import type { Problem } from "./solver/problem.js";

/** A pivot this small beside its diagonal marks a column that others imply, as the last level of a second variable is. */
const REDUNDANT = 1e-11;
/** A weight within this many mean weights of a bound has reached it. */
const NEAR_BOUND = 1e-7;
/** How much a row at a bound counts. It decides only what the free rows leave open. */
const FAINT = 1e-7;
/** The ridge that picks, among equally good coefficients, those that are least in the gaps' own measure. */
const RIDGE = 1e-9;

/**
 * The part of its base weight with which a row counts in the regression. A row held at a bound, or at 0, cannot
 * move to make up for a change in the sample, so it has no say in how the others do.
 */
export function shareInRegression(
  weight: number,
  floor: number,
  cap: number,
  meanWeight: number,
  meetsTargets: boolean,
): number {
  const near = NEAR_BOUND * meanWeight;
  if (weight > floor + near && weight < cap - near) return 1;
  return weight !== 0 && meetsTargets ? FAINT : 0;
}

/**
 * Factors the normal equations under each unit's weight. The function returned turns the weighted totals of some
 * values into their coefficients, in place.
 *
 * Where the targets are out of reach, `isExact` marks the totals that are met all the same. The others move with
 * the sample, in just the directions that the free rows cannot; the ridge leaves those unfitted.
 */
export function regressionSolver(
  { design, scales, base }: Problem,
  weights: Float64Array,
  isExact?: (column: number) => boolean,
): (totals: Float64Array) => void {
  const { size } = design;
  const factor = new Float64Array(size * size);
  design.gram(weights, factor);
  if (isExact) {
    const total = arrayOf(base).reduce((sum, each) => sum + each, 0) || 1;
    for (let j = 0; j < size; j++) if (!isExact(j)) factor[j * size + j] += (RIDGE * scales[j] ** 2) / total;
  }
  cholesky(factor, size, REDUNDANT);
  return (totals) => {
    solveLower(factor, size, totals);
    solveLowerTransposed(factor, size, totals);
  };
}
