import type { Level } from "@w/core";
import type { ColumnNames } from "./column-names.js";
import type { RakeOptions, Where } from "./rake-options.js";
import type { StepDefinitions } from "./steps/step-definitions.js";

/**
 * A number for each level. An object puts keys such as `"1"` before all others, so where that would
 * upset the order, use a `Map` or a list of `[level, number]` pairs.
 */
export type ByLevel<Value = number> =
  Readonly<Record<string, Value>> | ReadonlyMap<Level, Value> | readonly (readonly [Level, Value])[];

/** One variable's targets: percentages, shares or counts by level, or a list in level order that makes 100 or 1. */
export type VariableTargets = ByLevel | readonly number[];

/** The flat form: targets for each variable. */
export type FlatScheme = Readonly<Record<string, VariableTargets>>;

/** The segmented form: each level of `segment_by` is raked to its own targets, and then sized. */
export interface SegmentedScheme {
  readonly $schema?: string;
  /** The column whose levels are the segments. */
  readonly segment_by: string;
  /** The segments' sizes. Without them, each keeps its share of the base weight. */
  readonly segment_targets?: VariableTargets;
  /** Each segment's own targets. */
  readonly segments: ByLevel<FlatScheme>;
}

/** Some rows with targets of their own. */
export interface SchemeGroup {
  readonly name: string;
  /** The rows in the group; all of them by default. No row may be in two groups. */
  readonly where?: Where;
  /** The group's size relative to the others. Without it, the group keeps its share of the base weight. */
  readonly share?: number;
  readonly targets: FlatScheme;
}

/**
 * A variable made from others: bands of a number, each given by its lower edge; a cross such as "Male|18-34"; or a
 * question with several answers, from a column of cells such as "TV;Web" or from the column of each choice.
 */
export type DerivedVariable =
  | { readonly from: string; readonly bins: ByLevel<number | null> }
  | { readonly cross: readonly string[] }
  | { readonly multi: string; readonly separator: string }
  | { readonly multi: ByLevel<string> };

/** The options that a scheme can store. JSON has no `Infinity`, so a cap of `null` is no cap. */
export interface SchemeOptions<Columns extends ColumnNames = string> extends Omit<
  RakeOptions<Columns>,
  "bounds" | "ratioBounds" | "trim" | "reference" | "onProgress"
> {
  /** `[low, high]` on each final weight divided by the mean weight. */
  readonly bounds?: readonly (number | null)[];
  /** `[low, high]` on each final weight divided by its base weight. */
  readonly ratioBounds?: readonly (number | null)[];
  /** The two quantiles of the untrimmed weights that become `bounds`. */
  readonly trim?: readonly number[];
}

/** The full form. It needs `version`, and either `targets` or `groups` unless it has a step. */
export interface FullScheme<Columns extends ColumnNames = string> extends StepDefinitions {
  readonly $schema?: string;
  /** The version of the format, which is 1. */
  readonly version: number;
  /** What a `WeightEngine` calls the weight; "weights" by default. */
  readonly name?: string;
  /** Variables made from others, by name. */
  readonly derive?: Readonly<Record<string, DerivedVariable>>;
  /** For each variable, new levels and the old ones that each pools, in the data and the targets alike. */
  readonly merge?: Readonly<Record<string, ByLevel<Level | readonly Level[]>>>;
  /** The targets, flat or segmented. It may be `{}` beside `means`. */
  readonly targets?: FlatScheme | SegmentedScheme;
  /** Rows with targets of their own, in place of `targets`. */
  readonly groups?: readonly SchemeGroup[];
  /** The weighted mean that each of these columns should have. */
  readonly means?: Readonly<Record<string, number>>;
  /** Options for `rake`, which those given in a call override. */
  readonly options?: SchemeOptions<Columns>;
}

/** A scheme as plain data, in any of its three forms. */
export type SchemeDict = FlatScheme | SegmentedScheme | FullScheme<ColumnNames>;
