import { denseDesign } from "../design/dense-design.js";
import { newton, pointAt } from "./newton.js";
import type { Problem, Solution } from "./problem.js";

const CONTROL = { tolerance: 1e-12, maxIterations: 50 };

/** Adds one amount to every score so that the weights sum to `total` exactly, even where the tolerance was loose. */
export function restoreTotal(problem: Problem, solution: Solution, total: number): Solution {
  // Quasi-Newton steps keep no scores, and end on the total unless there are bounds.
  if (solution.status !== "solved" || !(solution.scores ?? problem.bounds) || total === 0) return solution;
  const { units } = problem.design;
  const targets = Float64Array.of(total);
  const design = denseDesign([new Float64Array(units).fill(1)], units);
  const start = {
    multipliers: new Float64Array(1),
    scores: solution.scores ?? pointAt(problem, solution.multipliers).scores,
  };
  const { status, scores, factors, weights } = newton(
    { ...problem, design, targets, scales: targets },
    start,
    CONTROL,
  );
  return status === "solved" ? { ...solution, scores, factors, weights } : solution;
}
