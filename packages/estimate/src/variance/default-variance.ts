import type { Clusters } from "../sample/clusters.js";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { MOST_WEIGHTS } from "./replicate-weights.js";

/** With no more clusters than the bootstrap has replicates, the jackknife is the quicker. */
const USUAL_REPLICATES = 500;
/** The cells' worth of work that the jackknife may take unasked, which is some seconds. */
const MOST_WORK = 1e8;

/** The way to replicate a weighting where the user names none: the jackknife, unless that would be slow or too large. */
export function replicationFor(sample: WeightedSample, { count }: Clusters): "jackknife" | "bootstrap" {
  if (count <= USUAL_REPLICATES) return "jackknife";
  const { rows } = sample.view;
  const cost = sample.reweighter().pooled?.cost ?? rows;
  return count * cost <= MOST_WORK && count * rows <= MOST_WEIGHTS ? "jackknife" : "bootstrap";
}
