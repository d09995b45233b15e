import type { Factor } from "@w/core/internal";
import { dot } from "@w/linalg";
import type { Domain } from "../request/domains.js";
import type { Estimator } from "./estimator.js";
import { bySums, perWeight } from "./weighted-sums.js";

/** What is left of a vector below this part of its length lies in the span of the others. */
const DEPENDENT = 1e-7;

/** Vectors of length 1, at right angles, with the same span. It is Gram and Schmidt's method, run twice for accuracy. */
function orthonormal(vectors: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const before = Math.sqrt(dot(vector, vector));
    for (const unit of [...basis, ...basis]) {
      const along = dot(vector, unit);
      for (let j = 0; j < vector.length; j++) vector[j] -= along * unit[j];
    }
    const length = Math.sqrt(dot(vector, vector));
    if (length > DEPENDENT * before) basis.push(vector.map((value) => value / length));
  }
  return basis;
}

/**
 * The log odds ratios of a two-way table, as linear functions of its cells' shares. They are recombined so that in
 * a simple random sample of n they would be uncorrelated, each with the variance 1 / n. Empty cells are passed over.
 *
 * @param cells Each row's cell, counted across the table's rows. The last code is for none.
 */
export function interactionsOf(cells: Factor, shares: Float64Array, width: number, base: Domain): Estimator {
  const roots = shares.map((share) => (share > 0 ? 1 / Math.sqrt(share) : 0));
  const oddsRatios = [...shares.keys()]
    .filter((cell) => cell >= width && cell % width > 0)
    .map((cell) => {
      const vector = new Float64Array(shares.length);
      for (const corner of [0, cell]) vector[corner] = roots[corner];
      for (const corner of [cell % width, cell - (cell % width)]) vector[corner] = -roots[corner];
      return vector;
    });
  const terms = orthonormal(oddsRatios).map((unit) => unit.map((value, cell) => value * roots[cell]));
  return {
    size: terms.length,
    ...bySums({
      sums: [{ groups: cells }],
      values([sums]) {
        const weight = shares.reduce((sum, _, cell) => sum + sums[cell], 0);
        return Float64Array.from(terms, (term) => perWeight(dot(term, sums), weight, base));
      },
    }),
    influence(k, out) {
      const mean = dot(terms[k], shares);
      const byCell = Float64Array.of(...terms[k].map((value) => (value - mean) / base.weight), 0);
      for (let row = 0; row < out.length; row++) out[row] = byCell[cells.codes[row]];
    },
  };
}
