import { accurateSum, boundsOf } from "@w/calibrate/internal";
import type { PlanTotals } from "./plan-totals.js";
import { marginsOf, without, zeroedUnits } from "./part-problem.js";
import { select } from "./part-terms.js";
import type { Plan } from "./plan.js";

/** The people in each block who can have weight. */
function blockPeople(plan: Plan, totals: PlanTotals): Float64Array {
  const people = new Float64Array(totals.blockTotals.length);
  for (const part of plan.parts) {
    const margins = [part.sizes, ...part.variables].map((each) => marginsOf(each, totals.blockTotals));
    without(select(totals.people, part.units), zeroedUnits(part, margins)).forEach((count, unit) => {
      const cell = part.pooling ? part.pooling.cells[part.pooling.starts[unit]] : unit;
      people[part.blocks[part.sizes.codes[cell]]] += count;
    });
  }
  return people;
}

/**
 * The totals, with the blocks' sizes as near their targets as the bounds allow; `undefined` if no sizes add up
 * to the whole.
 */
export function withReachableSizes(plan: Plan, totals: PlanTotals): PlanTotals | undefined {
  const { lower, upper } = boundsOf(blockPeople(plan, totals), plan.binding.options.bounds ?? [0, Infinity]);
  const { blockTotals } = totals;
  if (blockTotals.every((size, b) => size >= lower[b] && size <= upper[b])) return totals;
  const total = accurateSum(blockTotals);
  if (accurateSum(upper) < total * (1 - 1e-12) || accurateSum(lower) > total * (1 + 1e-12)) return undefined;
  if (plan.householdsSpanBlocks) return totals;

  // The least sum of squared gaps moves every block by one amount, as far as its bounds let it.
  const shifted = (by: number): Float64Array =>
    blockTotals.map((size, b) => Math.min(Math.max(size + by, lower[b]), upper[b]));
  let [low, high] = [-total, total];
  while (high - low > 1e-15 * total) {
    const middle = (low + high) / 2;
    if (accurateSum(shifted(middle)) < total) low = middle;
    else high = middle;
  }
  return { ...totals, blockTotals: shifted(high) };
}
