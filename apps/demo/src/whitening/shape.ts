import { MultivariateNormalizer } from "@w/normalize";
import type { CloudPoint } from "./cloud.js";

/** How far a cloud is from round and centred, for which these are 0, 1 and 0. */
interface Shape {
  readonly correlation: number;
  /** Its length over its width. */
  readonly stretch: number;
  /** The distance of its mean from the origin. */
  readonly offset: number;
}

export function shapeOf(points: readonly CloudPoint[]): Shape {
  const moments = new MultivariateNormalizer(2);
  moments.partialFitBatch(points);
  const [[xx, xy], [, yy]] = moments.sigmaHat;
  // The covariance's eigenvalues are `middle` plus and minus `radius`.
  const [middle, radius] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  return {
    correlation: xy / Math.sqrt(xx * yy),
    stretch: Math.sqrt((middle + radius) / (middle - radius)),
    offset: Math.hypot(...moments.muHat),
  };
}
