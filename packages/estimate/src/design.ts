import type { Issue, Level } from "@w/core";
import type { ColumnNames } from "@w/schemes";
import type { CrosstabCell, Estimate, EstimateOptions, ReplicateWeights } from "./estimate.js";
import { type LabelledEstimate, estimateFigures } from "./estimate-figures.js";
import type { EstimateRequest } from "./request/request.js";
import type { Survey } from "./sample/survey.js";
import { replicateWeights } from "./variance/replicate-weights.js";

/** A weighted sample from which to estimate, whether it was raked or came with its weights. */
export interface Design {
  /** The clusters less the strata that hold a weighted row. Each estimate has its own, for its base. */
  readonly degreesOfFreedom: number;
  /** Warnings and notices about the weighting and the design. Each estimate has its own as well. */
  readonly issues: readonly Issue[];
  /** The mean of a numeric column. */
  mean(column: string, options?: EstimateOptions): Estimate;
  /** The population's total of a numeric column. After raking, it needs the `total` option. */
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

/** The methods that every kind of design has. */
export function designOf(survey: Survey): Design {
  const single = (request: EstimateRequest, asked?: EstimateOptions): Estimate =>
    estimateOf(estimateFigures(survey, request, asked)[0]);
  return {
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
