import type { Indicators } from "./indicators.js";

/** The matrix `X` of a calibration, with a row for each unit and a column for each total, as the solver uses it. */
export interface DesignMatrix {
  readonly units: number;
  /** The number of columns. */
  readonly size: number;
  /** Roughly how many calls of `totals` one call of `gram` costs. */
  readonly gramCost: number;
  /** Present where the columns are just the indicators of some factors' levels. */
  readonly levels?: Indicators;
  /** `out = X λ`. */
  apply(multipliers: Float64Array, out: Float64Array): void;
  /** `out = X' w`. */
  totals(weights: Float64Array, out: Float64Array): void;
  /** Adds the lower triangle of `X' diag(w) X`, row by row, to `out`, which is all zeros. */
  gram(weights: Float64Array, out: Float64Array): void;
}
