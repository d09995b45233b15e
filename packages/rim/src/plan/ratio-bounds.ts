import { accurateSum, boundsOf } from "@w/calibrate/internal";
import { type Amounts, arrayOf } from "@w/core/internal";
import { type WeightRange, without } from "./part-problem.js";
import { select } from "./part-terms.js";
import type { PlanTotals } from "./plan-totals.js";
import type { Part, Plan } from "./plan.js";

const scales = new WeakMap<PlanTotals, number>();

/** What the base weights of all the raked rows are multiplied by, so that they sum to what their final weights do. */
export function commonBaseScale({ parts }: Plan, totals: PlanTotals): number {
  let scale = scales.get(totals);
  if (scale === undefined) {
    const bases = Float64Array.from(parts, ({ units }) => accurateSum(select(totals.base, units)));
    scale = accurateSum(totals.blockTotals) / (accurateSum(bases) || 1);
    scales.set(totals, scale);
  }
  return scale;
}

/** `ratioBounds` as the least and the most that a base weight, as it was given, may be multiplied by. */
export function factorRange(plan: Plan, totals: PlanTotals): WeightRange | undefined {
  const { ratioBounds } = plan.binding.options;
  if (!ratioBounds) return undefined;
  const scale = commonBaseScale(plan, totals);
  return [ratioBounds[0] * scale, ratioBounds[1] * scale];
}

/** Calls `visit` for each raked row that can have weight, with its unit, one person's base weight and its people. */
export function eachRakedRow(
  { units, parts, binding }: Plan,
  { rows: { ofRow, rowBase }, rowPeople }: PlanTotals,
  visit: (unit: number, base: number, people: number, row: number) => void,
): void {
  const rows = rowPeople?.length ?? binding.rows;
  for (let row = 0; row < rows; row++) {
    const unit = ofRow ? ofRow[row] : row;
    const base = rowBase ? rowBase[row] : 1;
    const people = rowPeople ? rowPeople[row] : 1;
    if (units.parts[unit] < parts.length && base > 0 && people > 0) visit(unit, base, people, row);
  }
}

/** The least and the most that each unit may weigh. */
export interface UnitLimits {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const limits = new WeakMap<PlanTotals, { readonly plan: Plan; readonly found: UnitLimits }>();

/**
 * What each of a plan's units may weigh under `ratioBounds` and any `bounds`; `undefined` without `ratioBounds`.
 * A unit's weight rises with its factor, so holding it within these holds the factor within its range.
 */
function ratioLimits(plan: Plan, totals: PlanTotals): UnitLimits | undefined {
  const range = factorRange(plan, totals);
  if (!range) return undefined;
  const known = limits.get(totals);
  if (known?.plan === plan) return known.found;
  const found = boundsOf(arrayOf(totals.base), range);
  const { bounds } = plan.binding.options;
  if (bounds) {
    const [lower, upper] = [found.lower.fill(0), found.upper.fill(0)];
    const clip = (weight: number): number => Math.min(Math.max(weight, bounds[0]), bounds[1]);
    eachRakedRow(plan, totals, (unit, base, people) => {
      lower[unit] += people * clip(base * range[0]);
      upper[unit] += people * clip(base * range[1]);
    });
  }
  limits.set(totals, { plan, found });
  return found;
}

/** What each of a part's units may weigh under bounds of either kind; `undefined` without any. Those that are `zeroed` weigh 0. */
export function partLimits(
  plan: Plan,
  { units }: Part,
  totals: PlanTotals,
  zeroed: Uint8Array | undefined,
): UnitLimits | undefined {
  const own = (values: Amounts): Float64Array => without(select(values, units), zeroed);
  const ofPlan = ratioLimits(plan, totals);
  if (ofPlan) return { lower: own(ofPlan.lower), upper: own(ofPlan.upper) };
  const { bounds } = plan.binding.options;
  return bounds && boundsOf(own(totals.people), bounds);
}
