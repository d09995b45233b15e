import { kishSize, sum } from "@w/core/internal";

/** The figure that a poll quotes: the 95% margin of a share of one half, in a simple random sample of Kish's effective size. */
export function marginOfError(weights: Float64Array): number {
  const squares = weights.reduce((total, weight) => total + weight * weight, 0);
  return 1.96 * Math.sqrt(0.25 / kishSize(sum(weights), squares));
}
