import { type Factor, combineCodes } from "@w/core/internal";

/**
 * Several factors crossed into one, so that one pass over the units serves them all. A pack of sex (2 levels)
 * and age (3) has 6 codes, called its combinations.
 */
export interface Pack extends Factor {
  /** For each factor in the pack, the design's column for each combination. */
  readonly columns: readonly Int32Array[];
  /** The design's columns for the pack's factor v run from `edges[v]` to `edges[v + 1]`. */
  readonly edges: readonly number[];
}

function pack(factors: readonly Factor[], firstColumn: number, units: number): Pack {
  const size = factors.reduce((product, factor) => product * factor.size, 1);
  const edges = [firstColumn];
  let stride = size;
  const columns = factors.map((factor, v) => {
    stride /= factor.size;
    edges.push(edges[v] + factor.size);
    const column = new Int32Array(size);
    for (let k = 0; k < size; k++) column[k] = edges[v] + (Math.floor(k / stride) % factor.size);
    return column;
  });
  if (factors.length === 1) return { codes: factors[0].codes, size, columns, edges };
  const codes = new Int32Array(units);
  combineCodes(codes, factors);
  return { codes, size, columns, edges };
}

/** Packs neighbouring factors together, as far as each pack has at most `most` combinations. */
export function packFactors(factors: readonly Factor[], units: number, most: number): Pack[] {
  const packs: Pack[] = [];
  for (let start = 0, column = 0; start < factors.length;) {
    let end = start + 1;
    let size = factors[start].size;
    while (end < factors.length && size * factors[end].size <= most) size *= factors[end++].size;
    const next = pack(factors.slice(start, end), column, units);
    packs.push(next);
    column = next.edges[end - start];
    start = end;
  }
  return packs;
}

/**
 * Sums a table of values by combination into the totals of the levels. The value for "female, young" is added to
 * both the "female" and the "young" column.
 */
export function addToColumns({ columns }: Pack, values: Float64Array, totals: Float64Array): void {
  for (const column of columns) {
    for (let k = 0; k < values.length; k++) totals[column[k]] += values[k];
  }
}
