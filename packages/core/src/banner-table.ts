import type { Issue } from "./issue.js";

/** One column of a table: everybody, or the people in one level of a banner variable. */
export interface BannerColumn {
  /** The banner variable. The first column is the total, and has no variable, level or letter. */
  readonly variable?: string;
  readonly level?: string;
  /** A, B, C and so on across the whole banner. After Z come AA, AB and so on. */
  readonly letter?: string;
  /** The unweighted base: the rows that have an answer, and a weight other than 0. */
  readonly n: number;
  /** Kish's effective size of the base. It allows for unequal weights, but not for raking or clusters. */
  readonly effectiveBase: number;
  /** Set where the column is left out of the tests: its `n` is under 30, or its base lies in a single cluster. */
  readonly untested?: "small-base" | "one-cluster";
}

/** One figure of a table. Where the column's `n` is 0, its numbers are `NaN`. */
export interface BannerCell {
  /** A share from 0 to 1, or a mean. */
  readonly estimate: number;
  readonly standardError: number;
  /** The letters of the columns of the same banner variable that this figure is significantly above. */
  readonly above: readonly string[];
}

/** One row of a table, with a cell for each column. */
export interface BannerRow {
  /** The answer, the net's name, or `"Mean"`. */
  readonly level: string;
  /** A net is the share who gave any of several answers. */
  readonly kind: "share" | "net" | "mean";
  readonly cells: readonly BannerCell[];
}

/** One question by every column of a banner. */
export interface BannerTable {
  readonly question: string;
  /** The question's wording, or else its name. */
  readonly label: string;
  /** Whether a person may give several answers, so that the shares need not sum to 100%. */
  readonly multi: boolean;
  /** Set where those who gave some answers, such as "Don't know", are not in the base. */
  readonly leftOut?: readonly string[];
  readonly columns: readonly BannerColumn[];
  readonly rows: readonly BannerRow[];
  /** Warnings and notices about this question, and then those about all the tables. */
  readonly issues: readonly Issue[];
}
