import type { Factor } from "@w/core/internal";

/**
 * Neighbouring factors crossed into one, so that one look-up serves them all. A pack of sex (2 levels) and age (3)
 * has 6 codes, called its combinations.
 */
export interface Pack {
  readonly factors: Factor[];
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
      last.size *= factor.size;
    } else {
      packs.push({ factors: [factor], size: factor.size, firstColumn: column });
    }
    column += factor.size;
  }
  return packs;
}

/**
 * Writes each combination's sum or product of its levels' `values` to `table`, from index `at`. The product for
 * "female, young" is `values[female] * values[young]`.
 */
export function combineLevels(
  { factors, firstColumn }: Pack,
  values: Float64Array,
  isProduct: boolean,
  table: Float64Array,
  at: number,
): void {
  table[at] = isProduct ? 1 : 0;
  for (let v = 0, column = firstColumn, filled = 1; v < factors.length; v++) {
    const { size } = factors[v];
    for (let k = filled - 1; k >= 0; k--) {
      const sofar = table[at + k];
      for (let level = 0; level < size; level++) {
        const value = values[column + level];
        table[at + k * size + level] = isProduct ? sofar * value : sofar + value;
      }
    }
    column += size;
    filled *= size;
  }
}

/**
 * Adds the sums by combination that `table` has from index `at` to the `totals` of the levels, and uses them up. The
 * sum for "female, young" is added to both the "female" and the "young" column.
 */
export function addToLevels(pack: Pack, table: Float64Array, at: number, totals: Float64Array): void {
  const { factors } = pack;
  let column = pack.firstColumn;
  for (let v = 0; v < factors.length; v++) column += factors[v].size;
  for (let v = factors.length - 1, left = pack.size; v >= 0; v--) {
    const { size } = factors[v];
    column -= size;
    left /= size;
    for (let k = 0; k < left; k++) {
      let sum = 0;
      for (let level = 0; level < size; level++) {
        const value = table[at + k * size + level];
        totals[column + level] += value;
        sum += value;
      }
      table[at + k] = sum;
    }
  }
}
