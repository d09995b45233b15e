/**
 * Given `T` in the lower triangle of the n-by-n matrix `t` (row by row), overwrites it with the lower
 * triangular factor of `T'T + v v'`, and uses up `v`. `T` may be singular.
 *
 * The factor is of the form `T'T`, not `L L'`, so that each plane rotation runs along a row in memory.
 * Costs 2n² multiplications and allocates nothing.
 *
 * @example
 * ```js
 * import { choleskyUpdate } from "@w/linalg";
 *
 * const t = Float64Array.of(3);
 * choleskyUpdate(t, 1, Float64Array.of(4));
 * console.log(t[0]); // 5
 * ```
 */
export function choleskyUpdate(t: Float64Array, n: number, v: Float64Array): void {
  for (let k = n - 1; k >= 0; k--) {
    const row = k * n;
    const pivot = Math.sqrt(t[row + k] * t[row + k] + v[k] * v[k]);
    // Below this the squares have lost digits to underflow, and the rotation would not be orthogonal.
    if (pivot < 1e-150) continue;
    const cos = t[row + k] / pivot;
    const sin = v[k] / pivot;
    t[row + k] = pivot;
    for (let j = 0; j < k; j++) {
      const a = t[row + j];
      const b = v[j];
      t[row + j] = cos * a + sin * b;
      v[j] = cos * b - sin * a;
    }
  }
}
