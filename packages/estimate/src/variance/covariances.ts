import { countOf, option, refusal } from "@w/core/internal";
import type { IssueList } from "@w/schemes/internal";
import type { Estimator } from "../estimators/estimator.js";
import type { DesignedSample } from "../sample/survey.js";
import { Fallbacks } from "./fallbacks.js";
import { clusterTotals, covarianceOfSums } from "./linearized.js";
import { replicateValues } from "./replicated.js";
import { centreOf } from "./replicates.js";

/** The most cluster totals to hold at once, which fill 400 MB. */
const MOST_TOTALS = 50_000_000;

function linearized({ sample, clusters }: DesignedSample, estimator: Estimator): number[][] {
  if (estimator.size * clusters.count > MOST_TOTALS) {
    const details = `Linearising ${countOf(estimator.size, "figure")} together over ${countOf(clusters.count, "cluster")} would take too much memory. Merge some levels, or use ${option("variance", "bootstrap")}.`;
    throw refusal("limit", details);
  }
  const scores = new Float64Array(sample.weights.length);
  const totals = Array.from({ length: estimator.size }, (_, k) => {
    estimator.influence(k, scores);
    sample.toScores(scores);
    return clusterTotals(clusters, scores, new Float64Array(clusters.count + 1));
  });
  return totals.map((a, k) => totals.slice(0, k + 1).map((b) => covarianceOfSums(clusters, a, b)));
}

function replicated(survey: DesignedSample, estimator: Estimator, issues: IssueList): number[][] {
  const full = estimator.valuesAt(centreOf(survey));
  const products = Array.from(full, (_, k) => new Array<number>(k + 1).fill(0));
  const fallbacks = new Fallbacks();
  let [all, used] = [0, 0];
  for (const { index, values, scale, fallback, isEmpty } of replicateValues(survey, estimator)) {
    all++;
    fallbacks.add(index, isEmpty ? undefined : fallback);
    const changes = values.map((value, k) => value - full[k]);
    if (isEmpty || changes.includes(NaN)) continue;
    used++;
    products.forEach((row, k) => {
      for (let j = 0; j <= k; j++) row[j] += scale * changes[k] * changes[j];
    });
  }
  issues.include(fallbacks.toIssues(survey.sample.reweighter()));
  return products.map((row) => row.map((product) => (used === 0 ? 0 : (product * all) / used)));
}

/** The covariance of each of an estimator's figures with those before it, and then its variance, by the survey's method. */
export function covariancesOf(survey: DesignedSample, estimator: Estimator, issues: IssueList): number[][] {
  return survey.sampling.variance === "linearized"
    ? linearized(survey, estimator)
    : replicated(survey, estimator, issues);
}
