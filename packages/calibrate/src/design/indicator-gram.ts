import { type Codes, type Factor, combineCodes, tabulate } from "@w/core/internal";
import { type Pack, packFactors } from "./packs.js";

/** The cross table of two packs of this many combinations still fits in the second-level cache. */
const LARGEST_PACK = 200;

/** A pack with each unit's combination. */
interface CodedPack extends Factor {
  /** For each factor in the pack, the design's column for each combination. */
  readonly columns: readonly number[][];
}

function coded({ factors, size, firstColumn }: Pack, units: number): CodedPack {
  let [stride, first] = [size, firstColumn];
  const columns = factors.map((factor) => {
    stride /= factor.size;
    const column: number[] = [];
    for (let k = 0; k < size; k++) column.push(first + (Math.floor(k / stride) % factor.size));
    first += factor.size;
    return column;
  });
  if (factors.length === 1) return { codes: factors[0].codes, size, columns };
  const codes = new Int32Array(units);
  combineCodes(codes, factors);
  return { codes, size, columns };
}

function crossTabulate(a: Codes, b: Codes, width: number, weights: Float64Array, table: Float64Array): void {
  for (let i = 0; i < weights.length; i++) table[a[i] * width + b[i]] += weights[i];
}

function addCrossTable(
  table: Float64Array,
  row: readonly number[],
  column: readonly number[],
  out: Float64Array,
  size: number,
): void {
  for (let k = 0, at = 0; k < row.length; k++) {
    const start = row[k] * size;
    for (let m = 0; m < column.length; m++) out[start + column[m]] += table[at++];
  }
}

/**
 * Makes a function that adds the entries of `X' diag(w) X` where both columns are indicators, to a matrix of `size`
 * columns. They are the weighted cross tables of the factors, which are read off those of packs.
 */
export function indicatorGram(
  factors: readonly Factor[],
  units: number,
  size: number,
): (weights: Float64Array, out: Float64Array) => void {
  const most = Math.min(LARGEST_PACK, Math.sqrt(units) / 2);
  const packs = packFactors(factors, most).map((pack) => coded(pack, units));
  const [largest, second] = packs.map((pack) => pack.size).sort((a, b) => b - a);
  return (weights, out) => {
    const table = new Float64Array(packs.length > 1 ? largest * second : 0);
    tabulate(packs, weights).forEach((sums, p) => {
      const { codes, columns } = packs[p];
      columns.forEach((row, v) => {
        for (const column of columns.slice(0, v + 1)) {
          for (let k = 0; k < sums.length; k++) out[row[k] * size + column[k]] += sums[k];
        }
      });
      for (const earlier of packs.slice(0, p)) {
        crossTabulate(
          codes,
          earlier.codes,
          earlier.size,
          weights,
          table.fill(0, 0, sums.length * earlier.size),
        );
        for (const row of columns) {
          for (const column of earlier.columns) addCrossTable(table, row, column, out, size);
        }
      }
    });
  };
}
