import type { Issue } from "@w/core";
import type { Estimate } from "./estimate.js";

/** An estimate under one way of weighting. */
export interface ComparedChoice {
  readonly kind: "unweighted" | "weighted" | "cap" | "without";
  /** The same in words, such as "Cap of 3" or "Without region". The wording may change between releases. */
  readonly label: string;
  /** For the kind `"cap"`: the cap as a multiple of the mean weight, or `Infinity` for none. */
  readonly cap?: number;
  /** For the kind `"without"`: the variable or mean that was left out of the targets. */
  readonly variable?: string;
  /** Kish's, for all the rows. It is `NaN` where there are no figures. */
  readonly effectiveSampleSize: number;
  /** The mean, or the share of each level. There are none if the sample cannot be weighted this way, and `issues` says why. */
  readonly figures: readonly (Pick<Estimate, "estimate" | "standardError" | "interval"> & {
    /** `null` for a mean. */
    readonly level: string | null;
    /** The standard error times Student's t, for 95% confidence. */
    readonly marginOfError: number;
  })[];
  readonly issues: readonly Issue[];
}

/** One column's estimates under several ways of weighting. */
export interface ChoiceComparison {
  readonly column: string;
  readonly statistic: "mean" | "shares";
  /** Unweighted, as weighted, at each other cap from the lowest that works, and then without each variable. */
  readonly rows: readonly ComparedChoice[];
}
