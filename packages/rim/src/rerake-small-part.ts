import type { PlanTotals } from "./plan/plan-totals.js";
import { totalOf } from "./plan/part-problem.js";
import { select } from "./plan/part-terms.js";
import type { Part, PartVariable, Plan } from "./plan/plan.js";
import type { PartOutcome } from "./part-outcome.js";

/** On no more cells than this, raking a part takes less time than setting it up for the solver. */
const FEW_CELLS = 200;
const MOST_SWEEPS = 100;
/** As close as the solver comes on a problem this small, whatever the tolerance. */
const TIGHT_GAP = 1e-14;

/**
 * Scales the weights to one variable's targets, and returns the largest gap that there was beforehand.
 * That is infinite if a level has no weight or is to have none, which is for the solver to deal with.
 */
function fitTo(variable: PartVariable, totals: PlanTotals, weights: Float64Array): number {
  const { codes, levels } = variable;
  const shares = totals.levelShares?.get(variable);
  const sums = levels.map(() => 0);
  for (let cell = 0; cell < weights.length; cell++) sums[codes[cell]] += weights[cell];
  let gap = 0;
  const ratios = levels.map(({ block, share }, k) => {
    const total = totals.blockTotals[block];
    const target = (shares?.[k] ?? share) * total;
    gap = Math.max(gap, target > 0 && sums[k] > 0 ? Math.abs(sums[k] - target) / total : Infinity);
    return target / sums[k];
  });
  for (let cell = 0; cell < weights.length; cell++) weights[cell] *= ratios[codes[cell]];
  return gap;
}

function isPlainRaking({ binding: { options } }: Plan, { variables, means, pooling }: Part): boolean {
  const isLimited = Boolean(options.bounds ?? options.ratioBounds);
  return !isLimited && options.method !== "linear" && !pooling && means.length === 0 && variables.length > 0;
}

/**
 * Rakes a replicate of a small part by proportional fitting, from the factors of the full sample. With thousands of
 * waves, this keeps a replicate's time in step with its rows. It gives `undefined` unless the targets are soon met.
 */
export function rerakeSmallPart(
  plan: Plan,
  totals: PlanTotals,
  earlier: PartOutcome,
): PartOutcome | undefined {
  const { part } = earlier;
  if (part.cellCount > FEW_CELLS || !isPlainRaking(plan, part) || earlier.problem.zeroed) return undefined;
  const given = select(totals.base, part.units);
  const weights = new Float64Array(given.length);
  let mass = 0;
  for (let cell = 0; cell < given.length; cell++) {
    if (given[cell] > 0 && !(earlier.factors[cell] > 0)) return undefined;
    mass += given[cell];
    weights[cell] = given[cell] * earlier.factors[cell];
  }
  let [maxGap, iterations] = [1, 0];
  while (maxGap > TIGHT_GAP) {
    if (maxGap === Infinity || iterations++ === MOST_SWEEPS) return undefined;
    maxGap = 0;
    for (const variable of part.variables) maxGap = Math.max(maxGap, fitTo(variable, totals, weights));
  }
  if (Number.isNaN(maxGap)) return undefined;
  const baseScale = totalOf(part.blocks, totals.blockTotals) / mass;
  const [base, factors] = [new Float64Array(given.length), new Float64Array(given.length)];
  for (let cell = 0; cell < given.length; cell++) {
    base[cell] = given[cell] * baseScale;
    factors[cell] = base[cell] > 0 ? weights[cell] / base[cell] : 0;
  }
  const problem = { base, baseScale, factorRange: undefined, zeroed: undefined };
  // The full sample's multipliers are only a start for the solver.
  return {
    status: "solved",
    multipliers: earlier.multipliers,
    factors,
    weights,
    maxGap,
    iterations,
    part,
    problem,
  };
}
