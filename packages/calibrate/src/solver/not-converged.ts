import { WeightingError } from "@w/core";
import { countOf, issue, option } from "@w/core/internal";

/** The error for a solve that ended with neither weights nor a proof that there are none. */
export function notConverged(
  iterations: number,
  maxGap: number,
  tolerance: number,
  advice = "",
): WeightingError {
  const details =
    `The largest gap is still ${maxGap.toPrecision(2)} after ${countOf(iterations, "iteration")}, above the tolerance of ${tolerance}. ` +
    `Nothing proves the targets impossible. ${advice || `Raise ${option("maxIterations")} or ${option("tolerance")}.`}`;
  return new WeightingError("not-converged", [issue("error", "not-converged", details)]);
}
