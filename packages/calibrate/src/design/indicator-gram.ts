import { type Codes, type Factor, addMargins, forKeyRuns, tabulate } from "@w/core/internal";
import { type Pack, packFactors } from "./packs.js";

/** The cross table of two packs of this many combinations still fits in the second-level cache. */
const LARGEST_PACK = 200;

/** A pack with each unit's combination. */
interface CodedPack extends Pack {
  readonly codes: Codes;
  /** For each combination in turn, the design's column for each of its levels. */
  readonly columns: readonly number[];
}

function writeCodes(codes: Uint8Array, start: number, high: Codes, radix: number, low: Codes): void {
  for (let i = 0; i < low.length; i++) codes[start + i] = high[i] * radix + low[i];
}

function coded({ factors, sizes, size, firstColumn }: Pack, units: number): CodedPack {
  const columns: number[] = [];
  for (let k = 0; k < size; k++) {
    for (let v = 0, stride = size, first = firstColumn; v < factors.length; first += factors[v++].size) {
      stride /= factors[v].size;
      columns.push(first + (Math.floor(k / stride) % factors[v].size));
    }
  }
  if (factors.length === 1) return { factors, sizes, size, firstColumn, columns, codes: factors[0].codes };
  const codes = new Uint8Array(units);
  forKeyRuns(factors, units, ({ high, radix, low, start }) => {
    if (radix === 0) codes.set(low, start);
    else writeCodes(codes, start, high, radix, low);
  });
  return { factors, sizes, size, firstColumn, columns, codes };
}

function crossTabulate(a: Codes, b: Codes, width: number, weights: Float64Array, table: Float64Array): void {
  for (let i = 0; i < weights.length; i++) table[Math.imul(a[i], width) + b[i]] += weights[i];
}

/** Adds each combination's sum to the entries for every pair of its own levels. */
function addOwnBlock(
  { factors, columns }: CodedPack,
  sums: Float64Array,
  out: Float64Array,
  size: number,
): void {
  for (let k = 0, at = 0; k < sums.length; k++, at += factors.length) {
    for (let v = at; v < at + factors.length; v++)
      for (let u = at; u <= v; u++) out[columns[v] * size + columns[u]] += sums[k];
  }
}

/**
 * Adds a cross table, with a row for each combination of `pack` and a column for each of `earlier`, to the entries for
 * their levels. `margins` has a zero for each column of `out`, before and after.
 */
function addCrossBlock(
  pack: CodedPack,
  earlier: Pack,
  table: Float64Array,
  margins: Float64Array,
  out: Float64Array,
): void {
  const { factors, columns } = pack;
  const end = earlier.factors.reduce((column, { size }) => column + size, earlier.firstColumn);
  for (let k = 0, at = 0; k < pack.size; k++, at += factors.length) {
    addMargins(earlier.sizes, table, k * earlier.size, margins, earlier.firstColumn);
    for (let j = earlier.firstColumn; j < end; j++) {
      for (let v = at; v < at + factors.length; v++) out[columns[v] * margins.length + j] += margins[j];
      margins[j] = 0;
    }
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
  const most = Math.min(LARGEST_PACK, 0.8 * Math.sqrt(units));
  const packs = packFactors(factors, most).map((pack) => coded(pack, units));
  const [largest, second] = packs.map((pack) => pack.size).sort((a, b) => b - a);
  return (weights, out) => {
    const [table, margins] = [
      new Float64Array(packs.length > 1 ? largest * second : 0),
      new Float64Array(size),
    ];
    const sums = tabulate(packs, weights);
    for (let p = 0; p < packs.length; p++) {
      const pack = packs[p];
      addOwnBlock(pack, sums[p], out, size);
      for (let e = 0; e < p; e++) {
        const earlier = packs[e];
        crossTabulate(
          pack.codes,
          earlier.codes,
          earlier.size,
          weights,
          table.fill(0, 0, pack.size * earlier.size),
        );
        addCrossBlock(pack, earlier, table, margins, out);
      }
    }
  };
}
