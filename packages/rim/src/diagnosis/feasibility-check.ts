import { MOST_TOTALS, type Problem, decide, linear, scaled } from "@w/calibrate/internal";
import { poolRows, recode, tabulate } from "@w/core/internal";
import type { PlanTotals } from "../plan/plan-totals.js";
import {
  type Margins,
  type WeightRange,
  equationsOf,
  marginsOf,
  massOf,
  totalOf,
  wholeOf,
  without,
  zeroedUnits,
} from "../plan/part-problem.js";
import { select } from "../plan/part-terms.js";
import type { Part, PartMean } from "../plan/plan.js";

/**
 * Whether some of a part's targets can be met: given bounds, it returns the problem whose solution would show
 * that they can.
 */
export type FeasibilityCheck = (range: WeightRange) => Problem;

/** Makes the check for some margins and means of a part. The part's total is always among the targets. */
export type CheckMaker = (margins: readonly Margins[], means?: readonly PartMean[]) => FeasibilityCheck;

function allMargins({ variables, sizes }: Part, { blockTotals }: PlanTotals): Margins[] {
  return [...variables, sizes].map((each) => marginsOf(each, blockTotals));
}

/** Margins with levels pooled: level k joins `groups[k]`. */
export function pooledLevels({ codes, targets, scales }: Margins, groups: readonly number[]): Margins {
  const numbers = new Map([...new Set(groups)].map((group, number) => [group, number]));
  const map = groups.map((group) => numbers.get(group) ?? 0);
  const pooled = {
    targets: new Array<number>(numbers.size).fill(0),
    scales: new Array<number>(numbers.size).fill(0),
  };
  map.forEach((to, k) => {
    pooled.targets[to] += targets[k];
    pooled.scales[to] = Math.max(pooled.scales[to], scales[k]);
  });
  return { codes: recode(codes, map, numbers.size), size: numbers.size, ...pooled };
}

/** A search moves one bound and holds the other, whose limits need not be worked out again. */
function keepingLast(limitsAt: (bound: number) => Float64Array): typeof limitsAt {
  let last: { readonly bound: number; readonly limits: Float64Array } | undefined;
  return (bound) => (last?.bound === bound ? last : (last = { bound, limits: limitsAt(bound) })).limits;
}

/**
 * Base weights do not affect feasibility, so a check counts people instead, and pools the cells that its margins
 * do not tell apart. Rows with a target of zero are exempt from the floor even in a check that leaves that
 * target out. Leaving out a target can therefore never make a check fail.
 */
export function checkMakerFor(part: Part, totals: PlanTotals): CheckMaker {
  const { blockTotals } = totals;
  const everyone = select(totals.people, part.units);
  const withFloor = without(everyone, zeroedUnits(part, allMargins(part, totals)));
  const whole = wholeOf(part, blockTotals);
  const total = totalOf(part.blocks, blockTotals);
  return (asked, means = []) => {
    let margins = [...asked.toSorted((a, b) => b.size - a.size), whole];
    let counts = [without(everyone, zeroedUnits(part, asked)), withFloor];
    let units: Pick<Part, "cellCount" | "pooling"> = part;
    if (!part.pooling && means.length === 0) {
      const cells = poolRows(margins.slice(0, -1), part.cellCount);
      const { ofRow } = cells;
      const pooled = (people: Float64Array): Float64Array =>
        ofRow ? tabulate([{ codes: ofRow, size: cells.size }], people)[0] : people;
      const base = pooled(counts[0]);
      counts = [base, counts[1] === counts[0] ? base : pooled(counts[1])];
      margins = margins.map((each, v) => ({
        ...each,
        codes: cells.codes.at(v) ?? new Uint8Array(cells.size),
      }));
      units = { cellCount: cells.size, pooling: undefined };
    }
    const equations = equationsOf(units, margins, means, blockTotals);
    const [base, floored] = counts;
    const lowerAt = keepingLast((low) => scaled(low < 0 ? base : floored, low));
    const upperAt = keepingLast((high) => scaled(base, high));
    return ([low, high]) => {
      const bounds = { lower: lowerAt(low), upper: upperAt(high) };
      return { ...equations, distance: linear, base, bounds, mass: massOf(total, low) };
    };
  };
}

/** A part with all its targets. */
export function checkOfAllTargets(part: Part, totals: PlanTotals): FeasibilityCheck {
  return checkMakerFor(part, totals)(allMargins(part, totals), part.means);
}

/** Whether the targets of a check are proven impossible within some bounds. */
export function fails(check: FeasibilityCheck, range: WeightRange): boolean {
  return decide(check(range)) === "infeasible";
}

/**
 * Whether weights were found that pass a check within some bounds. A problem too large to solve counts as not
 * passing.
 */
export function works(check: FeasibilityCheck, range: WeightRange): boolean {
  const problem = check(range);
  return problem.design.size <= MOST_TOTALS && decide(problem) === "solved";
}
