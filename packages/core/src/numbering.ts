import type { Codes } from "./codes.js";

/** Cells as either way of finding them gives them, numbered in order of first appearance. */
export interface Numbering {
  /** Works out each row's cell. */
  readonly ofRow: () => Int32Array;
  /** Each row's value, given each cell's. */
  readonly spread: (values: Float64Array) => Float64Array;
  /** The number of rows in each cell. */
  readonly counts: Float64Array;
  /** For each factor, each cell's code. */
  readonly codes: readonly Codes[];
}
