import type { Issue } from "@w/core";
import type { Choices } from "./choices/choices.js";
import type { Step } from "./steps/step.js";
import type { Verdict } from "./verdict/verdict.js";

/** One level of one variable, or one mean, within one group. Shares run from 0 to 1. */
export interface Margin {
  /** The level of `by`, or `null` without that option. */
  readonly wave: string | null;
  /** The segment or group, or `null` where the margin is of the whole table or wave. */
  readonly group: string | null;
  /** The variable. The sizes of segments go by their column's name, and those of groups by "group". */
  readonly variable: string;
  /** `null` for a mean, and for the level that `missing: "keep"` adds. */
  readonly level: string | null;
  /** Whether the three figures below are shares or means. */
  readonly kind: "share" | "mean";
  /** The rows in the level, or those with a value for the mean. */
  readonly count: number;
  readonly unweighted: number;
  readonly target: number;
  readonly weighted: number;
  /** Only where some rows have a base weight of 0: the same two figures without those rows. */
  readonly respondents?: { readonly count: number; readonly unweighted: number };
}

/** Kish's figures for a set of weights. Excluded rows count in none of them. */
export interface WeightSummary {
  readonly rows: number;
  /** `100 * sum(w)^2 / (n * sum(w^2))`, in percent. */
  readonly efficiency: number;
  /** `sum(w)^2 / sum(w^2)`. */
  readonly effectiveSampleSize: number;
  /** `n * sum(w^2) / sum(w)^2`. */
  readonly designEffect: number;
  readonly min: number;
  readonly max: number;
  /** Only where some rows have a base weight of 0: the same figures without those rows. */
  readonly respondents?: Omit<WeightSummary, "respondents">;
}

/** The outcome of raking. It is plain data, so it can be posted to a worker as it is. */
export interface RakeResult {
  /** One weight for each row, in the table's order. */
  readonly weights: Float64Array;
  /** Whether the targets are met as they were given, and what was dropped, rescaled or left out. */
  readonly verdict: Verdict;
  /** Whether every one of `margins` is within the tolerance. Only `closest` returns a result that is not. */
  readonly converged: boolean;
  /** The largest gap: a difference in shares, or in a mean over its column's standard deviation. */
  readonly maxGap: number;
  /** The most iterations that any segment or wave took. */
  readonly iterations: number;
  readonly margins: readonly Margin[];
  readonly summary: WeightSummary;
  /** Only where the scheme has `nonresponse` or `propensity`: what each step did, from the base weights to raking. */
  readonly steps?: readonly Step[];
  /** Only under `trim`, `select`, `mergeBelow` or `missing: "impute"`: what was chosen, and a scheme that keeps it. */
  readonly choices?: Choices;
  /** Warnings and notices. */
  readonly issues: readonly Issue[];
}
