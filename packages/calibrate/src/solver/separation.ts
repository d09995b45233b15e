import { arrayOf } from "@w/core/internal";
import { dot } from "@w/linalg";
import type { Problem, Proof, UnitBounds } from "./problem.js";

/** A separation smaller than this, as a gap, could be rounding, and proves nothing. */
const LEAST_PROVEN_GAP = 2e-12;

/** `support` where every bound is finite, without a branch; otherwise, not a finite number. */
function boundedSupport({ lower, upper }: UnitBounds, scores: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < scores.length; i++) {
    const positive = (scores[i] + Math.abs(scores[i])) / 2;
    sum += upper[i] * positive + lower[i] * (scores[i] - positive);
  }
  return sum;
}

/** The most that `sum(scores · w)` can be for weights within the bounds, or a number above it. */
function support(problem: Problem, scores: Float64Array): number {
  const { bounds, distance, mass } = problem;
  const base = arrayOf(problem.base);
  const quick = bounds && Number.isFinite(bounds.upper[0]) ? boundedSupport(bounds, scores) : NaN;
  if (Number.isFinite(quick)) return quick;
  let bounded = 0;
  let steepest = 0;
  for (let i = 0; i < scores.length; i++) {
    if (base[i] === 0) continue;
    const score = scores[i];
    const lower = bounds ? bounds.lower[i] : distance.floor * base[i];
    const extreme = score > 0 ? (bounds ? bounds.upper[i] : Infinity) : lower;
    if (Number.isFinite(extreme)) bounded += extreme * score;
    else steepest = Math.max(steepest, Math.abs(score));
  }
  // Unbounded units add the most if all of the problem's `mass` goes to the one with the best score.
  return bounded + steepest * mass;
}

/** How far the targets lie beyond every reachable total in a direction. Positive means infeasible. */
export function separation(problem: Problem, { direction, scores }: Omit<Proof, "leastGap">): number {
  return dot(problem.targets, direction) - support(problem, scores);
}

/** A proof of infeasibility, if `direction`, whose `X y` is `scores`, gives one. */
export function proofFrom(
  problem: Problem,
  direction: Float64Array,
  scores: Float64Array,
): Proof | undefined {
  const length = direction.reduce((sum, y, j) => sum + Math.abs(y) * problem.scales[j], 0);
  const leastGap = separation(problem, { direction, scores }) / length;
  return leastGap > LEAST_PROVEN_GAP ? { direction, scores, leastGap } : undefined;
}
