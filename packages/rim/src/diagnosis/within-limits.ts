import { decide, linear } from "@w/calibrate/internal";
import { arrayOf } from "@w/core/internal";
import { marginsOf, zeroedUnits } from "../plan/part-problem.js";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { Part, Plan } from "../plan/plan.js";
import { rakingProblem } from "../plan/raking-problem.js";
import { eachRakedRow, factorRange } from "../plan/ratio-bounds.js";

/** Two bounds that differ by less than this share are the same but for rounding. */
const ROUNDING = 1 + 1e-12;

/** The people for whom no weight is within both `bounds` and `ratioBounds`, because of their base weight. */
export function clashingPeople(plan: Plan, totals: PlanTotals): number {
  const { bounds } = plan.binding.options;
  const range = bounds && factorRange(plan, totals);
  if (!range) return 0;
  const isExempt = new Uint8Array(plan.units.size);
  for (const part of plan.parts) {
    const margins = [part.sizes, ...part.variables].map((each) => marginsOf(each, totals.blockTotals));
    zeroedUnits(part, margins)?.forEach((zeroed, k) => (isExempt[part.units ? part.units[k] : k] = zeroed));
  }
  let count = 0;
  eachRakedRow(plan, totals, (unit, base, people) => {
    const clashes = base * range[0] > bounds[1] * ROUNDING || base * range[1] * ROUNDING < bounds[0];
    if (clashes && !isExempt[unit]) count += people;
  });
  return count;
}

/** Whether weights were found that meet a part's targets within the plan's bounds of every kind. */
export function partWorks(plan: Plan, part: Part, totals: PlanTotals): boolean {
  const { bounds, ...problem } = rakingProblem(plan, part, totals);
  const [{ distance }, base] = [problem, arrayOf(problem.base)];
  const lower = bounds?.lower ?? base.map((weight) => weight && distance.floor);
  const upper = bounds?.upper ?? base.map((weight) => weight && Infinity);
  return decide({ ...problem, distance: linear, bounds: { lower, upper } }) === "solved";
}

/** The same for the whole plan. */
export function planWorks(plan: Plan, totals: PlanTotals): boolean {
  return clashingPeople(plan, totals) === 0 && plan.parts.every((part) => partWorks(plan, part, totals));
}

/**
 * The value nearest `given` that works, on the way to one that is `known` to. Only values that `round` gives are
 * tried, and it must round towards `known`.
 */
export function nearestWorking(
  given: number,
  known: number,
  works: (value: number) => boolean,
  round: (value: number) => number,
): number {
  if (given === known || works(given)) return given;
  let [failing, working] = [given, known];
  for (let halving = 0; halving < 60; halving++) {
    const middle = round((failing + working) / 2);
    if (middle === working || middle === failing) break;
    if (works(middle)) working = middle;
    else failing = middle;
  }
  return working;
}
