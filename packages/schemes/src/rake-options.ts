import type { Level, Table } from "@w/core";

/** A column or derived variable, or a list of them to cross: `["area", "household"]` is each household of each area. */
export type ColumnNames = string | readonly string[];

/** Picks the rows whose answer in each named column is one of those listed. */
export type Where = Readonly<Record<string, Level | readonly Level[]>>;

/** How far a solve has come. */
export interface Progress {
  readonly iteration: number;
  /** The largest gap at this iteration. */
  readonly maxGap: number;
}

/**
 * How to weight. A scheme may store any of these but `reference` and `onProgress`; those given in a call override them.
 * Every function takes `RakeOptions<ColumnNames>`, in which `by` and `household` may be lists.
 */
export interface RakeOptions<Columns extends ColumnNames = string> {
  /** Design weights: a column's name, or one number for each row. All 1 by default. */
  readonly baseWeight?: string | ArrayLike<number>;
  /** What the weights sum to. By default, the number of rows that are not excluded. */
  readonly total?: number;
  /** `[low, high]` on each final weight divided by the mean weight. A cap of `Infinity` is no cap. */
  readonly bounds?: readonly [number, number];
  /** `[low, high]` on each final weight divided by its base weight, the base weights being scaled to the same total. */
  readonly ratioBounds?: readonly [number, number];
  /** Two quantiles, such as `[0.05, 0.95]`. Those of the untrimmed weights become `bounds`, and the targets are still met. */
  readonly trim?: readonly [number, number];
  /** Rake only on the variables whose absolute gaps from their target shares sum to more than this, such as 0.05. */
  readonly select?: number;
  /** Pool each level that has fewer respondents than this with a neighbour, or else with the next smallest. */
  readonly mergeBelow?: number;
  /** Whether base weights are multiplied by `exp(x'λ)` (the default) or by `1 + x'λ`. */
  readonly method?: "raking" | "linear";
  /**
   * What becomes of a row with a missing answer, or one with no target: an error (the default), a
   * level that keeps its share of the base weight, a weight of 0, the mean weight, or the answer of
   * a similar respondent.
   */
  readonly missing?: "error" | "keep" | "exclude" | "unweighted" | "impute";
  /** A whole number that fixes the draws of `missing: "impute"`. 1 by default. */
  readonly seed?: number;
  /** Answers to read as missing, such as `"NA"` or `-99`, or `"income=99"` for one column alone. */
  readonly missingValues?: readonly Level[];
  /** Whether a target with nobody in it is an error (the default) or is dropped with a warning. */
  readonly emptyLevels?: "error" | "drop";
  /** The rows to weight. The others are excluded, and get 0. */
  readonly where?: Where;
  /** A column, such as the wave, each level of which is raked to the same targets. Several are crossed. */
  readonly by?: Columns;
  /** A column whose rows get one weight wherever they share its value. Several are crossed. */
  readonly household?: Columns;
  /** Where the targets cannot be met, return the weights that come closest instead of throwing. */
  readonly closest?: boolean;
  /** The largest gap allowed, in shares or in standard deviations of a mean's column. 1e-10 by default. */
  readonly tolerance?: number;
  /** The most iterations for each segment or wave. 1,000 by default. */
  readonly maxIterations?: number;
  /** The column of the reference sample's weights. All 1 by default. */
  readonly referenceWeight?: string;
  /** The sample that the step `propensity` weights towards. */
  readonly reference?: Table;
  /** Called after each iteration. */
  readonly onProgress?: (progress: Progress) => void;
}
