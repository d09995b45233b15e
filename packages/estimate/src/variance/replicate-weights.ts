import { countOf, option, refusal } from "@w/core/internal";
import type { ReplicateWeights } from "../estimate.js";
import type { DesignedSample } from "../sample/survey.js";
import { Fallbacks } from "./fallbacks.js";
import { eachReplicate } from "./replicates.js";

/** The most weights to hand over at once, which fill 2 GB. */
export const MOST_WEIGHTS = 250_000_000;

/** Every replicate's weights. This is the only place where rows by replicates are held. */
export function replicateWeights(survey: DesignedSample): ReplicateWeights {
  const { clusters, sampling, sample } = survey;
  if (survey.supplied) {
    const details = `This design's replicate weights are the columns of ${option("replicateWeights")}. Leave that option out to draw new ones.`;
    throw refusal("invalid-option", details);
  }
  const { view } = sample;
  const method = sampling.variance === "jackknife" ? "jackknife" : "bootstrap";
  const count = method === "jackknife" ? clusters.count : sampling.replicates;
  if (count * view.rows > MOST_WEIGHTS) {
    const remedy =
      method === "jackknife"
        ? `Use ${option("variance", "bootstrap")}`
        : `Ask for fewer ${option("replicates")}`;
    const details = `${countOf(count, "replicate")} of ${countOf(view.rows, "row")} are past the limit of 250,000,000 weights. ${remedy}.`;
    throw refusal("limit", details);
  }
  const weights: Float64Array[] = [];
  const scales: number[] = [];
  const fallbacks = new Fallbacks();
  for (const replicate of eachReplicate(survey)) {
    fallbacks.add(weights.length, replicate.fallback);
    weights.push(replicate.weights.slice());
    scales.push(replicate.scale);
  }
  return { method, weights, scales, issues: fallbacks.toIssues(sample.reweighter()) };
}
