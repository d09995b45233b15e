import { addMargins } from "./add-margins.js";
import { type Amounts, Ones, amountsBetween, forAmountRuns } from "./amounts.js";
import { type Codes, type Factor, wordsOf } from "./codes.js";
import { leading } from "./combine-codes.js";
import { forPackedRuns } from "./pack-bytes.js";
import { sum } from "./sums.js";

/** With fewer rows than this, joining factors costs more than it saves. */
const FEWEST_TO_PACK = 20_000;
/** Likewise for reading four codes at once. */
const FEWEST_BY_WORDS = 256;

function addEach(codes: Codes, weights: Float64Array, sums: Float64Array): void {
  for (let i = 0; i < weights.length; i++) sums[codes[i]] += weights[i];
}

/** Four sums for each byte code, one for each place in a word. Its place and length are constants to the compiler. */
const BYTE_SUMS = new Float64Array(1024);

/** Four rows at a time, each to its own sums, so that no addition need wait for the one before it. */
function addByWords(words: Int32Array, weights: Float64Array): void {
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const row = i << 2;
    BYTE_SUMS[(word << 2) & 0x3fc] += weights[row];
    BYTE_SUMS[((word >> 6) & 0x3fc) | 1] += weights[row | 1];
    BYTE_SUMS[((word >> 14) & 0x3fc) | 2] += weights[row | 2];
    BYTE_SUMS[((word >> 22) & 0x3fc) | 3] += weights[row | 3];
  }
}

function tabulateOne(codes: Codes, weights: Amounts, sums: Float64Array): void {
  if (sums.length === 1 && weights instanceof Ones) {
    sums[0] += weights.length;
    return;
  }
  const isByWords = codes instanceof Uint8Array && sums.length <= 256 && weights.length >= FEWEST_BY_WORDS;
  if (isByWords) BYTE_SUMS.fill(0);
  forAmountRuns(weights, (run, start) => {
    let done = 0;
    if (isByWords) {
      const words = wordsOf(codes.subarray(start, start + run.length));
      addByWords(words, run);
      done = 4 * words.length;
    }
    if (start + done === 0) addEach(codes, run, sums);
    else if (done < run.length) addEach(codes.subarray(start + done), run.subarray(done), sums);
  });
  if (isByWords) for (let k = 0; k < 4 * sums.length; k++) sums[k >> 2] += BYTE_SUMS[k];
}

function addAll(factors: readonly Factor[], weights: Amounts, sums: readonly Float64Array[]): void {
  for (let v = 0; v < factors.length; v++) tabulateOne(factors[v].codes, weights, sums[v]);
}

const tableFor = ({ size }: Factor): Float64Array => new Float64Array(size);

/** For each factor, the sum of `weights` at each of its codes. */
export function tabulate(factors: readonly Factor[], weights: Amounts): Float64Array[] {
  if (weights.length < FEWEST_TO_PACK || factors.length <= 2) {
    const sums = factors.map(tableFor);
    addAll(factors, weights, sums);
    return sums;
  }
  // Factors that fit a byte together are summed as one cross table, and its margins are theirs.
  let crossed: Float64Array[] = [];
  forPackedRuns(factors, weights.length, (packed, start, end) => {
    if (start === 0) crossed = packed.map(tableFor);
    addAll(packed, amountsBetween(weights, start, end), crossed);
  });
  const sums: Float64Array[] = [];
  for (const table of crossed) {
    const rest = factors.slice(sums.length);
    const sizes = rest.slice(0, leading(rest, table.length).taken).map(({ size }) => size);
    let margins = new Float64Array(sum(sizes));
    addMargins(sizes, table, 0, margins, 0);
    for (const size of sizes) {
      sums.push(margins.slice(0, size));
      margins = margins.subarray(size);
    }
  }
  return sums;
}
