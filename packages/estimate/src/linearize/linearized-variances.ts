import { deviationsOf } from "../question/figures-from.js";
import type { Tally } from "../question/question.js";
import type { Clusters } from "../sample/clusters.js";
import { type Sample, perSample } from "../sample/sample.js";
import { sizeCorrections } from "./moving-sizes.js";
import { makeRegression } from "./regression.js";

const prepared = perSample((sample) => {
  const regression = makeRegression(sample);
  return { regression, corrections: sizeCorrections(sample, regression) };
});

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

/** The variances of the `wanted` figures, from what the calibration variables leave unexplained. Each costs a few passes over the rows. */
export function linearizedVariances(
  sample: Sample,
  tally: Tally,
  figures: Float64Array,
  wanted: readonly number[],
): number[] {
  const { regression, corrections } = prepared(sample);
  const { weights } = sample.result;
  const { ofRow } = sample.plan.units;
  const scores = new Float64Array(weights.length);
  const totals = new Float64Array(sample.clusters.count + 1);
  const isTotal = tally.kind === "total";
  return wanted.map((k) => {
    const fitted = regression.fit(deviationsOf(tally, k, isTotal ? 0 : figures[k], scores));
    for (let row = 0; row < scores.length; row++) {
      scores[row] = weights[row] * (scores[row] - fitted[ofRow ? ofRow[row] : row]);
    }
    for (const correct of corrections) correct(scores, fitted);
    const divisor = isTotal ? 1 : tally.domains[Math.floor(k / tally.levels.length)].weight;
    return varianceOfSum(sample.clusters, scores, totals) / divisor ** 2;
  });
}
