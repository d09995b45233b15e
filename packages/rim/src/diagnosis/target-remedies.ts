import type { Remedy } from "@w/core";
import { printable, quote } from "@w/core/internal";
import { type PlanTotals, planTotals } from "../plan/plan-totals.js";
import { makePlan } from "../plan/make-plan.js";
import { type WeightRange, marginsOf } from "../plan/part-problem.js";
import type { Part, PartVariable, Plan } from "../plan/plan.js";
import type { Conflict } from "./conflict.js";
import { checkMakerFor, pooledLevels, checkOfAllTargets, works } from "./feasibility-check.js";
import { planWorks } from "./within-limits.js";

/** The search for levels to merge solves on about this many cells and variables in all. */
const SEARCH_BUDGET = 1e6;

type MergeRemedy = NonNullable<Remedy["merge"]>;

/** Pairs of levels to try: each level in the conflict with its neighbours first, which suits ordered bands. */
function candidateMerges({ targets }: Conflict): MergeRemedy[] {
  const candidates = targets.flatMap((target) => {
    if ("mean" in target) return [];
    const { name: variable, levels } = target.variable;
    const { name, block, share } = levels[target.level];
    const others = levels.flatMap((other, k) =>
      k !== target.level && other.block === block && other.share > 0 && typeof other.name === "string"
        ? [{ other: other.name, offset: k - target.level }]
        : [],
    );
    // To merge the only two levels is to drop the variable.
    if (typeof name !== "string" || share === 0 || others.length < 2) return [];
    return others.map(({ other, offset }) => ({
      variable,
      levels: offset < 0 ? [other, name] : [name, other],
      apart: Math.abs(offset),
    }));
  });
  return candidates.sort((a, b) => a.apart - b.apart).map(({ variable, levels }) => ({ variable, levels }));
}

function groupsAfter({ levels }: PartVariable, merged: MergeRemedy["levels"]): number[] {
  return levels.map(({ name, block }, k) =>
    typeof name === "string" && merged.includes(name) ? -1 - block : k,
  );
}

/**
 * Whether the whole table can be raked after a change to its scheme. The table is bound anew, since a
 * change may bring back rows that were excluded, empty levels that were dropped, or the floor under a target of zero.
 */
function mendsTable({ binding }: Plan, change: Pick<Remedy, "drop" | "merge">, range: WeightRange): boolean {
  const amended = binding.amended(change);
  if (!amended) return false;
  const plan = makePlan(amended);
  const totals = planTotals(plan);
  if (amended.options.ratioBounds) return planWorks(plan, totals);
  return plan.parts.every((part) => works(checkOfAllTargets(part, totals), range));
}

/** Changes to the scheme that let it be raked within `range`. Each is first tried on the `parts` that failed, which is quick. */
export function targetRemedies(
  plan: Plan,
  totals: PlanTotals,
  conflict: Conflict,
  parts: readonly Part[],
  range: WeightRange,
): Remedy[] {
  const askers = parts.map((part) => checkMakerFor(part, totals));
  const mendsParts = (dropped?: string, merge?: MergeRemedy): boolean =>
    parts.every((part, p) => {
      const margins = [...part.variables.filter(({ name }) => name !== dropped), part.sizes].map(
        (variable) => {
          const own = marginsOf(variable, totals.blockTotals);
          return variable.name === merge?.variable
            ? pooledLevels(own, groupsAfter(variable, merge.levels))
            : own;
        },
      );
      return works(
        askers[p](
          margins,
          part.means.filter(({ name }) => name !== dropped),
        ),
        range,
      );
    });

  const { part, terms } = conflict;
  const tries = Math.max(2, Math.min(40, SEARCH_BUDGET / (part.cellCount * (part.variables.length + 1))));
  const merge = candidateMerges(conflict)
    .slice(0, tries)
    .find((each) => mendsParts(undefined, each) && mendsTable(plan, { merge: each }, range));
  if (merge)
    return [
      { label: `Merge ${merge.levels.map(quote).join(" and ")} in ${printable(merge.variable)}`, merge },
    ];
  if (part.variables.length + part.means.length < 2) return [];
  const dropped = terms
    .filter((term) => term !== part.sizes)
    .toReversed()
    .slice(0, tries)
    .find(({ name }) => mendsParts(name) && mendsTable(plan, { drop: name }, range));
  return dropped
    ? [{ label: `Leave ${printable(dropped.name)} out of the targets`, drop: dropped.name }]
    : [];
}
