import { dot } from "@w/linalg";
import type { Sample } from "../sample/sample.js";
import { bootstrapDraws, jackknifeDraws } from "./draws.js";
import type { Pools } from "./pools.js";
import { type Reraked, rerakerOf } from "./reraker.js";

/** A replicate's final weights. The array is reused for the next. */
export interface Replicate extends Pick<Reraked, "fallback"> {
  readonly weights: Float64Array;
  readonly scale: number;
}

function drawnMasses(
  { masses }: Pools,
  clusterOfRow: Int32Array,
  times: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0; row < out.length; row++) out[row] = times[clusterOfRow[row]] * masses[row];
}

function sumByPool({ size, ofRow }: Pools, masses: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  for (let row = 0; row < masses.length; row++) sums[ofRow[row]] += masses[row];
  return sums;
}

/** Turns the rows' masses into weights, in place. */
export function applyFactors({ ofRow }: Pools, factors: Float64Array, masses: Float64Array): Float64Array {
  for (let row = 0; row < masses.length; row++) masses[row] *= factors[ofRow[row]];
  return masses;
}

/** The jackknife's replicates if that is the sample's method, and otherwise the bootstrap's, one at a time. */
export function* eachReplicate(sample: Sample): Generator<Replicate> {
  const { clusters, sampling } = sample;
  const reraker = rerakerOf(sample);
  const { pools } = reraker;
  const draws =
    sampling.variance === "jackknife"
      ? jackknifeDraws(clusters)
      : bootstrapDraws(clusters, sampling.replicates, sampling.seed);
  const masses = new Float64Array(clusters.ofRow.length);
  let index = 0;
  for (const { times, scale } of draws) {
    drawnMasses(pools, clusters.ofRow, times, masses);
    const { factors, fallback } = reraker.rake(index++, () => [
      sumByPool(pools, masses),
      dot(clusters.sizes, times.subarray(0, -1)),
    ]);
    yield { weights: applyFactors(pools, factors, masses), scale, fallback };
  }
}
