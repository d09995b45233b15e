import { type Point, newton, pointAt } from "./newton.js";
import type { Problem, Solution } from "./problem.js";
import { roundedBound } from "./rounded-bound.js";
import { separation } from "./separation.js";
import { checkSize } from "./solve.js";

const CONTROL = { tolerance: 5e-12, maxIterations: 500 };
const MOST_CUTS = 200;

/** Whether a problem can be solved. Give it the linear distance, which reaches a bound of zero in finitely many steps. */
export function decide(problem: Problem): Solution {
  checkSize(problem.design.size);
  return newton(problem, pointAt(problem), CONTROL);
}

/**
 * Pulls in scores that lie far beyond the bounds, to make a better starting point. This changes which weights
 * are found, but not whether there are any.
 */
function nearBounds({ base }: Problem, { scores, weights }: Solution & Point): Float64Array {
  return scores.map((score, i) => {
    const atBound = base[i] > 0 ? weights[i] / base[i] - 1 : 0;
    return Math.min(Math.max(score, atBound - 1), atBound + 1);
  });
}

/** The range of values that a search covers. */
export interface Search {
  readonly from: number;
  readonly to: number;
  /**
   * Whether to try only rounded values, as `roundedBound` gives them. That saves the last few solves, which are
   * the slowest.
   */
  readonly rounded?: boolean;
}

/** The value `jump` further along a search, or its end if that comes first. */
function advance(value: number, jump: number, { to, rounded }: Search): number {
  if (jump >= Math.abs(to - value)) return to;
  const [sign, towards] = to > value ? [1, "up" as const] : [-1, "down" as const];
  if (!rounded) return value + sign * jump;
  const next = roundedBound(value + sign * Math.max(jump, 1e-9 * Math.abs(value)), towards);
  return sign * next > sign * to ? to : next;
}

/**
 * The first value along a search at which a problem can be solved; `null` if there is none, and
 * `undefined` if the search ran out of iterations. The bounds and targets of `problemAt` must be
 * affine in its argument, and its distance linear.
 *
 * This is Dinkelbach's method: a proof of infeasibility at one value holds up to the value where its
 * separation reaches zero, so the search jumps there. The answer is thus both proven and attained.
 */
export function firstFeasible(
  problemAt: (value: number) => Problem,
  search: Search,
): number | null | undefined {
  const last = problemAt(search.to);
  checkSize(last.design.size);
  let value = search.from;
  let point = pointAt(last);
  for (let cut = 0; cut < MOST_CUTS; cut++) {
    const problem = problemAt(value);
    const solution = newton(problem, point, CONTROL);
    if (!solution.proof) return solution.maxGap <= 10 * CONTROL.tolerance ? value : undefined;
    if (value === search.to) return null;
    const [here, there] = [separation(problem, solution.proof), separation(last, solution.proof)];
    const jump = there >= 0 ? Infinity : (Math.abs(search.to - value) * here) / (here - there);
    // Each jump has a minimum length, which grows every time, so that the search cannot take endless tiny steps.
    value = advance(value, Math.max(jump, 1e-16 * 1.2 ** cut * Math.abs(value)), search);
    point = { ...solution, scores: nearBounds(problem, solution) };
  }
  return undefined;
}
