import { explainWithLimits } from "./diagnosis/explain-limits.js";
import { clashingPeople } from "./diagnosis/within-limits.js";
import type { PartOutcome } from "./part-outcome.js";
import { type PlanTotals, planTotals } from "./plan/plan-totals.js";
import type { Part, Plan } from "./plan/plan.js";
import type { RakeResult } from "./rake-result.js";
import { assembleResult } from "./result/assemble-result.js";
import { solvePlan } from "./solve-plan.js";

/** A plan, solved. */
export interface SolvedPlan {
  readonly plan: Plan;
  readonly totals: PlanTotals;
  readonly outcomes: readonly PartOutcome[];
  readonly result: RakeResult;
}

/** A plan that no weights fit, and its parts that are proven impossible. */
interface ImpossiblePlan {
  readonly totals: PlanTotals;
  readonly impossible: readonly Part[];
}

function attempt(plan: Plan): SolvedPlan | ImpossiblePlan {
  const totals = planTotals(plan);
  if (clashingPeople(plan, totals) > 0) return { totals, impossible: plan.parts };
  const outcomes = solvePlan(plan, totals);
  const impossible = outcomes.filter(({ status }) => status === "infeasible").map(({ part }) => part);
  if (impossible.length > 0) return { totals, impossible };
  return { plan, totals, outcomes, result: assembleResult(plan, totals, outcomes) };
}

/** Solves a plan, or gives `undefined` if its targets cannot be met. That is quicker than finding out why. */
export function tryRaking(plan: Plan): SolvedPlan | undefined {
  const outcome = attempt(plan);
  return "result" in outcome ? outcome : undefined;
}

/** Solves a plan, or throws the reason why not. */
export function rakePlan(plan: Plan): SolvedPlan {
  const outcome = attempt(plan);
  if ("result" in outcome) return outcome;
  throw explainWithLimits(plan, outcome.totals, outcome.impossible);
}
