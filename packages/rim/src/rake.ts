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
 *
 * @example
 * ```js
 * import { rake } from "@w/rim";
 *
 * const poll = { sex: ["M", "M", "M", "F"] };
 * const { weights, verdict } = rake(poll, { sex: { M: 50, F: 50 } });
 * console.log(weights[0].toFixed(2), weights[3].toFixed(2), verdict.status); // 0.67 2.00 met
 * ```
 */
export function rake(table: Table, scheme: Scheme, options?: RakeOptions<ColumnNames>): RakeResult {
  return rakePlan(planRaking(viewTable(table), scheme, options)).result;
}
