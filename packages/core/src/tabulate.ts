import type { Codes, Factor } from "./codes.js";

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

/** For each factor, the sum of `weights` at each of its codes. */
export function tabulate(factors: readonly Factor[], weights: Float64Array): Float64Array[] {
  const sums = factors.map(({ size }) => new Float64Array(size));
  let v = 0;
  for (; v + 4 <= factors.length; v += 4)
    tabulateFour(factors.slice(v, v + 4), weights, sums.slice(v, v + 4));
  for (; v < factors.length; v++) tabulateOne(factors[v].codes, weights, sums[v]);
  return sums;
}
