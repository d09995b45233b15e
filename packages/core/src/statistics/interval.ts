import type { Rule } from "../check-options.js";

export type Interval = readonly [number, number];

/** What the option `confidence` must be. */
export const CONFIDENCE: Rule = [
  "above 0 and below 1, such as 0.95",
  (value: unknown): boolean => typeof value === "number" && value > 0 && value < 1,
];

/** An estimate from fewer rows than this is flagged, as its interval is rough. */
export const SMALL_BASE = 30;

const logistic = (logit: number): number => 1 / (1 + Math.exp(-logit));

export function symmetricInterval(estimate: number, margin: number): Interval {
  return [estimate - margin, estimate + margin];
}

/** The interval of a share, symmetric on the logit scale. Negative weights can put a share where that has no meaning. */
export function shareInterval(share: number, margin: number): Interval {
  if (margin === 0 || share <= 0 || share >= 1) return symmetricInterval(share, margin);
  const [logit, reach] = [Math.log(share / (1 - share)), margin / (share * (1 - share))];
  return [logistic(logit - reach), logistic(logit + reach)];
}

/**
 * The interval of a share of 0 or 1, whose standard error of 0 says nothing: Clopper and Pearson's,
 * for a sample of the effective size.
 */
export function unanimousInterval(share: number, effectiveSize: number, confidence: number): Interval {
  const limit = ((1 - confidence) / 2) ** (1 / effectiveSize);
  return share === 0 ? [0, 1 - limit] : [limit, 1];
}
