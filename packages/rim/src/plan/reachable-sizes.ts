import { accurateSum, boundsOf } from "@w/calibrate/internal";
import type { PlanTotals } from "./plan-totals.js";
import { marginsOf, without, zeroedUnits } from "./part-problem.js";
import { select } from "./part-terms.js";
import type { Plan } from "./plan.js";
import { type UnitLimits, partLimits } from "./ratio-bounds.js";

/** The least and the most that each block can weigh. */
function blockLimits(plan: Plan, totals: PlanTotals): UnitLimits {
  const [lower, upper] = [0, 1].map(() => new Float64Array(totals.blockTotals.length));
  for (const part of plan.parts) {
    const margins = [part.sizes, ...part.variables].map((each) => marginsOf(each, totals.blockTotals));
    const zeroed = zeroedUnits(part, margins);
    const own =
      partLimits(plan, part, totals, zeroed) ??
      boundsOf(without(select(totals.people, part.units), zeroed), [0, Infinity]);
    own.lower.forEach((least, unit) => {
      const cell = part.pooling ? part.pooling.cells[part.pooling.starts[unit]] : unit;
      const block = part.blocks[part.sizes.codes[cell]];
      lower[block] += least;
      upper[block] += own.upper[unit];
    });
  }
  return { lower, upper };
}

/**
 * The totals, with the blocks' sizes as near their targets as the bounds allow; `undefined` if no sizes add up
 * to the whole.
 */
export function withReachableSizes(plan: Plan, totals: PlanTotals): PlanTotals | undefined {
  const { lower, upper } = blockLimits(plan, totals);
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
