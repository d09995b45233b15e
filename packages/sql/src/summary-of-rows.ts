import { refusal } from "@w/core/internal";
import type { RakeResult, WeightSummary } from "@w/rim";
import type { Plan } from "@w/rim/internal";
import type { Count } from "./counting/read-counts.js";
import { isRaked } from "./weighting/cell-weights.js";

/**
 * The summary of the rows' own weights. The solver gave everyone in a count the mean base weight, which
 * meets the same margins but hides the spread within each count; this adds that spread back.
 */
export function summaryOfRows(
  plan: Plan,
  counts: readonly Count[],
  { summary, weights }: RakeResult,
): WeightSummary {
  let { designEffect } = summary;
  let { min, max } = summary.respondents ?? summary;
  counts.forEach(({ base, people }, row) => {
    if (!base || base.least === base.most || !isRaked(plan, weights, row)) return;
    const mean = base.sum / people;
    if (!(base.squares > 1e-290 && base.squares < Infinity)) {
      const details = "The base weights are too large or too small for the engine to square. Rescale them.";
      throw refusal("invalid-base-weight", details);
    }
    const relativeSquares = Math.max(base.squares / mean / mean - people, 0);
    designEffect += ((weights[row] / plan.meanWeight) ** 2 * relativeSquares) / summary.rows;
    const ends = [base.least, base.most].map((end) => (end / mean) * weights[row]);
    [min, max] = [Math.min(min, ...ends), Math.max(max, ...ends)];
  });
  const effectiveSampleSize = summary.rows / designEffect;
  const figuresOf = ({ rows, min: least }: WeightSummary): WeightSummary => ({
    rows,
    efficiency: (100 * effectiveSampleSize) / rows,
    effectiveSampleSize,
    designEffect: rows / effectiveSampleSize,
    min: Math.min(min, least),
    max,
  });
  return {
    ...figuresOf(summary),
    ...(summary.respondents && { respondents: figuresOf(summary.respondents) }),
  };
}
