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
  /** The mean, total or share. */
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
