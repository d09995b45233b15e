import type { Issue } from "@w/core";
import type { Where } from "@w/schemes";

/** What any estimate may be asked for. */
export interface EstimateOptions {
  /** A domain, as `{ column: [levels] }`. It is picked after weighting, so the weights stay as they are. */
  readonly within?: Where;
  /** The interval's coverage, between 0 and 1. It is 0.95 by default. */
  readonly confidence?: number;
}

/** A weighted figure and its sampling error. Shares run from 0 to 1. */
export interface Estimate {
  /** The mean, total, share, count, ratio or quantile. */
  readonly estimate: number;
  /** It allows for the raking, strata and clusters, and is 0 for a figure that the targets fix. */
  readonly standardError: number;
  /** The lower and upper confidence limits. */
  readonly interval: readonly [number, number];
  /** Those of the interval's Student's t: the clusters less the strata that hold the base, and at least 1. */
  readonly degreesOfFreedom: number;
  /** The variance over that of a simple random sample of `n`, drawn with replacement. `NaN` where both are 0. */
  readonly designEffect: number;
  /** The unweighted base: rows in the domain that have an answer, and a weight other than 0. */
  readonly n: number;
  /** Rows in the domain that were left out for having no answer. */
  readonly missing: number;
  /** Warnings and notices, such as a small base or replicates that could not meet the targets. */
  readonly issues: readonly Issue[];
}

/** The share of one level of the row variable within one level of the column variable. `n` is the column's base. */
export interface CrosstabCell extends Estimate {
  /** The level whose share this is. */
  readonly row: string;
  /** The level that it is a share of. */
  readonly column: string;
}

/** One estimate less another, with a test of whether they differ. */
export interface Difference extends Pick<Estimate, "interval" | "issues"> {
  /** The first less the second. */
  readonly estimate: number;
  /** It allows for their covariance, as when they share rows, clusters or a weighting. */
  readonly standardError: number;
  /** The clusters less the strata that hold either base, and at least 1. */
  readonly degreesOfFreedom: number;
  /** The chance of a difference so large either way, if there were none in the population. It is `NaN` if both are shares of 0 or 1. */
  readonly pValue: number;
}

/** Rao and Scott's second-order test of whether two variables are independent. */
export interface IndependenceTest extends Pick<Estimate, "n" | "issues"> {
  /** Pearson's statistic, corrected for the design so that it follows an F distribution. */
  readonly statistic: number;
  /** Those of the F distribution's numerator and denominator. They are seldom whole numbers. */
  readonly degreesOfFreedom: readonly [number, number];
  /** The chance of so large a statistic, if the variables were independent in the population. */
  readonly pValue: number;
}

/** Weights with which other software can find standard errors: the variance is `Σ scales[r] · (θr - θ)²`. */
export interface ReplicateWeights {
  /** How the replicates were drawn. */
  readonly method: "bootstrap" | "jackknife";
  /** For each replicate, a final weight for each row of the table. */
  readonly weights: readonly Float64Array[];
  /** What each replicate's squared distance from the full estimate is multiplied by. */
  readonly scales: readonly number[];
  /** Warnings of replicates that could not meet the targets. */
  readonly issues: readonly Issue[];
}
