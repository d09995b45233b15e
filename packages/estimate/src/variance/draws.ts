import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Clusters } from "../sample/clusters.js";

/** One replicate of the sample. */
export interface ReplicateDraw {
  /** Its place among the replicates, from 0. In the jackknife it is the cluster that is dropped. */
  readonly index: number;
  /** What each cluster's base weights are multiplied by, and then a 0 for the rows in no cluster. The array is reused. */
  readonly times: Float64Array;
  /** What the replicate's squared distance from the full estimate is multiplied by. */
  readonly scale: number;
}

/** The strata that have one cluster, and a variance all the same. */
function lonelyStrata({ starts, corrections }: Clusters): number[] {
  return [...corrections.keys()].filter((h) => starts[h + 1] === starts[h] + 1 && corrections[h] > 0);
}

/** Takes a part of one cluster's weight and spreads it over all, which moves a sum by that cluster's distance from their mean. */
function spread(times: Float64Array, cluster: number, part: number): void {
  const count = times.length - 1;
  for (let c = 0; c < count; c++) times[c] *= 1 + part / count - (c === cluster ? part : 0);
}

/**
 * Rao and Wu's bootstrap: from a stratum of n clusters draw n - 1 with replacement, and scale them up by n / (n - 1).
 * In a finite population the multipliers are then drawn in towards 1. A lonely cluster loses or gains by the toss of a coin.
 */
export function* bootstrapDraws(
  clusters: Clusters,
  replicates: number,
  seed: number,
): Generator<ReplicateDraw> {
  const { count, starts, corrections } = clusters;
  const lonely = lonelyStrata(clusters);
  // The generator takes 32 bits, so any above those are mixed in.
  const random = xoroshiro128plus(seed ^ Math.imul(seed / 2 ** 32, 0x9e3779b1));
  // Neighbouring seeds begin alike.
  random.jump();
  const times = new Float64Array(count + 1);
  for (let r = 0; r < replicates; r++) {
    times.fill(0);
    for (let h = 0; h < corrections.length; h++) {
      const [first, end] = [starts[h], starts[h + 1]];
      drawStratum(random, times, first, end - first);
      const reach = end - first === 1 ? 0 : Math.sqrt(corrections[h]);
      if (reach < 1) for (let c = first; c < end; c++) times[c] = 1 + reach * (times[c] - 1);
    }
    for (const h of lonely)
      spread(times, starts[h], (random.next() < 0 ? -1 : 1) * Math.sqrt(corrections[h]));
    yield { index: r, times, scale: 1 / (replicates - 1) };
  }
}

function drawStratum(random: { next(): number }, times: Float64Array, first: number, n: number): void {
  const [each, step] = [n / (n - 1), n / 2 ** 32];
  for (let k = 1; k < n; k++) times[first + Math.floor((random.next() >>> 0) * step)] += each;
}

/** The jackknife's replicates for lonely clusters: drop each in turn, and scale up the whole sample. */
export function* lonelyDraws(clusters: Clusters): Generator<ReplicateDraw> {
  const { count, starts, corrections } = clusters;
  const times = new Float64Array(count + 1);
  for (const h of lonelyStrata(clusters)) {
    spread(times.fill(1, 0, count), starts[h], 1);
    yield { index: starts[h], times, scale: corrections[h] };
  }
}

/** The jackknife: drop each cluster in turn, and scale up the rest of its stratum. A stratum with no variance has no replicates. */
export function* jackknifeDraws(clusters: Clusters): Generator<ReplicateDraw> {
  const { count, starts, corrections } = clusters;
  const times = new Float64Array(count + 1).fill(1, 0, count);
  for (let h = 0; h < corrections.length; h++) {
    const [first, end] = [starts[h], starts[h + 1]];
    const n = end - first;
    if (n === 1 || corrections[h] === 0) continue;
    for (let dropped = first; dropped < end; dropped++) {
      times.fill(n / (n - 1), first, end)[dropped] = 0;
      yield { index: dropped, times, scale: (corrections[h] * (n - 1)) / n };
    }
    times.fill(1, first, end);
  }
  yield* lonelyDraws(clusters);
}
