// The obvious way to do each job, on typed arrays.
import type { SyntheticSurvey } from "./synthetic.js";

function adjust(weights: Float64Array, codes: Uint8Array, shares: readonly number[]): number {
  const sums = new Float64Array(shares.length);
  for (let row = 0; row < weights.length; row++) sums[codes[row]] += weights[row];
  const factors = sums.map((sum, k) => (weights.length * shares[k]) / sum);
  for (let row = 0; row < weights.length; row++) weights[row] *= factors[codes[row]];
  return Math.max(...sums.map((sum, k) => Math.abs(sum / weights.length - shares[k])));
}

/** Rakes a variable and a row at a time, until no gap is above 1e-10. */
export function rakeRowByRow({ codes, shares }: SyntheticSurvey): Float64Array {
  const weights = new Float64Array(codes[0].length).fill(1);
  while (Math.max(...codes.map((column, v) => adjust(weights, column, shares[v]))) > 1e-10);
  return weights;
}

function gradientStep(
  weights: Float64Array,
  codes: readonly Uint8Array[],
  targets: readonly number[],
  moves: Float64Array,
): void {
  let total = 0;
  for (let row = 0; row < weights.length; row++) total += weights[row];
  moves.fill(0, 0, weights.length);
  codes.forEach((answers, v) => {
    let yes = 0;
    for (let row = 0; row < weights.length; row++) yes += answers[row] * weights[row];
    const share = yes / total;
    const rate = (10 * (share - targets[v])) / total;
    for (let row = 0; row < weights.length; row++) moves[row] += rate * (answers[row] - share);
  });
  for (let row = 0; row < weights.length; row++)
    weights[row] = Math.max(0.001, Math.min(weights[row] - moves[row], 100));
}

/** `OnlineRakingSGD` with its default options, visiting every row so far at every step. */
export function descendRowByRow(codes: readonly Uint8Array[], targets: readonly number[]): Float64Array {
  const weights = new Float64Array(codes[0].length).fill(1);
  const moves = new Float64Array(weights.length);
  for (let rows = 1; rows <= weights.length; rows++) {
    for (let step = 0; step < 3; step++) gradientStep(weights.subarray(0, rows), codes, targets, moves);
  }
  return weights;
}
