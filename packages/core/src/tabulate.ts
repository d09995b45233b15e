import type { Codes, Factor } from "./codes.js";
import { forPackedRuns } from "./pack-bytes.js";

/** With fewer rows than this, joining factors costs more than it saves. */
const FEWEST_TO_PACK = 20_000;

function tabulateOne(codes: Codes, weights: Float64Array, sums: Float64Array): void {
  for (let i = 0; i < weights.length; i++) sums[codes[i]] += weights[i];
}

/** Four factors a pass, so that each addition need not wait for the one before it. */
function tabulateFour(
  factors: readonly Factor[],
  weights: Float64Array,
  sums: readonly Float64Array[],
): void {
  const [{ codes: a }, { codes: b }, { codes: c }, { codes: d }] = factors;
  const [sumsA, sumsB, sumsC, sumsD] = sums;
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    sumsA[a[i]] += weight;
    sumsB[b[i]] += weight;
    sumsC[c[i]] += weight;
    sumsD[d[i]] += weight;
  }
}

function addAll(factors: readonly Factor[], weights: Float64Array, sums: readonly Float64Array[]): void {
  for (let v = 0; v < factors.length; v += 4) {
    const [four, tables] = [factors.slice(v, v + 4), sums.slice(v, v + 4)];
    if (four.length === 1) tabulateOne(four[0].codes, weights, tables[0]);
    else {
      while (four.length < 4) {
        four.push(four[0]);
        tables.push(new Float64Array(four[0].size));
      }
      tabulateFour(four, weights, tables);
    }
  }
}

const tableFor = ({ size }: Factor): Float64Array => new Float64Array(size);

/** For each factor, the sum of `weights` at each of its codes. */
export function tabulate(factors: readonly Factor[], weights: Float64Array): Float64Array[] {
  const sums = factors.map(tableFor);
  if (weights.length < FEWEST_TO_PACK) {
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
