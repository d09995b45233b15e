import { notConverged } from "@w/calibrate/internal";
import type { PartOutcome } from "./part-outcome.js";
import { type PlanTotals, planTotals } from "./plan/plan-totals.js";
import type { SolvedPlan } from "./rake-plan.js";
import { attemptsOn } from "./replicate-attempts.js";
import { rowWeights, unitFactors } from "./result/spread-weights.js";
import { controlOf, solvePlan } from "./solve-plan.js";

/** A replicate of a sample, as pools of rows that the weighting treats alike. */
interface PooledReplicate {
  readonly rows: PlanTotals["rows"];
  /** Each pool's sum of its rows' multipliers. */
  readonly masses: Float64Array;
  readonly people: number;
  /** The pools that get the mean weight. */
  readonly unweighted: readonly number[];
}

const isUsable = ({ status }: PartOutcome): boolean => status === "solved" || status === "closest";

function scaledAt(values: Float64Array, indexes: readonly number[], times: number): Float64Array {
  if (indexes.length === 0) return values;
  const out = values.slice();
  for (const i of indexes) out[i] *= times;
  return out;
}

/**
 * Gives a function that rakes a replicate, starting from the full sample's solution. It returns each pool's factor,
 * and a `fallback` in words if the replicate could not be raked as the full sample was.
 */
export function replicateRaker(
  raking: SolvedPlan,
): (replicate: PooledReplicate) => { factors: Float64Array; fallback?: string } {
  const attempts = attemptsOn(raking.plan, raking.result.converged);
  return ({ rows, masses, people, unweighted }) => {
    // The total is fixed, so the mean weight falls as the replicate's people rise. Rows that get the
    // mean weight always follow it, and the bounds of the others only when they must be eased.
    const shrink = raking.plan.people / people;
    let outcomes: PartOutcome[] = [];
    for (const { plan, fallback, easesBounds } of attempts) {
      const followers = easesBounds ? [...masses.keys()] : unweighted;
      const totals = planTotals(plan, { rows, people: scaledAt(masses, followers, shrink) });
      outcomes = solvePlan(plan, totals, raking.outcomes);
      if (!outcomes.every(isUsable)) continue;
      const factors = rowWeights(plan, unitFactors(plan, outcomes), rows);
      return { factors: scaledAt(factors, followers, shrink), fallback };
    }
    const { iterations, maxGap } = outcomes.find((outcome) => !isUsable(outcome)) ?? outcomes[0];
    throw notConverged(iterations, maxGap, controlOf(attempts[0].plan.binding.options).tolerance);
  };
}
