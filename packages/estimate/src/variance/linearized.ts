import type { Estimator } from "../estimators/estimator.js";
import type { Clusters } from "../sample/clusters.js";
import type { Survey } from "../sample/survey.js";
import type { Contrast, Variance } from "./contrast.js";

/** The with-replacement variance of the sum of the rows' scores, from their cluster totals within strata. `totals` is scratch space. */
function varianceOfSum({ ofRow, starts }: Clusters, scores: Float64Array, totals: Float64Array): number {
  totals.fill(0);
  for (let row = 0; row < scores.length; row++) totals[ofRow[row]] += scores[row];
  let variance = 0;
  for (let h = 0; h + 1 < starts.length; h++) {
    const [first, end] = [starts[h], starts[h + 1]];
    let [mean, squares] = [0, 0];
    for (let c = first; c < end; c++) mean += totals[c];
    mean /= end - first;
    for (let c = first; c < end; c++) squares += (totals[c] - mean) ** 2;
    variance += (squares * (end - first)) / (end - first - 1);
  }
  return variance;
}

/** Variances from each row's influence on a contrast, as the weighting passes it on. Each costs a few passes over the rows. */
export function linearizedVariances(
  { sample, clusters }: Survey,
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
    return { variance: varianceOfSum(clusters, scores, totals) };
  });
}
