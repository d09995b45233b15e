import type { RakeOptions } from "@w/schemes";
import type { Plan } from "./plan/plan.js";
import { withSolverOptions } from "./plan/solver-options.js";
import { controlOf } from "./solve-plan.js";

/** One way to rake a replicate. */
interface Attempt {
  readonly plan: Plan;
  /** How it departs from what was asked, in words that follow a count of replicates. */
  readonly fallback?: string;
  /** Whether the bounds follow the replicate's own mean weight, so that they can always make the total. */
  readonly easesBounds?: boolean;
}

/** What the floor is divided by and the cap multiplied by, in turn, before the bounds are given up. */
const WIDENINGS = [1.25, 2];

const UNBOUNDED: Pick<RakeOptions, "bounds" | "ratioBounds"> = { bounds: undefined, ratioBounds: undefined };
const WIDENED = { fallback: "met them within wider bounds" };
const EASED = {
  fallback: "got the closest weights, with the bounds eased to make the total",
  easesBounds: true,
};

/**
 * The ways to rake a replicate, to be tried in order. The bounds give way before the targets do, so
 * that a raked share stays fixed, unless `closest` says the opposite.
 */
export function attemptsOn(plan: Plan, converged: boolean): Attempt[] {
  const { options } = plan.binding;
  // A replicate lies so near the full sample that a loose tolerance would let it pass without being raked.
  const [given, usual] = [controlOf(options), controlOf({})];
  const strict = withSolverOptions(plan, {
    tolerance: Math.min(given.tolerance, usual.tolerance),
    maxIterations: Math.max(given.maxIterations, usual.maxIterations),
    onProgress: undefined,
    closest: !converged,
  });
  const { bounds, ratioBounds } = options;
  const widened = (times: number): typeof UNBOUNDED => ({
    bounds: bounds && [bounds[0] / times, bounds[1] * times],
    ratioBounds: ratioBounds && [ratioBounds[0] / times, ratioBounds[1] * times],
  });
  const wider = (bounds ?? ratioBounds) && !options.closest ? [...WIDENINGS.map(widened), UNBOUNDED] : [];
  const closest = withSolverOptions(strict, { closest: true });
  return [
    { plan: strict },
    ...wider.map((each) => ({ plan: withSolverOptions(strict, each), ...WIDENED })),
    { plan: closest, fallback: "got the closest weights" },
    { plan: closest, ...EASED },
    { plan: withSolverOptions(closest, UNBOUNDED), ...EASED },
  ];
}
