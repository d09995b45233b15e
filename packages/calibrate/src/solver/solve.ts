import { countOf, refusal } from "@w/core/internal";
import { raking } from "./distance.js";
import { type Point, newton, ownWorkspace, pointAt } from "./newton.js";
import { type Control, MOST_TOTALS, type Problem, type Solution } from "./problem.js";
import { quasiNewton } from "./quasi-newton.js";
import { sweepOn } from "./sweep.js";
import { settleVanishingWeights } from "./vanishing-weights.js";

/** On no more units than this, a step of Newton's method costs next to nothing. */
const FEW_UNITS = 1000;
/** Under bounds, a fit that stalled further than this from the targets is a worse start than the base weights. */
const NEARLY_SOLVED = 1e-4;

/** Refuses a problem that is too large for Newton's method. */
export function checkSize(totals: number): void {
  if (totals <= MOST_TOTALS) return;
  const details =
    `This needs ${countOf(totals, "total")} in one dense solve, and the limit is 5,000. Merge levels or drop columns. ` +
    "Only raking to levels, with no bounds, means or households, is free of that limit.";
  throw refusal("limit", details);
}

/** A control for an iteration that carries on after `done` others. */
export function after(done: number, { tolerance, maxIterations, onProgress }: Control): Control {
  return {
    tolerance,
    maxIterations: maxIterations - done,
    onProgress:
      onProgress &&
      (({ iteration, maxGap }) => {
        onProgress({ iteration: done + iteration, maxGap });
      }),
  };
}

/**
 * Takes one more Newton step where that is cheap, to remove the error that damping leaves in about the
 * thirteenth digit.
 */
function polished(problem: Problem, solved: Solution & Point): Solution & Point {
  const { design, softness } = problem;
  if (softness || design.size > 50 || design.units > FEW_UNITS) return solved;
  const further = newton(problem, solved, { tolerance: 1e-15, maxIterations: 1 });
  return further.maxGap < solved.maxGap
    ? { ...further, status: "solved", iterations: solved.iterations }
    : solved;
}

function solveByNewton(problem: Problem, control: Control): Solution {
  checkSize(problem.design.size);
  const workspace = ownWorkspace(problem);
  const from = pointAt(problem, control.start, workspace.trials[0].scores);
  const solution = newton(problem, from, control, workspace);
  return solution.status === "solved"
    ? settleVanishingWeights(problem, polished(problem, solution), control)
    : solution;
}

/**
 * Finds the weights, or a proof that there are none. Raking to levels starts with quasi-Newton steps,
 * which are cheap, and turns to Newton's method if they crawl.
 */
export function solve(problem: Problem, control: Control): Solution {
  const { design, distance, bounds, q, softness } = problem;
  const tooLarge = design.size > MOST_TOTALS;
  const needsNewton = bounds && (tooLarge || design.units <= FEW_UNITS);
  if (!design.levels || distance !== raking || q || softness || needsNewton)
    return solveByNewton(problem, control);

  const passesForNewton = 30 + 5 * design.gramCost + design.size ** 2 / Math.max(design.units, 1);
  const patience = Math.min(tooLarge ? Infinity : passesForNewton, control.maxIterations / 4);
  const fitted = quasiNewton(problem, design.levels, control, patience);
  if (fitted.status === "solved" || fitted.iterations >= control.maxIterations) return fitted;

  const isStart = fitted.multipliers.every(Number.isFinite) && (!bounds || fitted.maxGap < NEARLY_SOLVED);
  const start = isStart ? fitted.multipliers : control.start;
  const rest = after(fitted.iterations, control);
  const solution = tooLarge
    ? sweepOn(problem, design.levels.factors, fitted, rest)
    : solveByNewton(problem, { ...rest, start });
  return { ...solution, iterations: fitted.iterations + solution.iterations };
}
