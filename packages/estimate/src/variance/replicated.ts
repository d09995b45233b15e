import type { IssueList } from "@w/schemes/internal";
import type { Estimator } from "../estimators/estimator.js";
import type { DesignedSample } from "../sample/survey.js";
import type { Contrast, Variance } from "./contrast.js";
import { lonelyDraws } from "./draws.js";
import { Fallbacks } from "./fallbacks.js";
import { pooledJackknife } from "./pooled-jackknife.js";
import { type Replicate, type ReplicateValues, centreOf, eachReplicate, weightDraws } from "./replicates.js";

/** An estimator's figures in each of some replicates, from their weights. */
function* valuesIn(replicates: Iterable<Replicate>, estimator: Estimator): Generator<ReplicateValues> {
  for (const { weights, ...rest } of replicates) yield { ...rest, values: estimator.valuesAt(weights) };
}

/** An estimator's figures in each of the survey's replicates, by the quickest way. */
export function* replicateValues(survey: DesignedSample, estimator: Estimator): Generator<ReplicateValues> {
  const { sample, clusters, sampling } = survey;
  const { pooled } = sample.reweighter();
  if (sampling.variance === "jackknife" && pooled && estimator.fromSums) {
    yield* pooledJackknife(clusters, pooled, estimator.fromSums);
    yield* valuesIn(weightDraws(survey, lonelyDraws(clusters)), estimator);
  } else yield* valuesIn(eachReplicate(survey), estimator);
}

/** `Σ scale · (replicate - full)²` for each contrast. Where some replicates give it no value, the others are scaled up. */
function scatterAbout(
  full: Float64Array,
  replicates: Iterable<ReplicateValues>,
  contrasts: readonly Contrast[],
  fallbacks: Fallbacks,
): Variance[] {
  const [squares, empty] = [new Float64Array(contrasts.length), new Float64Array(contrasts.length)];
  let all = 0;
  for (const { index, values, scale, fallback, isEmpty } of replicates) {
    all++;
    fallbacks.add(index, isEmpty ? undefined : fallback);
    for (let c = 0; c < contrasts.length; c++) {
      const { figure, minus } = contrasts[c];
      const change = values[figure] - full[figure] - (minus === undefined ? 0 : values[minus] - full[minus]);
      if (isEmpty || Number.isNaN(change)) empty[c]++;
      else squares[c] += scale * change ** 2;
    }
  }
  return contrasts.map((_, c) => ({
    variance: all === 0 ? 0 : (squares[c] * all) / (all - empty[c]),
    replicates: { all, empty: empty[c] },
  }));
}

/** Variances from replicates: the table's own, or ones that are drawn from the clusters and weighted again, one at a time. */
export function replicatedVariances(
  survey: DesignedSample,
  estimator: Estimator,
  contrasts: readonly Contrast[],
  issues: IssueList,
): Variance[] {
  const replicates = replicateValues(survey, estimator);
  const fallbacks = new Fallbacks();
  const variances = scatterAbout(estimator.valuesAt(centreOf(survey)), replicates, contrasts, fallbacks);
  issues.include(fallbacks.toIssues(survey.sample.reweighter()));
  return variances;
}
