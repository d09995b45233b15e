import { sum } from "@w/core/internal";

/** Kullback and Leibler's `Σ p ln(p / q)`, where `p` and `q` are the weights `after` and `before`, each scaled to sum to 1. */
export function klDivergence(after: Float64Array, before: Float64Array): number {
  const [total, totalBefore] = [sum(after), sum(before)];
  let divergence = 0;
  for (let row = 0; row < after.length; row++) {
    const share = after[row] / total;
    if (share > 0) divergence += share * (Math.log(after[row] / before[row]) - Math.log(total / totalBefore));
  }
  return Math.max(0, divergence);
}
