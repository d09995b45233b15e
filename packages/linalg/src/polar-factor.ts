import { Matrix, SingularValueDecomposition } from "ml-matrix";

/**
 * The orthogonal `Q` for which `Q'a` is symmetric and positive semi-definite, where `a` is n-by-n, row
 * by row. `Q` is orthogonal to rounding however badly `a` is conditioned. Costs O(n³).
 *
 * @example
 * ```js
 * import { polarFactor } from "@w/linalg/spectral";
 *
 * const q = polarFactor(Float64Array.of(2, 0, 0, -3), 2);
 * console.log(q[0], q[3]); // 1 -1
 * ```
 */
export function polarFactor(a: Float64Array, n: number): Float64Array {
  // The decomposition has absolute thresholds, and Q does not depend on the scale.
  const largest = a.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const svd = new SingularValueDecomposition(Matrix.from1DArray(n, n, a).div(largest));
  return Float64Array.from(svd.leftSingularVectors.mmul(svd.rightSingularVectors.transpose()).to1DArray());
}
