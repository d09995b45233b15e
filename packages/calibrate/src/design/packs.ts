import type { Factor } from "@w/core/internal";

/**
 * Neighbouring factors crossed into one, so that one look-up serves them all. A pack of sex (2 levels) and age (3)
 * has 6 codes, called its combinations.
 */
export interface Pack {
  readonly factors: Factor[];
  /** The number of levels of each factor. */
  readonly sizes: number[];
  /** The number of combinations. */
  size: number;
  /** The design's column for the first level of the first factor. */
  readonly firstColumn: number;
}

/** Packs neighbouring factors together, as far as each pack has at most `most` combinations. */
export function packFactors(factors: readonly Factor[], most: number): Pack[] {
  const packs: Pack[] = [];
  let column = 0;
  for (const factor of factors) {
    const last = packs.at(-1);
    if (last && last.size * factor.size <= most) {
      last.factors.push(factor);
      last.sizes.push(factor.size);
      last.size *= factor.size;
    } else {
      packs.push({ factors: [factor], sizes: [factor.size], size: factor.size, firstColumn: column });
    }
    column += factor.size;
  }
  return packs;
}

/** Makes `width` entries of each of the first `filled` from index `at`: its sum or product with each of some `values`. */
function crossWith(
  table: Float64Array,
  at: number,
  filled: number,
  values: Float64Array,
  first: number,
  width: number,
  isProduct: boolean,
): void {
  for (let k = filled - 1; k >= 0; k--) {
    // One formula serves both, so that code compiled for one need not be compiled again for the other.
    const sofar = table[at + k];
    const times = isProduct ? sofar : 1;
    const plus = isProduct ? 0 : sofar;
    for (let level = 0; level < width; level++)
      table[at + k * width + level] = times * values[first + level] + plus;
  }
}

/**
 * Writes each combination's sum or product of its levels' `values` to `table`, from index `at`. The product for
 * "female, young" is `values[female] * values[young]`.
 */
export function combineLevels(
  { sizes, firstColumn }: Pack,
  values: Float64Array,
  isProduct: boolean,
  table: Float64Array,
  at: number,
): void {
  table[at] = isProduct ? 1 : 0;
  for (let v = 0, column = firstColumn, filled = 1; v < sizes.length; v++) {
    crossWith(table, at, filled, values, column, sizes[v], isProduct);
    column += sizes[v];
    filled *= sizes[v];
  }
}
