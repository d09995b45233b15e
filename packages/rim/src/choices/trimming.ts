import type { WeightRange } from "../plan/part-problem.js";
import type { Trimming } from "../plan/plan.js";
import { eachRakedRow } from "../plan/ratio-bounds.js";
import type { SolvedPlan } from "../rake-plan.js";

/** Bounds closer together than this leave every weight at the mean. */
const NO_WIDTH = 1e-9;

/** The sorted weights of the people who were raked, as multiples of the mean; where rows are counts, with their ranks. */
function sortedWeights({ plan, totals, result }: SolvedPlan): { values: Float64Array; ends?: Float64Array } {
  const [weights, people]: number[][] = [[], []];
  eachRakedRow(plan, totals, (_, __, count, row) => {
    // A target of zero is exempt from any floor.
    if (result.weights[row] === 0) return;
    weights.push(result.weights[row] / plan.meanWeight);
    if (totals.rowPeople) people.push(count);
  });
  if (!totals.rowPeople) return { values: Float64Array.from(weights).sort() };
  const order = [...weights.keys()].sort((a, b) => weights[a] - weights[b]);
  let seen = 0;
  return {
    values: Float64Array.from(order, (k) => weights[k]),
    ends: Float64Array.from(order, (k) => (seen += people[k])),
  };
}

/** The bounds that any quantiles of some untrimmed weights would give. The quantiles are R's type 7. */
export function trimmingOf(untrimmed: SolvedPlan, quantiles: WeightRange): Trimming {
  const { values, ends } = sortedWeights(untrimmed);
  const last = (ends?.at(-1) ?? values.length) - 1;
  const valueAt = (rank: number): number => values[ends ? ends.findIndex((end) => end > rank) : rank];
  function quantile(share: number): number {
    const rank = Math.floor(share * last);
    const [below, above] = [valueAt(rank), valueAt(Math.min(rank + 1, last))];
    return below + (share * last - rank) * (above - below);
  }
  function boundsAt([low, high]: WeightRange): WeightRange {
    // A floor is from 0 to 1 and a cap is at least 1, so that a scheme can store them.
    const [floor, cap] = [Math.min(Math.max(quantile(low), 0), 1), Math.max(quantile(high), 1)];
    return cap - floor < NO_WIDTH ? [1 - NO_WIDTH, 1 + NO_WIDTH] : [floor, cap];
  }
  return { quantiles, boundsAt };
}
