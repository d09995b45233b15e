/**
 * The dot product of two vectors of one length.
 *
 * @example
 * ```js
 * import { dot } from "@w/linalg";
 *
 * console.log(dot(Float64Array.of(1, 2), Float64Array.of(3, 4))); // 11
 * ```
 */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
