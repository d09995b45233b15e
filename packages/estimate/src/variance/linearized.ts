import { sum } from "@w/core/internal";
import type { Estimator } from "../estimators/estimator.js";
import type { Clusters } from "../sample/clusters.js";
import type { DesignedSample } from "../sample/survey.js";
import type { Contrast, Variance } from "./contrast.js";

/** The covariance of two sums, from their totals in each cluster. Given one of them twice, it is that sum's variance. */
export function covarianceOfSums(
  { starts, corrections, count }: Clusters,
  a: Float64Array,
  b: Float64Array,
): number {
  const meansOver = (first: number, end: number): number[] =>
    [a, b].map((totals) => sum(totals.subarray(first, end)) / (end - first));
  let overall: number[] | undefined;
  let covariance = 0;
  for (let h = 0; h < corrections.length; h++) {
    const [first, end] = [starts[h], starts[h + 1]];
    const n = end - first;
    const [meanA, meanB] = n === 1 ? (overall ??= meansOver(0, count)) : meansOver(first, end);
    let products = 0;
    for (let c = first; c < end; c++) products += (a[c] - meanA) * (b[c] - meanB);
    covariance += corrections[h] * products * (n === 1 ? 1 : n / (n - 1));
  }
  return covariance;
}

/** The sum of the rows' scores in each cluster, written over `totals`. */
export function clusterTotals({ ofRow }: Clusters, scores: Float64Array, totals: Float64Array): Float64Array {
  totals.fill(0);
  for (let row = 0; row < scores.length; row++) totals[ofRow[row]] += scores[row];
  return totals;
}

/** Variances from each row's influence on a contrast, as the weighting passes it on. Each costs a few passes over the rows. */
export function linearizedVariances(
  { sample, clusters }: DesignedSample,
  estimator: Estimator,
  contrasts: readonly Contrast[],
): Variance[] {
  const scores = new Float64Array(sample.weights.length);
  const totals = new Float64Array(clusters.count + 1);
  let subtracted: Float64Array | undefined;
  return contrasts.map(({ figure, minus }) => {
    estimator.influence(figure, scores);
    if (minus !== undefined) {
      estimator.influence(minus, (subtracted ??= new Float64Array(scores.length)));
      for (let row = 0; row < scores.length; row++) scores[row] -= subtracted[row];
    }
    sample.toScores(scores);
    clusterTotals(clusters, scores, totals);
    return { variance: covarianceOfSums(clusters, totals, totals) };
  });
}
