/**
 * Takes from entries j to j + 3 of a row their products, over columns `from` to j - 1, with rows j to
 * j + 3. Four sums at once need not wait for one another, as the terms of a single sum do.
 */
function reduceFour(a: Float64Array, n: number, row: number, j: number, from: number): void {
  const first = j * n;
  let restA = a[row + j];
  let restB = a[row + j + 1];
  let restC = a[row + j + 2];
  let restD = a[row + j + 3];
  for (let k = from; k < j; k++) {
    const value = a[row + k];
    restA -= value * a[first + k];
    restB -= value * a[first + n + k];
    restC -= value * a[first + 2 * n + k];
    restD -= value * a[first + 3 * n + k];
  }
  a[row + j] = restA;
  a[row + j + 1] = restB;
  a[row + j + 2] = restC;
  a[row + j + 3] = restD;
}

/**
 * Overwrites the lower triangle of the symmetric n-by-n matrix `a` (row by row) with `L`, where
 * `L L' = a`, and returns the rank found. The upper triangle is neither read nor written.
 *
 * A pivot of at most `tolerance` times its diagonal entry marks a column that depends on earlier
 * ones, whatever their scales. That column of `L` is zero, and the triangular solves skip it.
 *
 * Costs n³/6 multiplications, and far fewer where rows begin with zeros.
 *
 * @example
 * ```js
 * import { cholesky } from "@w/linalg";
 *
 * const a = Float64Array.of(4, 2, 2, 10);
 * const rank = cholesky(a, 2);
 * console.log(rank, a[0], a[2], a[3]); // 2 2 1 3
 * ```
 */
export function cholesky(a: Float64Array, n: number, tolerance = 0): number {
  const starts = new Int32Array(n);
  let rank = 0;
  for (let i = 0; i < n; i++) {
    const row = i * n;
    let start = 0;
    while (start < i && a[row + start] === 0) start++;
    starts[i] = start;
    // The columns before `done` are already taken off the entries before `reduced`.
    let done = start;
    let reduced = start;
    for (let j = start; j <= i; j++) {
      if (j >= reduced && j + 4 <= i) {
        const first = Math.min(starts[j], starts[j + 1], starts[j + 2], starts[j + 3]);
        reduceFour(a, n, row, j, Math.max(start, first));
        done = j;
        reduced = j + 4;
      }
      const other = j * n;
      let rest = a[row + j];
      for (let k = Math.max(j < reduced ? done : start, starts[j]); k < j; k++)
        rest -= a[row + k] * a[other + k];
      if (j < i) a[row + j] = a[other + j] > 0 ? rest / a[other + j] : 0;
      else a[row + i] = rest > tolerance * a[row + i] ? Math.sqrt(rest) : 0;
    }
    if (a[row + i] > 0) rank++;
  }
  return rank;
}
