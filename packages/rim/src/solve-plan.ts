import {
  type Control,
  type Solution,
  aiming,
  restoreTotal,
  solveClosest,
  solveWithin,
} from "@w/calibrate/internal";
import type { RakeOptions } from "@w/schemes";
import type { PartOutcome } from "./part-outcome.js";
import type { PlanTotals } from "./plan/plan-totals.js";
import { totalOf } from "./plan/part-problem.js";
import type { Plan } from "./plan/plan.js";
import { rakingProblem } from "./plan/raking-problem.js";
import { withReachableSizes } from "./plan/reachable-sizes.js";
import { rerakeSmallPart } from "./rerake-small-part.js";

const TOLERANCE = 1e-10;

export function controlOf({ tolerance = TOLERANCE, maxIterations = 1000, onProgress }: RakeOptions): Control {
  return { tolerance, maxIterations, onProgress };
}

/**
 * Solves each part for the table's or a replicate's totals, starting from earlier outcomes on the same plan
 * where given. It throws only for a limit: a part that cannot be solved says so in its status.
 */
export function solvePlan(plan: Plan, given: PlanTotals, from?: readonly PartOutcome[]): PartOutcome[] {
  const { options } = plan.binding;
  const control = controlOf(options);
  const reachable = options.closest ? withReachableSizes(plan, given) : undefined;
  const totals = reachable ?? given;
  return plan.parts.map((part, p): PartOutcome => {
    const earlier = from?.[p];
    const quick =
      earlier?.status === "solved" && earlier.part === part && rerakeSmallPart(plan, totals, earlier);
    if (quick) return quick;
    const problem = rakingProblem(plan, part, totals);
    const closest = (): Solution => {
      const withTotals = rakingProblem(plan, part, totals, true);
      return solveClosest(withTotals, withTotals.isExact, aiming(control));
    };
    const isWarm = earlier?.status === "solved" && earlier.multipliers.length === problem.design.size;
    const solution = solveWithin(
      problem,
      isWarm ? { ...control, start: earlier.multipliers } : control,
      closest,
    );
    const isClosest = reachable && solution.status === "infeasible";
    let best = isClosest ? closest() : solution;
    if (control.tolerance > TOLERANCE)
      best = restoreTotal(problem, best, totalOf(part.blocks, totals.blockTotals));
    const { multipliers, scores, factors, weights, maxGap, iterations, proof } = best;
    const status = isClosest && best.status === "solved" ? "closest" : best.status;
    return { status, multipliers, scores, factors, weights, maxGap, iterations, proof, part, problem };
  });
}
