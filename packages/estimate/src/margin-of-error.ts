import { kishSize, sum } from "@w/core/internal";
import { dot } from "@w/linalg";

/** Kish's effective size of a sample with these weights. */
export function effectiveSizeOf(weights: Float64Array): number {
  return kishSize(sum(weights), dot(weights, weights));
}

/** The figure that a poll quotes: the 95% margin of a share of one half, in a simple random sample of Kish's effective size. */
export function marginOfError(weights: Float64Array): number {
  return 1.96 * Math.sqrt(0.25 / effectiveSizeOf(weights));
}
