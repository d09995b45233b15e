export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Kish's effective sample size, `sum(w)² / sum(w²)`, from those two sums. It is 0 where there is no weight. */
export function kishSize(sumOfWeights: number, sumOfSquares: number): number {
  return sumOfSquares === 0 ? 0 : (sumOfWeights * sumOfWeights) / sumOfSquares;
}
