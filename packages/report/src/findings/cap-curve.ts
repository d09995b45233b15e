import { WeightingError } from "@w/core";
import type { RakeResult } from "@w/rim";
import { type CapChoice, type Plan, efficiencyByCapOf } from "@w/rim/internal";

/** What each of a few caps would do for the respondents' efficiency. */
export interface CapCurve {
  /** From the lowest cap that works up to `Infinity`; none where no cap lets the targets be met. */
  readonly caps: readonly CapChoice[];
  /** The cap in use, which is among `caps` if it meets the targets. */
  readonly current: number;
  /** Whether the search ran out of iterations, so that nothing is known. */
  readonly gaveUp: boolean;
  /** Whether there are steps before raking, whose work a cap can undo. */
  readonly hasSteps?: boolean;
}

export function capCurveOf(
  plan: Plan,
  { converged, summary }: Pick<RakeResult, "converged" | "summary">,
): CapCurve {
  const current = plan.binding.options.bounds?.[1] ?? Infinity;
  try {
    const caps = efficiencyByCapOf(plan).caps.map((choice) => ({ ...choice, ...choice.respondents }));
    if (converged && caps.length > 0 && !caps.some(({ cap }) => cap === current)) {
      caps.push({
        cap: current,
        efficiency: (summary.respondents ?? summary).efficiency,
        effectiveSampleSize: summary.effectiveSampleSize,
      });
    }
    return {
      caps: caps.sort((a, b) => a.cap - b.cap),
      current,
      gaveUp: false,
      hasSteps: plan.binding.steps !== undefined,
    };
  } catch (error) {
    if (!(error instanceof WeightingError)) throw error;
    return { caps: [], current, gaveUp: error.code !== "infeasible" };
  }
}
