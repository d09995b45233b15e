import { accurateSum } from "@w/linalg";
import { newton, pointAt } from "./newton.js";
import { type Control, type Problem, type Solution, largestGap } from "./problem.js";
import { after, checkSize } from "./solve.js";

/** Scores move by a gap over this in each round, so their rounding stays near 1e-16 over it. */
const LEAST_SLACK = 1e-8;

/**
 * The weights within the bounds that have the least sum of squared gaps and, among those, are nearest
 * the base weights. The totals marked `exact`, such as the sum of the weights, must be within reach.
 *
 * This is the method of multipliers: each round solves the problem with soft totals, starting from
 * the last round's weights and with less slack. Every round's weights are the nearest for the totals
 * that they reach, and those totals converge on the reachable ones closest to the targets.
 * `"solved"` here means that they have stopped moving; `maxGap` is the gap that remains.
 */
export function solveClosest(
  problem: Problem,
  exact: (column: number) => boolean,
  control: Control,
): Solution {
  const { design, scales, targets, base } = problem;
  checkSize(design.size);
  const baseTotal = accurateSum(base);
  let point = pointAt(problem);
  let reached = targets;
  for (let slack = 0.1, iterations = 0; ; slack = Math.max(LEAST_SLACK, slack / 10)) {
    const softness = scales.map((scale, j) => (exact(j) ? 0 : (slack * scale * scale) / baseTotal));
    const round = newton({ ...problem, softness }, point, after(iterations, control));
    iterations += round.iterations;
    const totals = new Float64Array(design.size);
    design.totals(round.weights, totals);
    const distanceFrom = (others: Float64Array): number =>
      largestGap(
        totals.map((total, j) => total - others[j]),
        scales,
      );
    const settled =
      distanceFrom(reached) <= 2 * control.tolerance &&
      (slack < 1e-5 || distanceFrom(targets) <= control.tolerance);
    if (settled || round.status !== "solved") return { ...round, iterations, maxGap: distanceFrom(targets) };
    [point, reached] = [round, totals];
  }
}
