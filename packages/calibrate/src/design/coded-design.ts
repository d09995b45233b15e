import { type Codes, type Factor, tabulate } from "@w/core/internal";
import { denseDesign } from "./dense-design.js";
import type { DesignMatrix } from "./design.js";
import { type Pack, addToColumns, packFactors } from "./pack-factors.js";

/** The cross table of two packs of this many combinations still fits in the second-level cache. */
const LARGEST_PACK = 200;

function addLookups(codes: Codes, table: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] += table[codes[i]];
}

function crossTabulate(
  { codes: a }: Pack,
  { codes: b, size: width }: Pack,
  weights: Float64Array,
  table: Float64Array,
): void {
  for (let i = 0; i < weights.length; i++) table[a[i] * width + b[i]] += weights[i];
}

/**
 * Adds the entries of `X' diag(w) X` where both columns are indicators. They are the weighted cross tables of
 * the packs.
 */
function addIndicatorGram(
  packs: readonly Pack[],
  weights: Float64Array,
  out: Float64Array,
  size: number,
): void {
  const [largest, second] = packs.map((pack) => pack.size).sort((a, b) => b - a);
  const table = new Float64Array(packs.length > 1 ? largest * second : 0);
  tabulate(packs, weights).forEach((sums, p) => {
    const { columns } = packs[p];
    columns.forEach((row, v) => {
      for (const column of columns.slice(0, v + 1)) {
        for (let k = 0; k < sums.length; k++) out[row[k] * size + column[k]] += sums[k];
      }
    });
    for (const earlier of packs.slice(0, p)) {
      crossTabulate(packs[p], earlier, weights, table.fill(0, 0, sums.length * earlier.size));
      for (const row of columns) {
        for (const column of earlier.columns) addCrossTable(table, row, column, out, size);
      }
    }
  });
}

function addCrossTable(
  table: Float64Array,
  row: Int32Array,
  column: Int32Array,
  out: Float64Array,
  size: number,
): void {
  for (let k = 0, at = 0; k < row.length; k++) {
    const start = row[k] * size;
    for (let m = 0; m < column.length; m++) out[start + column[m]] += table[at++];
  }
}

/**
 * A design whose columns are an indicator for each level of each factor, in order, and then the
 * numeric columns. With the factor of most levels first, the solver's factorisation is cheapest.
 */
export function codedDesign(
  factors: readonly Factor[],
  numeric: readonly Float64Array[],
  units: number,
): DesignMatrix {
  const indicators = factors.reduce((sum, factor) => sum + factor.size, 0);
  const size = indicators + numeric.length;
  const dense = denseDesign(numeric, units);
  let packed: Pack[] | undefined;
  const packs = (): Pack[] =>
    (packed ??= packFactors(factors, units, Math.min(LARGEST_PACK, Math.sqrt(units) / 2)));

  function totals(weights: Float64Array, out: Float64Array): void {
    out.fill(0);
    tabulate(packs(), weights).forEach((sums, p) => {
      addToColumns(packs()[p], sums, out);
    });
    dense.totals(weights, out.subarray(indicators));
  }

  return {
    units,
    size,
    gramCost: factors.length / 2 + numeric.length,
    factors: numeric.length === 0 ? factors : undefined,
    totals,
    apply(multipliers, out) {
      dense.apply(multipliers.subarray(indicators), out);
      for (const pack of packs()) {
        const table = new Float64Array(pack.size);
        for (const column of pack.columns) addLookups(column, multipliers, table);
        addLookups(pack.codes, table, out);
      }
    },
    gram(weights, out) {
      addIndicatorGram(packs(), weights, out, size);
      numeric.forEach((values, k) => {
        const products = new Float64Array(units);
        for (let i = 0; i < units; i++) products[i] = weights[i] * values[i];
        totals(products, out.subarray((indicators + k) * size, (indicators + k + 1) * size));
      });
    },
  };
}
