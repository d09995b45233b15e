import type { PartMean } from "./plan.js";

/** A target this many standard deviations beyond every value is far. */
const FAR = 3;
/**
 * The farthest that a target is placed, in standard deviations. The closest weights no longer change beyond it,
 * and a larger gap would hide the others in rounding error.
 */
const FARTHEST = 1000;

/** A mean's column, and the average that it is to have. */
export interface MeanColumn extends Pick<PartMean, "blocks" | "coverage" | "deviations"> {
  /** 0 by default, since deviations are measured from the target. */
  readonly average?: number;
}

/**
 * Where a mean's target lies far outside the data, the deviations from it are nearly equal, so their column
 * nearly repeats that of the total and the solver loses precision. This measures them from the nearest value
 * instead.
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
