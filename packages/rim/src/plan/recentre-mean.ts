import type { PartMean } from "./plan.js";

/** A target this many standard deviations beyond every value is far. */
const FAR = 3;
/** A pull any stronger would drown the other gaps in its rounding, and this already takes the mean as far as it goes. */
const FARTHEST = 1000;

/** A mean's column, and the average that it is to have. */
export interface MeanColumn extends Pick<PartMean, "blocks" | "coverage" | "deviations"> {
  /** 0 by default, since deviations are measured from the target. */
  readonly average?: number;
}

/**
 * Deviations from a far target are all nearly alike, and so nearly repeat the column of the total.
 * This measures them from the nearest value instead.
 */
export function fromNearestValue(mean: PartMean): MeanColumn {
  const { deviations, answered } = mean;
  let [least, most] = [Infinity, -Infinity];
  for (let c = 0; c < deviations.length; c++) {
    if (!answered[c]) continue;
    least = Math.min(least, deviations[c]);
    most = Math.max(most, deviations[c]);
  }
  const nearest = Math.min(Math.max(0, least), most);
  if (Math.abs(nearest) <= FAR) return mean;
  return {
    ...mean,
    deviations: deviations.map((value, c) => value - nearest * answered[c]),
    average: Math.min(Math.max(-nearest, -FARTHEST), FARTHEST),
  };
}
