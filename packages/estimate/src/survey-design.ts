import type { Issue, Level, Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import type { ColumnNames, Scheme } from "@w/schemes";
import type { CrosstabCell, Estimate, EstimateOptions, ReplicateWeights } from "./estimate.js";
import { type LabelledEstimate, estimateFigures } from "./estimate-figures.js";
import { rakeSurvey } from "./raked/raked-survey.js";
import type { EstimateRequest } from "./request/request.js";
import type { SurveyOptions } from "./sample/survey-options.js";
import { replicateWeights } from "./variance/replicate-weights.js";

/** A raked sample from which to estimate. Variables are read as the scheme derives and merges them. */
export interface SurveyDesign {
  /** The weights, margins and summary, as `rake` gives them. */
  readonly raked: RakeResult;
  /** The clusters less the strata that hold a weighted row. Each estimate has its own, for its base. */
  readonly degreesOfFreedom: number;
  /** Warnings and notices about the raking and the design. Each estimate has its own as well. */
  readonly issues: readonly Issue[];
  /** The mean of a numeric column. */
  mean(column: string, options?: EstimateOptions): Estimate;
  /** The population's total of a numeric column. It needs the `total` option. */
  total(column: string, options?: EstimateOptions): Estimate;
  /** The share of a level, or of several together, among the rows with an answer. */
  proportion(column: string, level: Level | readonly Level[], options?: EstimateOptions): Estimate;
  /** The share of each level of `row` within each level of `column`, listed column by column. Several columns are crossed. */
  crosstab(row: string, column: ColumnNames, options?: EstimateOptions): CrosstabCell[];
  /** The jackknife's weights if that is the `variance`, and otherwise the bootstrap's. */
  replicateWeights(): ReplicateWeights;
}

function estimateOf({
  estimate,
  standardError,
  interval,
  degreesOfFreedom,
  designEffect,
  n,
  missing,
  issues,
}: LabelledEstimate): Estimate {
  return { estimate, standardError, interval, degreesOfFreedom, designEffect, n, missing, issues };
}

/**
 * Rakes a table, for estimates whose standard errors allow for the raking, strata and clusters.
 * Columns are read when they are asked about, so the table must not change meanwhile.
 * Throws `WeightingError` as `rake` does, and for a stratum with one cluster.
 */
export function surveyDesign(
  table: Table,
  scheme: Scheme,
  options?: SurveyOptions<ColumnNames>,
): SurveyDesign {
  const survey = rakeSurvey(viewTable(table), scheme, options);
  const single = (request: EstimateRequest, asked?: EstimateOptions): Estimate =>
    estimateOf(estimateFigures(survey, request, asked)[0]);
  return {
    // The caller may sort or rescale these weights without disturbing later estimates.
    raked: { ...survey.result, weights: survey.result.weights.slice() },
    degreesOfFreedom: survey.degreesOfFreedom,
    issues: survey.issues,
    mean: (column, asked) => single({ kind: "mean", column }, asked),
    total: (column, asked) => single({ kind: "total", column }, asked),
    proportion: (column, level, asked) => single({ kind: "proportion", column, level }, asked),
    crosstab: (row, column, asked) =>
      estimateFigures(survey, { kind: "shares", column: row, split: column }, asked).map((figure) => ({
        row: figure.level ?? "",
        column: figure.split ?? "",
        ...estimateOf(figure),
      })),
    replicateWeights: () => replicateWeights(survey),
  };
}
