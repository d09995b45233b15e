import type { Table } from "@w/core";
import { isRecord, issue, option, quote, throwIfErrors, viewTable } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { planRaking, rakePlan } from "@w/rim/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { reportPage } from "./page/page.js";

/** The options of `rake`, and what else goes on the page. */
export interface ReportOptions<Columns extends ColumnNames = string> extends RakeOptions<Columns> {
  /** What `compareChoices` returned for the same table, scheme and options. The report then draws it. */
  readonly comparison?: ChoiceComparison;
  /** The page's heading: "Weighting report" by default. */
  readonly title?: string;
}

function rakeOptionsOf(options: ReportOptions<ColumnNames>): RakeOptions<ColumnNames> {
  const {
    title,
    comparison,
    ...rakeOptions
  }: RakeOptions<ColumnNames> & Partial<Record<"title" | "comparison", unknown>> = options;
  if (comparison !== undefined && !(isRecord(comparison) && Array.isArray(comparison.rows))) {
    const details = `${option("comparison")} must be the result of compareChoices, not ${quote(comparison)}.`;
    throwIfErrors([issue("error", "invalid-option", details)]);
  }
  if (title !== undefined && typeof title !== "string") {
    const details = `${option("title")} must be text, not ${quote(title)}.`;
    throwIfErrors([issue("error", "invalid-option", details)]);
  }
  return rakeOptions;
}

/**
 * Rakes a table as `rake` does, and returns a report on the weights: one HTML page that loads nothing,
 * runs no script and holds no respondent's row. The same input gives the same page.
 * Throws the `WeightingError` that `rake` would.
 *
 * @example
 * ```js
 * import { htmlReport } from "@w/report";
 *
 * const poll = { sex: ["M", "M", "M", "F"] };
 * const page = htmlReport(poll, { sex: { M: 50, F: 50 } }, { title: "Spring poll" });
 * console.log(page.includes("Spring poll")); // true
 * ```
 */
export function htmlReport(table: Table, scheme: Scheme, options?: ReportOptions<ColumnNames>): string {
  const rakeOptions = isRecord(options) ? rakeOptionsOf(options) : options;
  const plan = planRaking(viewTable(table), scheme, rakeOptions);
  return reportPage(
    { scheme, plan, result: rakePlan(plan).result },
    { title: options?.title, comparison: options?.comparison },
  );
}
