import { accurateSum } from "@w/linalg";
import type { DesignMatrix } from "../design/design.js";
import { logit } from "./distance.js";
import { newton, pointAt } from "./newton.js";
import { notConverged } from "./not-converged.js";
import type { Problem } from "./problem.js";
import { checkSize } from "./solve.js";

/** A fitted logistic regression. */
export interface LogisticFit {
  /** A fit under other weights can start from these. */
  readonly multipliers: Float64Array;
  /** A unit's fitted `(1 - p) / p`. */
  oddsAgainst(unit: number): number;
  /** A unit whose fitted probability is on its way to 0 or 1, as the outcomes can be told apart there; or -1 if none is. */
  separatedUnit(): number;
}

/** Between 0 and 2, the bounded distance is `F(u) = 2 / (1 + exp(-2u))`: twice a probability whose log odds are `2u`. */
const LOGISTIC = logit(0, 2);
/** The gap to aim for, and the largest to accept where rounding stops the iteration short of it. */
const [TOLERANCE, ACCEPTABLE] = [1e-12, 1e-9];
/** A separated unit ends with a score beyond this, and each further step moves it by about a half. */
const FAR_SCORE = 4;

/**
 * Fits a logistic regression of `outcomes`, which are 0 or 1, under the weights `masses`. Its score equations,
 * `X' (m p) = X' (m y)`, are a calibration of the weights `m / 2` to the totals `X' (m y)`.
 */
export function fitLogistic(
  design: DesignMatrix,
  masses: Float64Array,
  outcomes: Uint8Array,
  start?: Float64Array,
): LogisticFit {
  checkSize(design.size);
  const [base, targets] = [new Float64Array(masses.length), new Float64Array(design.size)];
  for (let unit = 0; unit < base.length; unit++) base[unit] = masses[unit] * outcomes[unit];
  design.totals(base, targets);
  for (let unit = 0; unit < base.length; unit++) base[unit] = masses[unit] / 2;
  const mass = accurateSum(masses) || 1;
  const scales = new Float64Array(design.size).fill(mass);
  const problem: Problem = { design, distance: LOGISTIC, base, targets, scales, mass: Infinity };

  const solution = newton(problem, pointAt(problem, start), { tolerance: TOLERANCE, maxIterations: 200 });
  const { multipliers, scores, iterations, maxGap } = solution;
  if (!(maxGap <= ACCEPTABLE)) throw notConverged(iterations, maxGap, ACCEPTABLE);
  return {
    multipliers,
    oddsAgainst: (unit) => Math.exp(Math.min(-2 * scores[unit], 200)),
    separatedUnit() {
      const isFar = (unit: number): boolean => base[unit] > 0 && Math.abs(scores[unit]) > FAR_SCORE;
      if (!scores.some((_, unit) => isFar(unit))) return -1;
      const further = newton(problem, solution, { tolerance: 0, maxIterations: 2 });
      return further.scores.findIndex((score, unit) => isFar(unit) && Math.abs(score - scores[unit]) > 0.05);
    },
  };
}
