/** What a variance is wanted of: one of an estimator's figures, or that figure less another. */
export interface Contrast {
  readonly figure: number;
  readonly minus?: number;
}

/** A contrast's variance. */
export interface Variance {
  readonly variance: number;
  /** Under a method with replicates, how many there were and how many gave the contrast no value. */
  readonly replicates?: { readonly all: number; readonly empty: number };
}
