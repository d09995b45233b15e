/** Whether two totals differ by no more than rounding. */
export function sameTotal(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-6 * Math.max(a, b);
}
