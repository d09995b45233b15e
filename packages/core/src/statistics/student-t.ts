import { incompleteBeta } from "./incomplete-beta.js";

/** The chance that Student's t lies further from 0 than `t`, on either side. `df` may be a fraction. */
export function twoSidedTail(t: number, df: number): number {
  return incompleteBeta(df / (t * t), df / 2, 1 / 2);
}

/** The t that Student's distribution stays within, either side of 0, with the chance `confidence`. It is found by bisection. */
export function criticalT(confidence: number, df: number): number {
  const isTooLow = (t: number): boolean => twoSidedTail(t, df) > 1 - confidence;
  let [low, high] = [0, 2];
  while (isTooLow(high)) [low, high] = [high, 2 * high];
  while (high - low > 1e-14 * high) {
    const middle = (low + high) / 2;
    if (isTooLow(middle)) low = middle;
    else high = middle;
  }
  return high;
}
