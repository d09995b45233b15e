/** A spread of less than this share of the mean is no more than the rounding of the values. */
export const RESOLUTION: number = 2 * Number.EPSILON;

/**
 * The same under a half-life, where the spread of a stuck column sinks slowly past every size. It is wider, so
 * that the column counts as constant before its last digits can look like variation.
 */
export const FADING_RESOLUTION: number = 64 * RESOLUTION;

/** A spread below this has faded away, even about a mean of 0: its square is close to underflow. */
export const FADED = 1e-140;

/** Whether a column's least and greatest values are the same but for rounding. */
export function isConstant(least: number, greatest: number): boolean {
  return greatest - least <= 4 * RESOLUTION * Math.abs(greatest);
}
