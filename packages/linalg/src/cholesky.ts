/**
 * Overwrites the lower triangle of the symmetric n-by-n matrix `a` (row by row) with `L`, where
 * `L L' = a`, and returns the rank found. The upper triangle is neither read nor written.
 *
 * A pivot of at most `tolerance` times its diagonal entry marks a column that depends on earlier
 * ones, whatever their scales. That column of `L` is zero, and the triangular solves skip it.
 *
 * Costs n³/6 multiplications, and far fewer where rows begin with zeros.
 */
export function cholesky(a: Float64Array, n: number, tolerance = 0): number {
  const starts = new Int32Array(n);
  let rank = 0;
  for (let i = 0; i < n; i++) {
    const row = i * n;
    let start = 0;
    while (start < i && a[row + start] === 0) start++;
    starts[i] = start;
    for (let j = start; j <= i; j++) {
      const other = j * n;
      let rest = a[row + j];
      for (let k = Math.max(start, starts[j]); k < j; k++) rest -= a[row + k] * a[other + k];
      if (j < i) a[row + j] = a[other + j] > 0 ? rest / a[other + j] : 0;
      else a[row + i] = rest > tolerance * a[row + i] ? Math.sqrt(rest) : 0;
    }
    if (a[row + i] > 0) rank++;
  }
  return rank;
}
