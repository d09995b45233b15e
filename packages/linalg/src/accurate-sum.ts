/**
 * The sum of `values` by Neumaier's compensated addition, whose error does not grow with their number.
 *
 * @example
 * ```js
 * import { accurateSum } from "@w/linalg";
 *
 * console.log(accurateSum([1e100, 1, -1e100])); // 1
 * ```
 */
export function accurateSum(values: ArrayLike<number>): number {
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
}
