import type { TableView } from "@w/core/internal";
import type { Binding, Definition } from "@w/schemes/internal";

/** The rows of a table that a weighting reads. They are known before any weight is, so the design is checked first. */
export interface SampleRows {
  readonly view: TableView;
  /** 1 for each row that is weighted, and 0 for a row that is excluded, as by `where` or as a nonrespondent. */
  readonly included: Uint8Array;
  /** 1 for each row that the weights depend on, where those are more than the included rows. */
  readonly sampled?: Uint8Array;
  /** Each row's household, where the rows of a household share a weight. */
  readonly households: Binding["households"];
  /** How variables are derived and merged, with the options in force. */
  readonly definition: Definition;
}

/** A table with its final weights, however they were made. Estimators and variance methods know no more of the weighting than this. */
export interface WeightedSample extends SampleRows {
  readonly weights: Float64Array;
  /** Whether the weights sum to the size of the population, as a total needs. */
  readonly sumsToPopulation: boolean;
  /** Set where cells such as "TV;Web" are read as several answers although the scheme does not declare them. */
  readonly splitsJoinedAnswers?: boolean;
  /** The levels of a variable that have targets, in the scheme's order. */
  targetLevels(variable: string): readonly string[];
  /**
   * Turns a figure's influence values, in place, into each row's score: how fast the figure moves with
   * that row's multiplier when the sample is weighted again. For fixed weights it is weight times influence.
   */
  toScores(influence: Float64Array): void;
  /** `toScores` as a formula, where it has a short one. It need hold only for figures that do not change when all weights double. */
  scoreFormula?(): ScoreFormula | undefined;
  /** The way to weight the sample again. It is set up on first use. */
  reweighter(): Reweighter;
}

/**
 * The scores for influence values u, as `w u + G β` with `β = solve(L' u)`. The matrices L and G have a row for
 * each row of the table. With them, the variances of many figures follow from one tabulation.
 */
export interface ScoreFormula {
  /** The length of β. It is 0 for weights that are fixed. */
  readonly size: number;
  /** Writes column k of L over `load`, and that of G over `effect`. */
  term(k: number, load: Float64Array, effect: Float64Array): void;
  /** Turns `L' u` into β, in place. */
  readonly solve: (sums: Float64Array) => void;
}

/** A replicate's final weights. */
export interface Reweighted {
  readonly weights: Float64Array;
  /** What was done instead, where the replicate could not be weighted as asked. It follows a count, as in "3 got the closest weights". */
  readonly fallback?: string;
}

/** Weights a sample again, as if each row had been drawn some number of times. */
export interface Reweighter {
  /**
   * The final weights under a multiplier for each row. They may be written over `multipliers`.
   * A `key` always comes with the same multipliers, so that the work can be kept for the next estimate.
   */
  reweight(multipliers: Float64Array, key: number): Reweighted;
  /** What went wrong in replicates that needed a fallback, after a count. By default, "could not meet the targets". */
  readonly failure?: string;
  /** What the user can do about replicates that needed a fallback, as a sentence. */
  readonly remedy: string;
  /** The fast case, where the weighting has one. */
  readonly pooled?: PooledReweighter;
}

/** Groups of rows whose weights keep their ratio in every replicate: a row weighs `multiplier · mass · factor of its pool`. */
export interface Pools {
  readonly size: number;
  readonly ofRow: Int32Array;
  /** Each row's mass: its base weight, or 1 where the pool's factor allows for that. */
  readonly masses: Float64Array;
}

/** A replicate as pools see it: the sum of multiplier times mass in each, and the sum of the included rows' multipliers. */
export interface PoolTotals {
  readonly masses: Float64Array;
  readonly people: number;
}

/** A replicate's factor for each pool. */
export interface PoolFactors extends Pick<Reweighted, "fallback"> {
  readonly factors: Float64Array;
}

/** Weights a replicate from its pools' totals alone, with no pass over the rows. */
export interface PooledReweighter {
  readonly pools: Pools;
  /** About how many cells' worth of work one replicate takes. */
  readonly cost: number;
  /** `totals` is not called if the factors for this key have been kept. */
  factorsFor(key: number, totals: () => PoolTotals): PoolFactors;
}
