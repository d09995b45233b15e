import type { RakeOptions } from "@w/schemes";
import type { Plan } from "./plan.js";

/** The options that say how a plan is solved, and have no part in making it. */
export type SolverOptions = Pick<
  RakeOptions,
  "bounds" | "ratioBounds" | "closest" | "tolerance" | "maxIterations" | "onProgress"
>;

/** The plan that the same table and scheme would give with these options, without binding them again. */
export function withSolverOptions(plan: Plan, options: SolverOptions): Plan {
  return { ...plan, binding: { ...plan.binding, options: { ...plan.binding.options, ...options } } };
}
