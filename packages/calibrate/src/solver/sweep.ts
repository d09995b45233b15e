import type { Codes, Factor } from "@w/core/internal";

/** Scales the weights by one factor's ratios and sums them by the next factor's levels, in a single pass. */
function scaleAndSumNext(
  weights: Float64Array,
  codes: Codes,
  ratios: Float64Array,
  nextCodes: Codes,
  sums: Float64Array,
): void {
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i] * ratios[codes[i]];
    weights[i] = weight;
    sums[nextCodes[i]] += weight;
  }
}

/**
 * One sweep of iterative proportional fitting: scales `weights` to the `targets` of each factor in turn, and
 * multiplies each level's entry of `ratios` by what its weights were. `totals` are those of the weights beforehand.
 */
export function sweep(
  factors: readonly Factor[],
  weights: Float64Array,
  totals: Float64Array,
  targets: Float64Array,
  ratios: Float64Array,
): void {
  const most = factors.reduce((largest, { size }) => Math.max(largest, size), 0);
  const [own, sums] = [new Float64Array(most), totals.slice(0, most)];
  for (let v = 0, column = 0; v < factors.length; v++) {
    const { codes, size } = factors[v];
    for (let level = 0; level < size; level++, column++) {
      own[level] = sums[level] > 0 && targets[column] > 0 ? targets[column] / sums[level] : 1;
      ratios[column] *= own[level];
    }
    scaleAndSumNext(weights, codes, own, factors[(v + 1) % factors.length].codes, sums.fill(0));
  }
}
