/**
 * Overwrites `x` with the solution of `L y = x`, for `L` in the lower triangle of `l`. A zero pivot gives 0.
 *
 * @example
 * ```js
 * import { solveLower } from "@w/linalg";
 *
 * const x = Float64Array.of(2, 7);
 * solveLower(Float64Array.of(2, 0, 1, 3), 2, x);
 * console.log(x.join(" ")); // 1 2
 * ```
 */
export function solveLower(l: Float64Array, n: number, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    const row = i * n;
    let rest = x[i];
    for (let k = 0; k < i; k++) rest -= l[row + k] * x[k];
    x[i] = l[row + i] > 0 ? rest / l[row + i] : 0;
  }
}

/**
 * Overwrites `x` with the solution of `L' y = x`, for `L` in the lower triangle of `l`. A zero pivot gives 0.
 *
 * @example
 * ```js
 * import { solveLowerTransposed } from "@w/linalg";
 *
 * const x = Float64Array.of(4, 6);
 * solveLowerTransposed(Float64Array.of(2, 0, 1, 3), 2, x);
 * console.log(x.join(" ")); // 1 2
 * ```
 */
export function solveLowerTransposed(l: Float64Array, n: number, x: Float64Array): void {
  for (let i = n - 1; i >= 0; i--) {
    const row = i * n;
    const value = l[row + i] > 0 ? x[i] / l[row + i] : 0;
    x[i] = value;
    for (let k = 0; k < i; k++) x[k] -= l[row + k] * value;
  }
}
