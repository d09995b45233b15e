import type { Solution } from "@w/calibrate/internal";
import type { Part } from "./plan/plan.js";
import type { RakingProblem } from "./plan/raking-problem.js";

/** What became of one part. */
export interface PartOutcome extends Omit<Solution, "status"> {
  /** `"closest"` is an infeasible part that was given its closest weights, as the option of that name asks. */
  readonly status: Solution["status"] | "closest";
  readonly part: Part;
  readonly problem: Pick<RakingProblem, "base" | "baseScale" | "factorRange" | "zeroed">;
}
