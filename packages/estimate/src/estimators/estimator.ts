import type { Issue } from "@w/core";
import { type Factor, type Interval } from "@w/core/internal";
import type { IssueList } from "@w/schemes/internal";
import type { Domain, Domains } from "../request/domains.js";
import type { PickedRows } from "../request/pick-rows.js";
import type { WeightedSample } from "../sample/weighted-sample.js";

/** Some figures as functions of the rows' weights. It is all that a variance method sees. */
export interface Estimator {
  /** The number of figures. */
  readonly size: number;
  /** Each figure under any weights, less its `origin`. It is `NaN` where those weights leave nobody to estimate from. */
  valuesAt(weights: Float64Array): Float64Array;
  /** Fills `out` with each row's influence value: the derivative of figure k in that row's weight, at the final weights. */
  influence(k: number, out: Float64Array): void;
  /** The same figures from weighted sums, where they can be had that way. The jackknife then makes no pass over the rows. */
  readonly fromSums?: FromSums;
}

/** The sum of weight times value within each group of rows. Without `values` it is the sum of the weights. */
export interface WeightedSum {
  readonly groups: Factor;
  readonly values?: Float64Array;
}

/** Figures that depend on the weights only through some sums. */
export interface FromSums {
  readonly sums: readonly WeightedSum[];
  /** The figures, given each of `sums` by group. */
  values(sums: readonly Float64Array[]): Float64Array;
}

/** What an estimator says of one of its figures. */
export interface Figure {
  readonly domain: Domain;
  /** The level that it is the share of. */
  readonly level: string | null;
  /** Its value at the final weights. */
  readonly estimate: number;
  /** A constant that `valuesAt` leaves out, so that a mean far from zero keeps its digits. */
  readonly origin: number;
  /** Its variance in a simple random sample of as many rows, drawn with replacement. */
  readonly simpleVariance: number;
  /** Its confidence limits, given Student's t times its standard error. */
  interval(margin: number, confidence: number): Interval;
  /**
   * A quantile is found by inverting a share, and its estimator, simple variance and margin are that share's.
   * This gives how far it moves for each unit that the share does, across the interval.
   */
  inverted?(margin: number): { readonly slope: number; readonly issues: readonly Issue[] };
}

/** An estimator with an account of each of its figures. */
export interface Statistic extends Estimator {
  readonly figures: readonly Figure[];
}

/** What is measured in each row, once the columns are read and before the rows are sorted into domains. */
export interface Measure {
  /** 1 for each row that has an answer. */
  readonly answered: Uint8Array;
  readonly figuresPerDomain: number;
  over(domains: Domains): Statistic;
}

/** What a measure is read from. Its reader adds any problems to `issues`, and then gives no measure. */
export interface MeasureSource {
  readonly sample: WeightedSample;
  readonly selection: PickedRows;
  readonly issues: IssueList;
}
