import type { Control, Problem, Solution } from "./problem.js";
import { solve } from "./solve.js";
import { solveClosest } from "./solve-closest.js";

/** The solver aims this far inside the tolerance, so that gaps measured afresh from the rows' weights pass too. */
const MARGIN = 10;

/** The caller's control, with a tolerance that is tighter by that margin. */
export function aiming(control: Control): Control {
  return { ...control, tolerance: control.tolerance / MARGIN };
}

/**
 * Solves to a caller's tolerance. Targets that disagree by less than it, as rounded ones may, count
 * as met by the weights that `closest` gives.
 */
export function solveWithin(
  problem: Problem,
  control: Control,
  closest: () => Solution = () => solveClosest(problem, () => false, aiming(control)),
): Solution {
  const solution = solve(problem, aiming(control));
  if (solution.status === "solved") return solution;
  const nearly = solution.proof && solution.proof.leastGap <= control.tolerance && !problem.softness;
  const best = nearly ? closest() : solution;
  return !best.proof && best.maxGap <= control.tolerance ? { ...best, status: "solved" } : solution;
}
