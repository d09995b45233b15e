import { countOf } from "@w/core/internal";
import type { IssueList } from "@w/schemes/internal";
import { figuresFrom, sumsOf } from "../question/figures-from.js";
import type { Tally } from "../question/question.js";
import type { Sample } from "../sample/sample.js";
import { applyFactors, eachReplicate } from "./each-replicate.js";
import { type ReplicateSums, jackknifeSums } from "./jackknife-sums.js";
import { Misses } from "./misses.js";
import { rerakerOf } from "./reraker.js";

function* bootstrapSums(sample: Sample, tally: Tally): Generator<ReplicateSums> {
  let index = 0;
  for (const { weights, scale, fallback } of eachReplicate(sample)) {
    yield { index: index++, sums: sumsOf(tally, weights), scale, fallback };
  }
}

/** The variances of the `wanted` figures, from the replicates' scatter about the full sample. One replicate is held at a time. */
export function replicateVariances(
  sample: Sample,
  tally: Tally,
  wanted: readonly number[],
  issues: IssueList,
): number[] {
  const { pools, centre } = rerakerOf(sample);
  const full = figuresFrom(tally, sumsOf(tally, applyFactors(pools, centre, pools.masses.slice())));
  const isJackknife = sample.sampling.variance === "jackknife";
  const [squares, empty] = [new Float64Array(full.length), new Float64Array(full.length)];
  const misses = new Misses();
  let count = 0;
  for (const { index, sums, scale, fallback } of (isJackknife ? jackknifeSums : bootstrapSums)(
    sample,
    tally,
  )) {
    count++;
    misses.add(index, fallback);
    const figures = figuresFrom(tally, sums);
    for (const k of wanted) {
      if (Number.isNaN(figures[k])) empty[k]++;
      else squares[k] += scale * (figures[k] - full[k]) ** 2;
    }
  }

  issues.include(misses.toIssues(sample));
  tally.domains.forEach(({ name }, d) => {
    const times = empty[d * tally.levels.length];
    if (times === 0) return;
    const details = `The domain has nobody in ${times} of ${countOf(count, "replicate")}, so its standard error rests on the others and may be too small. Choose a wider domain.`;
    issues.warn("replicate-empty-domain", details, { group: name });
  });
  return wanted.map((k) => (squares[k] * count) / (count - empty[k]));
}
