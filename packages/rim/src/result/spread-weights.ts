import { Ones, arrayOf, gather } from "@w/core/internal";
import type { PartOutcome } from "../part-outcome.js";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { Plan } from "../plan/plan.js";

/** How each row's weight follows from its unit: `clip(base weight · factor, low, high)`. */
export interface UnitFactors {
  /** What multiplies the base weights in each unit. It is 0 for excluded rows, and for a target of zero. */
  readonly factors: Float64Array;
  /** 1 for each unit that the bounds apply to; `undefined` where there are none. */
  readonly bounded: Uint8Array | undefined;
  /** The bounds, in the units of the final weights. */
  readonly low: number;
  readonly high: number;
}

function writeFactors(
  { part: { units }, problem, factors: own }: PartOutcome,
  meanWeight: number,
  factors: Float64Array,
  bounded: Uint8Array | undefined,
): void {
  const { baseScale, factorRange } = problem;
  const base = arrayOf(problem.base);
  const least = factorRange ? factorRange[0] * meanWeight : -Infinity;
  const most = factorRange ? factorRange[1] * meanWeight : Infinity;
  const scale = baseScale * meanWeight;
  for (let k = 0; k < own.length; k++) {
    if (base[k] === 0) continue;
    const unit = units ? units[k] : k;
    const factor = own[k] * scale;
    factors[unit] = factor < least ? least : factor > most ? most : factor;
    if (bounded) bounded[unit] = 1;
  }
}

/** Gathers the parts' factors. Units that get the mean weight, whatever their base weight, have that as their factor. */
export function unitFactors(
  { units, unweightedPart, meanWeight, binding }: Plan,
  outcomes: readonly PartOutcome[],
): UnitFactors {
  const { bounds, missing } = binding.options;
  const [low, high] = bounds ?? [-Infinity, Infinity];
  const limits = { low: low * meanWeight, high: high * meanWeight };
  const [first] = outcomes;
  // Where one part holds every unit, with nothing to scale, bound or keep at 0, its factors need no change.
  if (
    outcomes.length === 1 &&
    !first.part.units &&
    !(bounds ?? first.problem.factorRange) &&
    first.problem.baseScale * meanWeight === 1 &&
    (first.problem.base instanceof Ones || !first.problem.base.includes(0))
  )
    return { factors: first.factors, bounded: undefined, ...limits };

  const factors = new Float64Array(units.size);
  const bounded = bounds && new Uint8Array(units.size);
  if (missing === "unweighted")
    units.parts.forEach((part, unit) => (factors[unit] = part === unweightedPart ? meanWeight : 0));
  for (const outcome of outcomes) writeFactors(outcome, meanWeight, factors, bounded);
  return { factors, bounded, ...limits };
}

/** One person's weight in each unit, where there are no base weights. */
export function unitWeights({ factors, bounded, low, high }: UnitFactors): Float64Array {
  if (!bounded) return factors;
  const weights = factors.slice();
  for (let unit = 0; unit < weights.length; unit++)
    if (bounded[unit]) weights[unit] = Math.min(Math.max(weights[unit], low), high);
  return weights;
}

/** One person's weight in each row of the table, or of a replicate. */
export function rowWeights(
  { units, parts }: Plan,
  solved: UnitFactors,
  { ofRow, rowBase }: PlanTotals["rows"] = units,
): Float64Array {
  if (!rowBase) return ofRow ? gather(unitWeights(solved), ofRow) : unitWeights(solved);
  const { factors, bounded, low, high } = solved;
  const weights = new Float64Array(rowBase.length);
  for (let row = 0; row < weights.length; row++) {
    const unit = ofRow ? ofRow[row] : row;
    if (units.parts[unit] >= parts.length) weights[row] = factors[unit];
    else if (rowBase[row] > 0) {
      const weight = rowBase[row] * factors[unit];
      weights[row] = bounded?.[unit] ? Math.min(Math.max(weight, low), high) : weight;
    }
  }
  return weights;
}
