import type { Level } from "@w/core";
import type { Factor } from "@w/core/internal";
import type { ColumnNames } from "@w/schemes";

/** What to estimate. */
export type Question = {
  readonly column: string;
  /** A variable within each of whose levels to estimate. Several are crossed. */
  readonly split?: ColumnNames;
} & (
  | { readonly kind: "mean" | "total" | "shares" }
  | { readonly kind: "proportion"; readonly level: Level | readonly Level[] }
);

/** The rows of one level of the split, or all that were asked about. */
export interface Domain {
  readonly name: string | null;
  /** Rows with a weight and an answer, and with a weight but no answer. */
  readonly n: number;
  readonly missing: number;
  /** The sums of the first rows' weights and of their squares. */
  readonly weight: number;
  readonly squares: number;
  /** Whether the first rows all lie in one cluster. */
  readonly isOneCluster: boolean;
}

/**
 * A question laid over the rows. Figure k is of the domain `floor(k / levels.length)` and, for
 * shares, of the level `k % levels.length`.
 */
export interface Tally {
  readonly kind: "mean" | "total" | "share";
  /** The levels whose shares are wanted, or a single `null` for a number. */
  readonly levels: readonly (string | null)[];
  readonly domains: readonly Domain[];
  /** The figure that each row counts towards. The last code is for a row that is left out. */
  readonly figures: Factor;
  /** For a number, each row's value less `origin`, and 0 in a row that is left out. */
  readonly values: Float64Array | undefined;
  /** A mean is summed about one of its own values, which keeps its digits far from zero. */
  readonly origin: number;
}

/** By figure, and last for the rows left out: the sums of the weights, and of the weights times the values. */
export interface Sums {
  readonly weights: Float64Array;
  readonly moments: Float64Array;
}
