import type { Pooling } from "@w/calibrate/internal";
import type { Factor } from "@w/core/internal";
import type { Binding } from "@w/schemes/internal";

/** One level of one variable in one block: a column of the design. */
export interface PartLevel {
  readonly block: number;
  /** `null` for kept missing answers, and `undefined` for the whole of a block. */
  readonly name: string | null | undefined;
  /** The target, as a share of the block. */
  readonly share: number;
  readonly count: number;
}

/** A variable within a part. Its levels divide the part's cells among them. */
export interface PartVariable extends Factor {
  readonly name: string;
  readonly levels: readonly PartLevel[];
}

/** A mean's target within one wave of a part. */
export interface PartMean {
  readonly name: string;
  readonly blocks: readonly number[];
  readonly target: number;
  /** The standard deviation of the column. */
  readonly spread: number;
  /** For each cell, how many spreads its value is from the target; 0 where it has none or is in another wave. */
  readonly deviations: Float64Array;
  /** For each cell, 1 where it has a value in this wave, and otherwise 0. */
  readonly answered: Float64Array;
  /** The people who have a value, and their share of the wave's people. */
  readonly count: number;
  readonly coverage: number;
}

/** Blocks whose weights must be found together, because a mean or a household ties them. Most parts are one block. */
export interface Part {
  readonly blocks: readonly number[];
  /** The binding's cells that are in this part, or `undefined` for all. Factors and means follow this order. */
  readonly cells: Int32Array | undefined;
  readonly cellCount: number;
  /** The plan's units that are in this part, or `undefined` for all. */
  readonly units: Int32Array | undefined;
  /** For households, the part's cells that make up each unit. Otherwise units and cells are the same. */
  readonly pooling: Pooling | undefined;
  /** One level for each block. */
  readonly sizes: PartVariable;
  readonly variables: readonly PartVariable[];
  readonly means: readonly PartMean[];
}

/** The things that get one factor each: cells, or households. */
export interface Units {
  readonly size: number;
  /** Each row's unit, or `undefined` where row i is unit i. */
  readonly ofRow: Int32Array | undefined;
  /** Each unit's index into the plan's `parts`, or its `excludedPart` or `unweightedPart`. */
  readonly parts: Factor["codes"];
  /** Each row's base weight, which in a household is the household's mean; `undefined` for all 1. */
  readonly rowBase: Float64Array | undefined;
}

/** How `trim` found a plan's bounds. */
export interface Trimming {
  readonly quantiles: readonly [number, number];
  /** The bounds that any quantiles of the untrimmed weights would give. */
  readonly boundsAt: (quantiles: readonly [number, number]) => readonly [number, number];
  /** Under `select`, other quantiles may bring in other variables. This says whether the targets are then met. */
  readonly worksAt?: (quantiles: readonly [number, number]) => boolean;
}

/** How far some weights leave a variable from its targets, in the segment or wave where they leave it furthest. */
export interface VariableGap {
  readonly variable: string;
  /** The sum over its levels of the absolute differences between weighted and target shares. */
  readonly gap: number;
  /** The largest of those differences. */
  readonly maxGap: number;
}

/** A binding cut into problems that can be solved one by one. */
export interface Plan {
  readonly binding: Binding;
  readonly units: Units;
  readonly parts: readonly Part[];
  /** The code in `units.parts` of a unit that is excluded. It follows the last part's index. */
  readonly excludedPart: number;
  /** The code of a unit that gets the mean weight. It is the highest code. */
  readonly unweightedPart: number;
  /** Whether some household has rows in two blocks. */
  readonly householdsSpanBlocks: boolean;
  /** The people at each code of `blockOfCell`. */
  readonly blockCounts: Float64Array;
  /** The people who are not excluded. The solver's weights sum to this, so that their mean is 1. */
  readonly people: number;
  readonly meanWeight: number;
  /** Only under `trim`, whose bounds are then in the binding's options. */
  readonly trimming?: Trimming;
  /** Only under `select`: the variables that it took out of the binding. */
  readonly leftOut?: readonly VariableGap[];
}
