import { type Table, WeightingError } from "@w/core";
import { issue, viewTable } from "@w/core/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { BoundSearch, type FoundBound } from "./diagnosis/bound-search.js";
import { explain } from "./diagnosis/explain.js";
import { fails } from "./diagnosis/feasibility-check.js";
import { nearestWorking, planWorks } from "./diagnosis/within-limits.js";
import type { WeightRange } from "./plan/part-problem.js";
import { withSolverOptions } from "./plan/solver-options.js";
import { type PlanTotals, planTotals } from "./plan/plan-totals.js";
import { planRaking } from "./plan-raking.js";
import type { Plan } from "./plan/plan.js";

/** The tightest bounds on the final weight over the mean weight. Both together may well be too tight. */
export interface TightestBounds {
  /** The lowest cap that works with the given floor, or with none; `null` if that floor rules out every cap. */
  readonly lowestCap: number | null;
  /** The highest floor, up to 1, that works with the given cap, or with none; `null` if that cap rules out every floor. */
  readonly highestFloor: number | null;
}

function settled(found: FoundBound): number | null {
  if (found !== undefined) return found && Number(found.toPrecision(13));
  const details = "The search for the tightest bounds ran out of iterations.";
  throw new WeightingError("not-converged", [issue("error", "not-converged", details)]);
}

/** Bounds that are tightest without `ratioBounds`, widened until they work with it too, to seven digits. */
function withinRatios(plan: Plan, totals: PlanTotals, loose: TightestBounds): TightestBounds {
  const [low, high] = plan.binding.options.bounds ?? [0, Infinity];
  function search(from: number | null, to: number, boundsAt: (value: number) => WeightRange): number | null {
    const works = (value: number): boolean =>
      planWorks(withSolverOptions(plan, { bounds: boundsAt(value) }), totals);
    if (from === null || !works(to)) return null;
    return nearestWorking(from, to, works, (value) => Number(value.toPrecision(7)));
  }
  return {
    lowestCap: search(loose.lowestCap, plan.people, (cap) => [low, cap]),
    highestFloor: search(loose.highestFloor, 0, (floor) => [floor, high]),
  };
}

export function tightestBoundsOf(plan: Plan): TightestBounds {
  const totals = planTotals(plan);
  const search = new BoundSearch(plan.parts, totals, plan.people);
  const [low, high] = plan.binding.options.bounds ?? [0, Infinity];
  const tightest = {
    lowestCap: settled(search.lowestCap([low, 1])),
    highestFloor: settled(search.highestFloor([1, high])),
  };
  if (plan.binding.options.ratioBounds && (tightest.lowestCap !== null || tightest.highestFloor !== null))
    return withinRatios(plan, totals, tightest);
  if (tightest.lowestCap !== null || tightest.highestFloor !== null) return tightest;

  const { method } = plan.binding.options;
  const impossible = plan.parts.filter((_, p) =>
    fails(search.checks[p], [method === "linear" ? -Infinity : 0, Infinity]),
  );
  if (impossible.length > 0) throw explain(plan, totals, impossible);
  return tightest;
}

/**
 * The tightest cap and the tightest floor with which a scheme's targets can be met, the other bound
 * being as in `bounds`, or absent. Each is proven and attained. Throws "infeasible" where the targets
 * conflict whatever the bounds.
 *
 * @example
 * ```js
 * import { tightestBounds } from "@w/rim";
 *
 * const poll = { sex: ["M", "M", "M", "F"] };
 * const { lowestCap } = tightestBounds(poll, { sex: { M: 50, F: 50 } });
 * console.log(lowestCap.toFixed(2)); // 2.00
 * ```
 */
export function tightestBounds(
  table: Table,
  scheme: Scheme,
  options?: RakeOptions<ColumnNames>,
): TightestBounds {
  return tightestBoundsOf(planRaking(viewTable(table), scheme, options));
}
