import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Clusters } from "../sample/clusters.js";

/** One replicate of the sample. */
export interface Draw {
  /** What each cluster's base weights are multiplied by, and then a 0 for the rows in no cluster. The array is reused. */
  readonly times: Float64Array;
  /** What the replicate's squared distance from the full estimate is multiplied by. */
  readonly scale: number;
}

/** Rao and Wu's bootstrap: from a stratum of n clusters draw n - 1 with replacement, and scale them up by n / (n - 1). */
export function* bootstrapDraws(
  { count, starts }: Clusters,
  replicates: number,
  seed: number,
): Generator<Draw> {
  // The generator takes 32 bits, so any above those are mixed in.
  const random = xoroshiro128plus(seed ^ Math.imul(seed / 2 ** 32, 0x9e3779b1));
  // Neighbouring seeds begin alike.
  random.jump();
  const times = new Float64Array(count + 1);
  for (let r = 0; r < replicates; r++) {
    times.fill(0);
    for (let h = 0; h + 1 < starts.length; h++)
      drawStratum(random, times, starts[h], starts[h + 1] - starts[h]);
    yield { times, scale: 1 / (replicates - 1) };
  }
}

function drawStratum(random: { next(): number }, times: Float64Array, first: number, n: number): void {
  const [each, step] = [n / (n - 1), n / 2 ** 32];
  for (let k = 1; k < n; k++) times[first + Math.floor((random.next() >>> 0) * step)] += each;
}

/** The jackknife: drop each cluster in turn, and scale up the rest of its stratum. */
export function* jackknifeDraws({ count, starts }: Clusters): Generator<Draw> {
  const times = new Float64Array(count + 1).fill(1, 0, count);
  for (let h = 0; h + 1 < starts.length; h++) {
    const [first, end] = [starts[h], starts[h + 1]];
    const n = end - first;
    for (let dropped = first; dropped < end; dropped++) {
      times.fill(n / (n - 1), first, end)[dropped] = 0;
      yield { times, scale: (n - 1) / n };
    }
    times.fill(1, first, end);
  }
}
