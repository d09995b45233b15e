import type { Amounts } from "@w/core/internal";
import type { DesignMatrix } from "../design/design.js";
import type { Distance } from "./distance.js";

/** Rows that share their unit's factor but have base weights of their own, and so reach a bound one by one. */
export interface Members {
  /** Each row's unit. */
  readonly units: Int32Array;
  /** Each row's base weight, for one person. */
  readonly base: Float64Array;
  /** The people that each row stands for. */
  readonly people: Float64Array;
  /** Bounds on one person's weight. */
  readonly low: number;
  readonly high: number;
}

/** The least and the most that each unit may weigh. Both are 0 where its base weight is. */
export interface UnitBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Where given, the bounds apply to each member's weight, and a unit's weight is the sum of its members'. */
  readonly members?: Members;
}

/** Find the weights `w = clip(base · F(q · X λ))` for which `X' w = targets`. */
export interface Problem {
  readonly design: DesignMatrix;
  readonly distance: Distance;
  readonly base: Amounts;
  readonly q?: Float64Array;
  readonly bounds?: UnitBounds;
  readonly targets: Float64Array;
  /**
   * What each total's miss (reached less target) is divided by. The result is called its gap, and is what
   * tolerances apply to.
   */
  readonly scales: Float64Array;
  /**
   * Lets a total be missed at a cost of `miss² / (2 · softness)`. Such a total is called soft. Absent or 0, the
   * total is exact.
   */
  readonly softness?: Float64Array;
  /** The sum of the weights' absolute values cannot exceed this. Proofs of infeasibility rely on it. */
  readonly mass: number;
}

export interface Control {
  /** The largest gap to accept. */
  readonly tolerance: number;
  readonly maxIterations: number;
  /** Multipliers to start from, such as those of a similar problem. */
  readonly start?: Float64Array;
  readonly onProgress?: (progress: { iteration: number; maxGap: number }) => void;
}

/**
 * A direction `y` in which the targets lie beyond all totals that weights within the bounds can
 * have: `y' targets > y' X' w` for every such `w`.
 */
export interface Proof {
  readonly direction: Float64Array;
  /** `X y`. */
  readonly scores: Float64Array;
  /** Whatever the weights, some total has at least this gap. */
  readonly leastGap: number;
}

export interface Solution {
  /** `"infeasible"` comes with a proof; `"stalled"` means that the iterations or the precision ran out. */
  readonly status: "solved" | "infeasible" | "stalled";
  readonly multipliers: Float64Array;
  /** Each unit's score `x'λ`. It is present only where Newton's method found the solution. */
  readonly scores?: Float64Array;
  /** Each unit's `F(q · x'λ)`, before any clipping. Without bounds, and where every base weight is 1, it may be `weights` itself. */
  readonly factors: Float64Array;
  readonly weights: Float64Array;
  readonly maxGap: number;
  readonly iterations: number;
  readonly proof?: Proof;
}

/** The largest of `|misses[j]| / scales[j]`. */
export function largestGap(misses: Float64Array, scales: Float64Array): number {
  let largest = 0;
  for (let j = 0; j < misses.length; j++) largest = Math.max(largest, Math.abs(misses[j]) / scales[j]);
  return largest;
}

/**
 * The mass of a problem whose weights nothing bounds, as a multiple of their expected size. Weights
 * any larger would cancel too badly to meet a total to ten digits.
 */
export const UNBOUNDED_MASS = 1e6;

/** The most totals that Newton's method takes on: their Gram matrix then fills 200 MB. */
export const MOST_TOTALS = 5000;
