import { type Codes, type Factor, addMargins, combineCodes, kernel, tabulate } from "@w/core/internal";
import { type Pack, packFactors } from "./packs.js";

/** The cross table of two packs of this many combinations still fits in the second-level cache. */
const LARGEST_PACK = 200;

/** A pack with each unit's combination. */
interface CodedPack extends Pack {
  readonly codes: Codes;
  /** For each combination in turn, the design's column for each of its levels. */
  readonly columns: readonly number[];
}

function coded({ factors, sizes, size, firstColumn }: Pack, units: number): CodedPack {
  const columns: number[] = [];
  for (let k = 0; k < size; k++) {
    for (let v = 0, stride = size, first = firstColumn; v < factors.length; first += factors[v++].size) {
      stride /= factors[v].size;
      columns.push(first + (Math.floor(k / stride) % factors[v].size));
    }
  }
  const codes = factors.length === 1 ? factors[0].codes : combineCodes(factors, new Uint8Array(units));
  return { factors, sizes, size, firstColumn, columns, codes };
}

/** Adds each combination's sum, which is every `stride`-th of `sums`, to the entries for each pair of its own levels. */
function addOwnBlock(
  pack: CodedPack,
  sums: Float64Array,
  stride: number,
  out: Float64Array,
  size: number,
): void {
  const { factors, columns } = pack;
  for (let k = 0, at = 0; k < pack.size; k++, at += factors.length) {
    for (let v = at; v < at + factors.length; v++)
      for (let u = at; u <= v; u++) out[columns[v] * size + columns[u]] += sums[k * stride];
  }
}

/**
 * Adds a cross table, with a row for each combination of `pack` and a column for each of `earlier`, to the entries for
 * their levels. `margins` has a zero for each column of `out`, before and after. Each row's sum is left at its start.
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
  const [largest, second = 0] = packs.map((pack) => pack.size).sort((a, b) => b - a);
  return (weights, out) => {
    if (packs.length === 0) return;
    const table = new Float64Array(largest * second);
    const margins = new Float64Array(size);
    addOwnBlock(packs[0], tabulate([packs[0]], weights)[0], 1, out, size);
    for (let p = 1; p < packs.length; p++) {
      const pack = packs[p];
      for (let e = 0; e < p; e++) {
        const earlier = packs[e];
        const crossed = table.subarray(0, pack.size * earlier.size).fill(0);
        kernel("sumByKey", units, [pack, earlier], weights, crossed);
        addCrossBlock(pack, earlier, crossed, margins, out);
        if (e === 0) addOwnBlock(pack, crossed, earlier.size, out, size);
      }
    }
  };
}
