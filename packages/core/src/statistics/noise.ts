/** A design effect below this is what the solver's tolerance leaves of a figure that the targets fix. */
export const FIXED = 1e-9;
/** Values that stray from their mean by less than this part of it are all the same. */
const ROUNDING = 1e-13;

/** The variance that a mean would have in a simple random sample of `n`. `spread` is the mean squared distance from it. */
export function simpleVarianceOfMean(spread: number, mean: number, n: number): number {
  return (spread <= (ROUNDING * mean) ** 2 ? 0 : spread) / (n - 1);
}

/** The variance of a figure from `n` rows, or 0 where it is only rounding. */
export function withoutNoise(variance: number, simpleVariance: number, figure: number, n: number): number {
  // The total of a column that does not vary has only its own size to be judged against.
  const noise = simpleVariance === 0 ? (FIXED * figure) ** 2 : FIXED * simpleVariance;
  return variance < noise && n > 1 ? 0 : variance;
}
