import type { Issue, Remedy } from "@w/core";
import type { Amounts, Cells, Codes } from "@w/core/internal";
import type { Adjustment, EmptyLevel } from "./adjustment.js";
import type { Definition } from "./definition.js";
import type { RakeOptions } from "./rake-options.js";
import type { BoundSteps } from "./steps/bound-steps.js";

/** One variable's targets within one block. */
export interface BoundTargets {
  /** Names to show, in the scheme's order; `null` is the level that `missing: "keep"` adds, last. */
  readonly levels: readonly (string | null)[];
  /** Shares of the block, summing to 1. A level with a positive share has somebody in it. */
  readonly shares: Float64Array;
  /** The people in each level. */
  readonly counts: Float64Array;
  /** The levels that were left out for having nobody in them, with their shares as given. */
  readonly dropped?: readonly EmptyLevel[];
}

/** The rows of one group in one wave, which are raked to one set of targets. */
export interface Block {
  /** The level of `by`, or `null` without that option or for kept rows that have none. */
  readonly wave: string | null;
  /** The segment or group, or `null` in a flat scheme or for kept rows that are in none. */
  readonly group: string | null;
  /** Which wave this is, from 0. A mean's target holds within each wave. */
  readonly waveIndex: number;
  /** Its group's size in the scheme, in any unit; `undefined` where it keeps its share of the base weight. */
  readonly size: number | undefined;
  /** This block's share of the weight of all blocks. It is 0 only where the scheme says so. */
  readonly share: number;
  /** By the index of `Binding.variables`; `undefined` where this block has no targets for one. */
  readonly targets: readonly (BoundTargets | undefined)[];
}

export interface BoundVariable {
  readonly name: string;
  /**
   * Set for a question with several answers, which is bound as several variables of one name. In each block, the
   * first has the levels "TV" and "not TV" for the first choice that has a target there, and so on.
   */
  readonly isChoice: boolean;
  /** For each cell in a block, an index into that block's levels; 0 for any other cell. */
  readonly codes: Codes;
}

export interface BoundMean {
  readonly name: string;
  readonly target: number;
  /** Each cell's value. Within a block it is `NaN` only under `missing: "keep"`. */
  readonly values: Float64Array;
}

/** Levels of one variable that `mergeBelow` pooled, and the level that they make. */
export interface PooledLevels {
  readonly variable: string;
  readonly level: string;
  readonly levels: readonly string[];
}

export interface BindAttempt {
  /** There is one only if no issue is an error. */
  readonly binding?: Binding;
  readonly issues: Issue[];
}

/** A table matched to a scheme: all that raking needs to know, on cells rather than rows. */
export interface Binding {
  /** The scheme's options, overridden by the call's, and checked. */
  readonly options: RakeOptions;
  /** The rows of the table. */
  readonly rows: number;
  /** The people who do not fit the `where` option. */
  readonly unselected: number;
  /** Rows in a cell agree on every variable, mean and block. Households and base weights do not split cells. */
  readonly cells: Pick<Cells, "size" | "ofRow" | "spread">;
  /** The people in each cell: its rows, or the sum of their frequencies. */
  readonly counts: Amounts;
  /** The people that each row stands for, where a row is a count made elsewhere. */
  readonly frequencies: Float64Array | undefined;
  /** The steps before raking, if the scheme has any. `baseWeights` are then the weights that they give. */
  readonly steps: BoundSteps | undefined;
  /** Each row's base weight (for one person, or its household's mean), finite and not negative in every block; `undefined` for all 1. */
  readonly baseWeights: Float64Array | undefined;
  /** Each row's household, from 0. A row with none is a household of its own, and has no name in `levels`. */
  readonly households:
    { readonly codes: Codes; readonly size: number; readonly levels: readonly string[] } | undefined;
  /** What a block's `group` is a level of: the segment column as the scheme spells it, or else "group". */
  readonly groupVariable: string;
  /** In order of wave, then group. Kept rows with no wave make one last block, a wave with no targets. */
  readonly blocks: readonly Block[];
  /** Each cell's index into `blocks`, or one of the two codes below, which follow the last index. */
  readonly blockOfCell: Codes;
  /** The code in `blockOfCell` of a cell that is excluded, and has weight 0. */
  readonly excludedBlock: number;
  /** The code of a cell that gets the mean weight, under `missing: "unweighted"`. It is the highest code. */
  readonly unweightedBlock: number;
  /** The people at each code of `blockOfCell`. */
  readonly blockCounts: Float64Array;
  /**
   * The scheme's variables. Under `missing: "keep"`, a mean with missing values adds one under its own
   * name, with the levels "answered" and `null`, each keeping its share of the base weight.
   */
  readonly variables: readonly BoundVariable[];
  readonly means: readonly BoundMean[];
  /** Warnings and notices. */
  readonly issues: readonly Issue[];
  /** Every way in which the targets above differ from those that were given. */
  readonly adjustments: readonly Adjustment[];
  /** The scheme with the call's options, and with the merges that `mergeBelow` chose. */
  readonly definition: Definition;
  /** Only under `mergeBelow`: the levels that it pooled. */
  readonly pooled?: readonly PooledLevels[];
  /** Only under `missing: "impute"`: how many answers were imputed in each variable. */
  readonly imputed?: readonly { readonly variable: string; readonly count: number }[];
  /** The same table bound to another definition. */
  readonly rebound: (definition: Definition) => BindAttempt;
  /** The same table bound to the scheme as a remedy would change it; `undefined` if that is an error. */
  readonly amended: (remedy: Pick<Remedy, "drop" | "merge">) => Binding | undefined;
}
