import type { Table } from "@w/core";
import { isRecord, issue, option, quote, throwIfErrors, viewTable } from "@w/core/internal";
import type { ChoiceComparison } from "@w/estimate";
import { planRaking, rakePlan } from "@w/rim/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { type ReportHeading, reportPage } from "./page/page.js";

/** The options of `rake`, and what else goes on the page. */
export interface ReportOptions<Columns extends ColumnNames = string>
  extends RakeOptions<Columns>, ReportHeading {
  /** What `compareChoices` returned for the same table, scheme and options. The report then draws it. */
  readonly comparison?: ChoiceComparison;
}

function rakeOptionsOf(options: ReportOptions<ColumnNames>): RakeOptions<ColumnNames> {
  const {
    title,
    date,
    targetsSource,
    comparison,
    ...rakeOptions
  }: RakeOptions<ColumnNames> & Partial<Record<keyof ReportHeading | "comparison", unknown>> = options;
  if (comparison !== undefined && !(isRecord(comparison) && Array.isArray(comparison.rows))) {
    const details = `${option("comparison")} must be the result of compareChoices, not ${quote(comparison)}.`;
    throwIfErrors([issue("error", "invalid-option", details)]);
  }
  throwIfErrors(
    Object.entries({ title, date, targetsSource })
      .filter(([, text]) => text !== undefined && typeof text !== "string")
      .map(([name, text]) =>
        issue("error", "invalid-option", `${option(name)} must be text, not ${quote(text)}.`),
      ),
  );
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
  const { title, date, targetsSource, comparison } = options ?? {};
  const weighting = { scheme, plan, result: rakePlan(plan).result };
  return reportPage(weighting, { title, date, targetsSource, comparison });
}
