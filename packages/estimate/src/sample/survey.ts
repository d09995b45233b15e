import type { Issue } from "@w/core";
import type { Clusters } from "./clusters.js";
import { supportOf } from "./degrees-of-freedom.js";
import type { Sampling } from "./survey-options.js";
import type { WeightedSample } from "./weighted-sample.js";

/** One of the replicates that came with a table. */
export interface SuppliedReplicate {
  readonly column: string;
  readonly weights: Float64Array;
  /** What its squared distance from the full estimate is multiplied by. */
  readonly scale: number;
}

/** A weighted sample and how it was drawn: all that an estimate needs. */
export interface DesignedSample {
  readonly sample: WeightedSample;
  readonly clusters: Clusters;
  readonly sampling: Sampling;
  /** The replicates, where the variance is `"supplied"`. */
  readonly supplied?: readonly SuppliedReplicate[];
  /** The columns that the weights and any replicate weights came from. */
  readonly weightColumns?: readonly string[];
  /** The clusters less the strata that hold an included row. Each estimate has its own as well. */
  readonly degreesOfFreedom: number;
  /** Warnings and notices about the weighting and the design. */
  readonly issues: readonly Issue[];
}

/** Joins a weighted sample to its design. */
export function surveyOf(parts: Omit<DesignedSample, "degreesOfFreedom">): DesignedSample {
  const [{ degreesOfFreedom }] = supportOf(parts.clusters, 1, (row) => (parts.sample.included[row] ? 0 : -1));
  return { ...parts, degreesOfFreedom };
}
