import type { FullScheme } from "@w/schemes";

/** What `trim`, `select`, `mergeBelow` and `missing: "impute"` chose. Each member but `scheme` comes with its option. */
export interface Choices {
  /** The scheme and options with these choices written in. On the same table it gives the same weights. */
  readonly scheme: FullScheme;
  /** The floor and cap that `trim` found, as multiples of the mean weight. */
  readonly bounds?: readonly [number, number];
  /** The variables that `select` raked on. */
  readonly selected?: readonly string[];
  /** The others, each with the sum of its absolute gaps under the final weights, and the largest of them. */
  readonly leftOut?: readonly { readonly variable: string; readonly gap: number; readonly maxGap: number }[];
  /** Each level that `mergeBelow` made, and the `levels` that it pools. */
  readonly merged?: readonly {
    readonly variable: string;
    readonly level: string;
    readonly levels: readonly string[];
  }[];
  /** How many answers were imputed, for each variable that lacked any. */
  readonly imputed?: readonly { readonly variable: string; readonly count: number }[];
}
