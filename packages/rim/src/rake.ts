import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { planRaking } from "./plan-raking.js";
import { rakePlan } from "./rake-plan.js";
import type { RakeResult } from "./rake-result.js";

/**
 * The weights nearest the base weights that meet a scheme's targets, with their margins and summary.
 * Throws `WeightingError`: "invalid-input" with every problem found, "infeasible" with the targets
 * in conflict and a remedy, "not-converged" or "limit".
 */
export function rake(table: Table, scheme: Scheme, options?: RakeOptions<ColumnNames>): RakeResult {
  return rakePlan(planRaking(viewTable(table), scheme, options)).result;
}
