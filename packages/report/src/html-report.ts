import type { Table } from "@w/core";
import { isRecord, issue, option, quote, throwIfErrors, viewTable } from "@w/core/internal";
import { planRaking, rakePlan } from "@w/rim/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { reportPage } from "./page/page.js";

/** The options of `rake`, and what to call the page. */
export interface ReportOptions<Columns extends ColumnNames = string> extends RakeOptions<Columns> {
  /** The page's heading: "Weighting report" by default. */
  readonly title?: string;
}

function withoutTitle(options: ReportOptions<ColumnNames>): RakeOptions<ColumnNames> {
  const { title, ...rakeOptions }: RakeOptions<ColumnNames> & { readonly title?: unknown } = options;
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
 */
export function htmlReport(table: Table, scheme: Scheme, options?: ReportOptions<ColumnNames>): string {
  const rakeOptions = isRecord(options) ? withoutTitle(options) : options;
  const plan = planRaking(viewTable(table), scheme, rakeOptions);
  return reportPage({ scheme, plan, result: rakePlan(plan).result }, { title: options?.title });
}
