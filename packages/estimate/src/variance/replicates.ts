import type { DesignedSample } from "../sample/survey.js";
import type { Reweighted } from "../sample/weighted-sample.js";
import { type ReplicateDraw, bootstrapDraws, jackknifeDraws } from "./draws.js";

/** A replicate's final weights. The array may be reused for the next. */
export interface Replicate extends Reweighted {
  /** Its place among the replicates, from 0. */
  readonly index: number;
  /** What its squared distance from the full estimate is multiplied by. */
  readonly scale: number;
  /** Whether it drew only clusters whose rows are all excluded, so that it says nothing of any figure. */
  readonly isEmpty?: boolean;
}

/** An estimator's figures in one replicate. */
export interface ReplicateValues extends Omit<Replicate, "weights"> {
  readonly values: Float64Array;
}

/** The key under which the whole sample is weighted again. Replicates use their indexes. */
const WHOLE_SAMPLE = -1;

/** The full sample's weights, found as a replicate's are. They differ from the final weights only where the tolerance is loose. */
export function centreOf({ sample }: DesignedSample): Float64Array {
  return sample.reweighter().reweight(new Float64Array(sample.weights.length).fill(1), WHOLE_SAMPLE).weights;
}

function spreadOverRows(times: Float64Array, clusterOfRow: Int32Array, out: Float64Array): Float64Array {
  for (let row = 0; row < out.length; row++) out[row] = times[clusterOfRow[row]];
  return out;
}

/** Weights the sample again under each of some draws. */
export function* weightDraws(
  { sample, clusters }: DesignedSample,
  draws: Iterable<ReplicateDraw>,
): Generator<Replicate> {
  const reweighter = sample.reweighter();
  const multipliers = new Float64Array(clusters.ofRow.length);
  for (const { index, times, scale } of draws) {
    spreadOverRows(times, clusters.ofRow, multipliers);
    const isEmpty = !clusters.sizes.some((size, cluster) => size * times[cluster] > 0);
    const reweighted = isEmpty
      ? { weights: multipliers.fill(0), fallback: "drew none of the weighted rows, and so have no weight" }
      : reweighter.reweight(multipliers, index);
    yield { ...reweighted, index, scale, isEmpty };
  }
}

/** One at a time, the table's own replicates, or the jackknife's if that is the survey's method, or else the bootstrap's. */
export function eachReplicate(survey: DesignedSample): Iterable<Replicate> {
  const { clusters, sampling, supplied } = survey;
  if (supplied) return supplied.map((replicate, index) => ({ ...replicate, index }));
  const { variance, replicates, seed } = sampling;
  return weightDraws(
    survey,
    variance === "jackknife" ? jackknifeDraws(clusters) : bootstrapDraws(clusters, replicates, seed),
  );
}
