import {
  type Control,
  type Solution,
  aiming,
  restoreTotal,
  solveClosest,
  solveWithin,
} from "@w/calibrate/internal";
import type { RakeOptions } from "@w/schemes";
import type { PlanTotals } from "./plan/plan-totals.js";
import { totalOf } from "./plan/part-problem.js";
import type { Part, Plan } from "./plan/plan.js";
import { type RakingProblem, rakingProblem } from "./plan/raking-problem.js";
import { withReachableSizes } from "./plan/reachable-sizes.js";

/** What became of one part. */
export interface PartOutcome extends Omit<Solution, "status"> {
  /** `"closest"` is an infeasible part that was given its closest weights, as the option of that name asks. */
  readonly status: Solution["status"] | "closest";
  readonly part: Part;
  readonly problem: Pick<RakingProblem, "base" | "baseScale" | "factorRange" | "zeroed">;
}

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
    const problem = rakingProblem(plan, part, totals);
    const closest = (): Solution => {
      const withTotals = rakingProblem(plan, part, totals, true);
      return solveClosest(withTotals, withTotals.isExact, aiming(control));
    };
    const earlier = from?.[p];
    const isWarm = earlier?.status === "solved" && earlier.multipliers.length === problem.design.size;
    const solution = solveWithin(
      problem,
      { ...control, start: isWarm ? earlier.multipliers : undefined },
      closest,
    );
    const isClosest = reachable && solution.status === "infeasible";
    let best = isClosest ? closest() : solution;
    if (control.tolerance > TOLERANCE)
      best = restoreTotal(problem, best, totalOf(part.blocks, totals.blockTotals));
    return {
      ...best,
      status: isClosest && best.status === "solved" ? "closest" : best.status,
      part,
      problem,
    };
  });
}
