import { type Plan, controlOf } from "@w/rim/internal";
import type { RakeOptions } from "@w/schemes";

/**
 * How a replicate that cannot meet the targets is weighted instead: to the targets within wider
 * bounds, as closely as its bounds allow, or that again with bounds eased until they can make the total.
 */
export type Fallback = "widened" | "closest" | "eased";

/** One way to rake a replicate. */
export interface Attempt {
  readonly plan: Plan;
  readonly fallback?: Fallback;
}

/** What the floor is divided by and the cap multiplied by, in turn, before the bounds are given up. */
const WIDENINGS = [1.25, 2];

function withOptions(plan: Plan, options: RakeOptions): Plan {
  return { ...plan, binding: { ...plan.binding, options: { ...plan.binding.options, ...options } } };
}

/**
 * The ways to rake a replicate, to be tried in order. The bounds give way before the targets do, so
 * that a raked share stays fixed, unless `closest` says the opposite.
 */
export function attemptsOn(plan: Plan, converged: boolean): Attempt[] {
  const { options } = plan.binding;
  // A replicate lies so near the full sample that a loose tolerance would let it pass without being raked.
  const [given, usual] = [controlOf(options), controlOf({})];
  const strict = withOptions(plan, {
    tolerance: Math.min(given.tolerance, usual.tolerance),
    maxIterations: Math.max(given.maxIterations, usual.maxIterations),
    onProgress: undefined,
    closest: !converged,
  });
  const { bounds } = options;
  const wider =
    bounds && !options.closest
      ? [...WIDENINGS.map((times) => [bounds[0] / times, bounds[1] * times] as const), undefined]
      : [];
  const closest = withOptions(strict, { closest: true });
  return [
    { plan: strict },
    ...wider.map((each): Attempt => ({ plan: withOptions(strict, { bounds: each }), fallback: "widened" })),
    { plan: closest, fallback: "closest" },
    { plan: closest, fallback: "eased" },
    { plan: withOptions(closest, { bounds: undefined }), fallback: "eased" },
  ];
}
