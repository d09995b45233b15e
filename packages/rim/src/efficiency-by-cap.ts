import { roundedBound } from "@w/calibrate/internal";
import type { Plan } from "./plan/plan.js";
import { withSolverOptions } from "./plan/solver-options.js";
import { rakePlan } from "./rake-plan.js";
import type { WeightSummary } from "./rake-result.js";
import { type TightestBounds, tightestBoundsOf } from "./tightest-bounds.js";

export interface CapChoice {
  readonly cap: number;
  readonly efficiency: number;
  readonly effectiveSampleSize: number;
  /** Only where some rows have a base weight of 0: the efficiency without those rows. */
  readonly respondents?: { readonly efficiency: number };
}

interface EfficiencyByCap extends TightestBounds {
  /** From the lowest cap that works up to `Infinity`, all with the given floor; none if that floor cannot be met. */
  readonly caps: readonly CapChoice[];
}

const ROUND_CAPS = [1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 8];
const MOST_ROUND_CAPS = 5;

/** A few round numbers between two caps, evenly spread. */
function roundCaps(lowest: number, highest: number): number[] {
  const ladder = [1, 10, 100, 1000].flatMap((power) =>
    [1, ...ROUND_CAPS].map((cap) => Number((cap * power).toPrecision(3))),
  );
  const between = ladder.filter((cap) => cap > lowest && cap < highest);
  const stride = Math.max(1, between.length / MOST_ROUND_CAPS);
  return Array.from(
    { length: Math.min(between.length, MOST_ROUND_CAPS) },
    (_, k) => between[Math.floor(k * stride)],
  );
}

/** The tightest bounds of a plan, and what a few caps cost or gain in efficiency. */
export function efficiencyByCapOf(plan: Plan): EfficiencyByCap {
  const tightest = tightestBoundsOf(plan);
  if (tightest.lowestCap === null) return { ...tightest, caps: [] };
  const { binding } = plan;
  const floor = binding.options.bounds?.[0] ?? 0;
  const summaryAt = (cap: number): WeightSummary => {
    const bounds =
      floor > 0 || cap < Infinity || binding.options.bounds ? ([floor, cap] as const) : undefined;
    return rakePlan(withSolverOptions(plan, { bounds, closest: true, onProgress: undefined })).result.summary;
  };
  const uncapped = summaryAt(Infinity);
  const lowest = roundedBound(tightest.lowestCap, "up");
  const caps = [lowest, ...roundCaps(lowest, uncapped.max / plan.meanWeight), Infinity].map((cap) => {
    const { efficiency, effectiveSampleSize, respondents } = cap < Infinity ? summaryAt(cap) : uncapped;
    return {
      cap,
      efficiency,
      effectiveSampleSize,
      ...(respondents && { respondents: { efficiency: respondents.efficiency } }),
    };
  });
  return { ...tightest, caps };
}
