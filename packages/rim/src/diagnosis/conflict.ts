import { firstFeasible, irreducible, smallestConflict } from "@w/calibrate/internal";
import type { PlanTotals } from "../plan/plan-totals.js";
import { type WeightRange, marginsOf } from "../plan/part-problem.js";
import type { Part, PartMean, PartVariable } from "../plan/plan.js";
import {
  type CheckMaker,
  type FeasibilityCheck,
  checkMakerFor,
  fails,
  pooledLevels,
} from "./feasibility-check.js";

/** A variable with all its levels, or a mean. */
export type VariableOrMean = PartVariable | PartMean;

/** One target: a level of a variable, or a mean. */
export type PartTarget =
  { readonly variable: PartVariable; readonly level: number } | { readonly mean: PartMean };

/** Why a part cannot be raked. */
export interface Conflict {
  readonly part: Part;
  /** The bounds under which the terms conflict. */
  readonly range: WeightRange;
  /** A smallest set of variables and means that cannot be met together. */
  readonly terms: readonly VariableOrMean[];
  /** Targets of those terms that cannot be met together, none of which can be spared. */
  readonly targets: readonly PartTarget[];
  /** Where the last target can lie while the others are met: as a share of its block, or as a mean. */
  readonly reach: () => WeightRange | undefined;
}

export const isVariable = (term: VariableOrMean): term is PartVariable => "levels" in term;

/** Some targets, with the other levels of their variables pooled into one. */
function checkOfTargets(
  makeCheck: CheckMaker,
  targets: readonly PartTarget[],
  blockTotals: Float64Array,
): FeasibilityCheck {
  const levelsOf = new Map<PartVariable, Set<number>>();
  const means: PartMean[] = [];
  for (const target of targets) {
    if ("mean" in target) means.push(target.mean);
    else
      levelsOf.set(target.variable, (levelsOf.get(target.variable) ?? new Set<number>()).add(target.level));
  }
  const margins = [...levelsOf].map(([variable, kept]) =>
    pooledLevels(
      marginsOf(variable, blockTotals),
      variable.levels.map((_, k) => (kept.has(k) ? k : -1)),
    ),
  );
  return makeCheck(margins, means);
}

/** What each cell adds to a target's total, and how to turn that total into a share or a mean. */
function columnOf(
  target: PartTarget,
  blockTotals: Float64Array,
): { column: PartMean; report: (average: number) => number } {
  if ("mean" in target)
    return { column: target.mean, report: (average) => target.mean.target + average * target.mean.spread };
  const { variable, level } = target;
  const { block } = variable.levels[level];
  const deviations = Float64Array.from(variable.codes, (code) => (code === level ? 1 : 0));
  const column = {
    name: variable.name,
    blocks: [block],
    target: 0,
    spread: 1,
    deviations,
    answered: deviations,
    count: 0,
    coverage: 1,
  };
  return { column, report: (average) => (blockTotals[block] > 0 ? average : 0) };
}

/** The least and the most that the last target can be, with the others met. */
function reachOf(
  makeCheck: CheckMaker,
  targets: readonly PartTarget[],
  range: WeightRange,
  blockTotals: Float64Array,
): WeightRange | undefined {
  const { column, report } = columnOf(targets[targets.length - 1], blockTotals);
  const problem = checkOfTargets(makeCheck, [...targets.slice(0, -1), { mean: column }], blockTotals)(range);
  const last = problem.targets.length - 1;
  const at = (average: number): typeof problem => ({
    ...problem,
    targets: problem.targets.with(last, average * problem.scales[last]),
  });
  const far =
    (2 * (column.deviations.reduce((most, value) => Math.max(most, Math.abs(value)), 0) * problem.mass)) /
    problem.scales[last];
  const [least, most] = [
    firstFeasible(at, { from: -far, to: far }),
    firstFeasible(at, { from: far, to: -far }),
  ];
  const tidy = (average: number): number => report(Math.abs(average) < 1e-9 ? 0 : average);
  return typeof least === "number" && typeof most === "number" ? [tidy(least), tidy(most)] : undefined;
}

function targetsOf(term: VariableOrMean): PartTarget[] {
  if (!isVariable(term)) return [{ mean: term }];
  // The levels that need the most weight come first, so that they are the last to be dropped from the conflict.
  const strain = term.levels.map(({ share, count }) => share / Math.max(count, 1));
  return term.levels
    .map((_, level) => ({ variable: term, level }))
    .sort((a, b) => strain[b.level] - strain[a.level]);
}

/** Finds a conflict in a part that cannot be raked within `range`. */
export function findConflict(part: Part, totals: PlanTotals, range: WeightRange): Conflict {
  const { blockTotals } = totals;
  const makeCheck = checkMakerFor(part, totals);
  const termsFail = (some: readonly VariableOrMean[]): boolean => {
    const margins = some.filter(isVariable).map((each) => marginsOf(each, blockTotals));
    return fails(
      makeCheck(
        margins,
        some.filter((term): term is PartMean => !isVariable(term)),
      ),
      range,
    );
  };
  const candidates = [...(part.blocks.length > 1 ? [part.sizes] : []), ...part.variables, ...part.means];
  const terms =
    termsFail([]) || candidates.length === 0
      ? [part.sizes]
      : smallestConflict(candidates, part.cellCount, termsFail);
  if (terms[0] === part.sizes && terms.length === 1)
    return { part, range, terms, targets: targetsOf(part.sizes), reach: () => undefined };
  const targets = irreducible(terms.flatMap(targetsOf), (some) =>
    fails(checkOfTargets(makeCheck, some, blockTotals), range),
  );
  return { part, range, terms, targets, reach: () => reachOf(makeCheck, targets, range, blockTotals) };
}
