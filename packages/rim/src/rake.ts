import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { explain } from "./diagnosis/explain.js";
import { type PlanTotals, planTotals } from "./plan/plan-totals.js";
import { planRaking } from "./plan/make-plan.js";
import type { Plan } from "./plan/plan.js";
import type { RakeResult } from "./rake-result.js";
import { assembleResult } from "./result/assemble-result.js";
import { type PartOutcome, solvePlan } from "./solve-plan.js";

/** A plan, solved. */
export interface SolvedPlan {
  readonly plan: Plan;
  readonly totals: PlanTotals;
  readonly outcomes: readonly PartOutcome[];
  readonly result: RakeResult;
}

/** Solves a plan, or throws the reason why not. */
export function rakePlan(plan: Plan): SolvedPlan {
  const totals = planTotals(plan);
  const outcomes = solvePlan(plan, totals);
  const impossible = outcomes.filter(({ status }) => status === "infeasible").map(({ part }) => part);
  if (impossible.length > 0) throw explain(plan, totals, impossible);
  return { plan, totals, outcomes, result: assembleResult(plan, totals, outcomes) };
}

/**
 * The weights nearest the base weights that meet a scheme's targets, with their margins and summary.
 * Throws `WeightingError`: "invalid-input" with every problem found, "infeasible" with the targets
 * in conflict and a remedy, "not-converged" or "limit".
 */
export function rake(table: Table, scheme: Scheme, options?: RakeOptions<ColumnNames>): RakeResult {
  return rakePlan(planRaking(viewTable(table), scheme, options)).result;
}
