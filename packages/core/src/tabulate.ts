import type { Codes, Factor } from "./codes.js";
import { forPackedRuns } from "./pack-bytes.js";

/** With fewer rows than this, joining factors costs more than it saves. */
const FEWEST_TO_PACK = 20_000;

function totalOf(weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  return total;
}

function tabulateOne(codes: Codes, weights: Float64Array, sums: Float64Array): void {
  for (let i = 0; i < weights.length; i++) sums[codes[i]] += weights[i];
}

/** The sums of four factors of byte codes, 256 for each. Its place and length are constants to the compiler. */
const BYTE_SUMS = new Float64Array(1024);

/** Four factors a pass, so that each addition need not wait for the one before it. */
function tabulateFour(a: Codes, b: Codes, c: Codes, d: Codes, weights: Float64Array): void {
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    BYTE_SUMS[a[i]] += weight;
    BYTE_SUMS[256 + b[i]] += weight;
    BYTE_SUMS[512 + c[i]] += weight;
    BYTE_SUMS[768 + d[i]] += weight;
  }
}

function addAll(factors: readonly Factor[], weights: Float64Array, sums: readonly Float64Array[]): void {
  const bytes: number[] = [];
  for (let v = 0; v < factors.length; v++) {
    const { codes, size } = factors[v];
    if (size === 1) sums[v][0] += totalOf(weights);
    else if (size <= 256 && codes instanceof Uint8Array && factors.length > 1) bytes.push(v);
    else tabulateOne(codes, weights, sums[v]);
  }
  const last = bytes.length - 1;
  // The last factor fills up the last four.
  const codesAt = (k: number): Codes => factors[bytes[Math.min(k, last)]].codes;
  for (let k = 0; k <= last; k += 4) {
    BYTE_SUMS.fill(0);
    tabulateFour(codesAt(k), codesAt(k + 1), codesAt(k + 2), codesAt(k + 3), weights);
    for (let m = 0; m < 4 && k + m <= last; m++) {
      const own = sums[bytes[k + m]];
      for (let code = 0; code < own.length; code++) own[code] += BYTE_SUMS[256 * m + code];
    }
  }
}

const tableFor = ({ size }: Factor): Float64Array => new Float64Array(size);

/** For each factor, the sum of `weights` at each of its codes. */
export function tabulate(factors: readonly Factor[], weights: Float64Array): Float64Array[] {
  const sums = factors.map(tableFor);
  if (weights.length < FEWEST_TO_PACK || factors.length <= 4) {
    addAll(factors, weights, sums);
    return sums;
  }
  // Factors that fit a byte together are summed as one cross table, and its margins are theirs.
  let crossed: Float64Array[] = [];
  forPackedRuns(factors, weights.length, (packed, start, end) => {
    if (start === 0) crossed = packed.map(tableFor);
    addAll(packed, weights.subarray(start, end), crossed);
  });
  let v = 0;
  for (const table of crossed) {
    for (let stride = table.length; v < factors.length && factors[v].size <= stride; v++) {
      const { size } = factors[v];
      stride /= size;
      for (let k = 0; k < table.length; k++) sums[v][Math.floor(k / stride) % size] += table[k];
    }
  }
  return sums;
}
