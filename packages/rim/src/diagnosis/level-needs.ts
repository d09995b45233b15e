import { tabulate } from "@w/core/internal";
import type { Load } from "../plan/load.js";
import { type Range, marginsOf, without, zeroedUnits } from "../plan/part-problem.js";
import { select } from "../plan/part-terms.js";
import type { Part, PartVariable } from "../plan/plan.js";

/**
 * For each level of some variables, the mean weight that it needs among those who can have weight
 * under their targets: `NaN` where its target is 0. With households there are no such figures.
 */
export function levelNeeds(part: Part, load: Load, variables: readonly PartVariable[]): number[] {
  if (part.pooling) return [];
  const margins = variables.map((variable) => marginsOf(variable, load.blockTotals));
  const people = tabulate(margins, without(select(load.people, part.units), zeroedUnits(part, margins)));
  return margins.flatMap(({ targets }, v) => targets.map((target, k) => target / people[v][k]));
}

/** The least and the most that any level of a part needs. Bounds must take in both, and the mean weight. */
export function neededRange(part: Part, load: Load): Range {
  const needs = levelNeeds(part, load, [...part.variables, part.sizes]).filter((need) => need > 0);
  return [needs.reduce((a, b) => Math.min(a, b), 1), needs.reduce((a, b) => Math.max(a, b), 1)];
}
