import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import type { ColumnNames, Scheme } from "@w/schemes";
import { type Design, designOf } from "./design.js";
import { rakeSurvey } from "./raked/raked-survey.js";
import type { SurveyOptions } from "./sample/survey-options.js";

/** A raked sample from which to estimate. Variables are read as the scheme derives and merges them. */
export interface SurveyDesign extends Design {
  /** The weights, margins and summary, as `rake` gives them. */
  readonly raked: RakeResult;
}

/**
 * Rakes a table, for estimates whose standard errors allow for the raking, strata and clusters.
 * Columns are read when they are asked about, so the table must not change meanwhile.
 * Throws `WeightingError` as `rake` does, and for a stratum with one cluster.
 *
 * @example
 * ```js
 * import { surveyDesign } from "@w/estimate";
 *
 * const poll = { sex: ["F", "F", "F", "F", "M", "M"], hours: [30, 34, 32, 36, 40, 44] };
 * const design = surveyDesign(poll, { sex: { F: 50, M: 50 } });
 * console.log(design.mean("hours").estimate.toFixed(1)); // 37.5
 * ```
 */
export function surveyDesign(
  table: Table,
  scheme: Scheme,
  options?: SurveyOptions<ColumnNames>,
): SurveyDesign {
  const survey = rakeSurvey(viewTable(table), scheme, options);
  return {
    // The caller may sort or rescale these weights without disturbing later estimates.
    raked: { ...survey.result, weights: survey.result.weights.slice() },
    ...designOf(survey),
  };
}
