import { arrayOf } from "@w/core/internal";
import { accurateSum } from "@w/linalg";
import { newton, pointAt } from "./newton.js";
import { type Control, type Problem, type Solution, largestGap } from "./problem.js";
import { after, checkSize } from "./solve.js";

/**
 * The least slack (softness of the totals) that is safe at this gap. A round moves the scores by about
 * `gap / slack`, and large scores lose digits, so slack may shrink only as the gap does. It must shrink then,
 * since a weight that tends to zero leaves a gap about as large as the slack.
 */
function leastSlack(gap: number): number {
  return Math.min(1e-8, Math.max(1e-12, 1e-4 * gap));
}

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
  const baseTotal = accurateSum(arrayOf(base));
  let point = pointAt(problem);
  let reached = targets;
  for (let slack = 0.1, iterations = 0; ;) {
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
    const maxGap = distanceFrom(targets);
    const settled =
      distanceFrom(reached) <= 2 * control.tolerance && (slack < 1e-5 || maxGap <= control.tolerance);
    if (settled || round.status !== "solved") return { ...round, iterations, maxGap };
    [point, reached, slack] = [round, totals, Math.max(leastSlack(maxGap), slack / 10)];
  }
}
