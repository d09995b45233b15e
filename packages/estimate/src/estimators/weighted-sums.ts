import type { Domain } from "../request/domains.js";
import type { Estimator, FromSums, WeightedSum } from "./estimator.js";

/** A domain with less than this part of its usual weight has only rounding left in it. */
const VANISHED = 1e-9;

/** A weighted sum by group, in one pass over the rows. */
export function sumUnder(
  { groups: { codes, size }, values }: WeightedSum,
  weights: Float64Array,
): Float64Array {
  const sums = new Float64Array(size);
  if (values) for (let row = 0; row < codes.length; row++) sums[codes[row]] += weights[row] * values[row];
  else for (let row = 0; row < codes.length; row++) sums[codes[row]] += weights[row];
  return sums;
}

/** The members of an estimator that follow from its sums. */
export function bySums(fromSums: FromSums): Pick<Estimator, "valuesAt" | "fromSums"> {
  return {
    fromSums,
    valuesAt: (weights) => fromSums.values(fromSums.sums.map((each) => sumUnder(each, weights))),
  };
}

/** A sum over a domain's weight, or `NaN` if a replicate has left the domain with none. */
export function perWeight(sum: number, weight: number, domain: Pick<Domain, "weight">): number {
  return Math.abs(weight) <= VANISHED * Math.abs(domain.weight) ? NaN : sum / weight;
}
