import { isList, quote, refusal } from "@w/core/internal";
import { summarize } from "./result/weight-summary.js";

function refuse(details: string): never {
  throw refusal("invalid-weights", details);
}

/**
 * Kish's efficiency, `100 * sum(w)^2 / (n * sum(w^2))`: the effective sample size as a percentage of
 * the rows. Throws if a weight is not a finite number, or if none differs from 0.
 *
 * @example
 * ```js
 * import { weightingEfficiency } from "@w/rim";
 *
 * console.log(weightingEfficiency([1, 1, 1, 3]).toFixed(0)); // 75
 * ```
 */
export function weightingEfficiency(weights: ArrayLike<number>): number {
  const given: unknown = weights;
  if (!isList(given)) refuse(`The weights must be a list of numbers, not ${quote(given)}.`);
  for (let i = 0; i < weights.length; i++) {
    if (!Number.isFinite(weights[i]))
      refuse(`weights[${i}] is ${quote(weights[i])}, but must be a finite number.`);
  }
  const values = weights instanceof Float64Array ? weights : Float64Array.from(weights);
  if (values.every((weight) => weight === 0)) refuse("Efficiency needs at least one weight that is not 0.");
  return summarize(values).efficiency;
}
