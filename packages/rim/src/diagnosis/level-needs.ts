import { tabulate } from "@w/core/internal";
import type { PlanTotals } from "../plan/plan-totals.js";
import { type WeightRange, marginsOf, without, zeroedUnits } from "../plan/part-problem.js";
import { select } from "../plan/part-terms.js";
import type { Part, PartVariable } from "../plan/plan.js";

/**
 * For each level of some variables, its target total divided by the people in it who can have weight; `NaN`
 * where its target is 0. With households there are no such figures.
 */
export function levelNeeds(part: Part, totals: PlanTotals, variables: readonly PartVariable[]): number[] {
  if (part.pooling) return [];
  const margins = variables.map((variable) => marginsOf(variable, totals.blockTotals));
  const people = tabulate(margins, without(select(totals.people, part.units), zeroedUnits(part, margins)));
  return margins.flatMap(({ targets }, v) => targets.map((target, k) => target / people[v][k]));
}

/** The least and the most that any level of a part needs. Bounds must take in both, and the mean weight. */
export function neededRange(part: Part, totals: PlanTotals): WeightRange {
  const needs = levelNeeds(part, totals, [...part.variables, part.sizes]).filter((need) => need > 0);
  return [needs.reduce((a, b) => Math.min(a, b), 1), needs.reduce((a, b) => Math.max(a, b), 1)];
}
