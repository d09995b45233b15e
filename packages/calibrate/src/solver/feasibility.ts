import { arrayOf } from "@w/core/internal";
import { raking } from "./distance.js";
import { type Point, type Workspace, newton, pointAt, workspaceFor } from "./newton.js";
import type { Problem, Solution } from "./problem.js";
import { quasiNewton } from "./quasi-newton.js";
import { roundedBound } from "./rounded-bound.js";
import { isWorthSampling } from "./sample-units.js";
import { separation } from "./separation.js";
import { checkSize } from "./solve.js";

const CONTROL = { tolerance: 5e-12, maxIterations: 500 };
const MOST_CUTS = 200;
/** A gap far beyond rounding. */
const CLEAR_GAP = 1e-8;
const RAKING_PATIENCE = 30;
/** Arrays for fewer units than this cost little to allocate afresh. */
const FEWEST_TO_SHARE = 10_000;

let lastWorkspace: WeakRef<Workspace> | undefined;

/** One diagnosis makes many checks on the same units and keeps none of their weights, so they share one workspace. */
function workspaceOf({ design: { units } }: Problem): Workspace {
  const last = lastWorkspace?.deref();
  if (last?.change.length === units) return last;
  const workspace = workspaceFor(units);
  if (units >= FEWEST_TO_SHARE) lastWorkspace = new WeakRef(workspace);
  return workspace;
}

const originIn = ({ trials }: Workspace, problem: Problem): Point =>
  pointAt(problem, undefined, trials[0].scores.fill(0));

/**
 * Whether weights are found by raking what lies above the floor, which is quicker on many units and needs no bounds.
 * That is possible only where there is no cap, and its failure proves nothing.
 */
function rakesAboveFloor(problem: Problem): boolean {
  const { design, bounds, targets } = problem;
  if (!design.levels || !bounds || !isWorthSampling(design)) return false;
  const base = arrayOf(problem.base);
  for (let i = 0; i < base.length; i++) if (base[i] > 0 && bounds.upper[i] < Infinity) return false;
  const above = new Float64Array(design.size);
  design.totals(bounds.lower, above);
  for (let j = 0; j < above.length; j++) above[j] = targets[j] - above[j];
  if (!above.every((total) => total >= 0 && total < Infinity)) return false;
  const unbounded = { ...problem, distance: raking, targets: above, bounds: undefined };
  return quasiNewton(unbounded, design.levels, CONTROL, RAKING_PATIENCE).maxGap <= CONTROL.tolerance;
}

/** Whether some level misses its target even with all its units at a bound. On many units, that saves a solve. */
function hasLevelOutOfReach({ design, bounds, targets, scales }: Problem): boolean {
  if (!bounds || !isWorthSampling(design)) return false;
  const totals = new Float64Array(design.size);
  const overshoots = (limits: Float64Array, sign: number): boolean => {
    design.totals(limits, totals);
    return totals.some((total, j) => sign * (total - targets[j]) > CLEAR_GAP * scales[j]);
  };
  return overshoots(bounds.lower, 1) || overshoots(bounds.upper, -1);
}

/** Whether a problem can be solved. Give it the linear distance, which reaches a bound of zero in finitely many steps. */
export function decide(problem: Problem): Solution["status"] {
  checkSize(problem.design.size);
  if (hasLevelOutOfReach(problem)) return "infeasible";
  if (rakesAboveFloor(problem)) return "solved";
  const workspace = workspaceOf(problem);
  return newton(problem, originIn(workspace, problem), CONTROL, workspace).status;
}

/**
 * Pulls in scores that lie far beyond the bounds, to make a better starting point. This changes which weights
 * are found, but not whether there are any.
 */
function pullNearBounds(problem: Problem, { scores, weights }: Solution & Point): void {
  const base = arrayOf(problem.base);
  for (let i = 0; i < scores.length; i++) {
    const atBound = base[i] > 0 ? weights[i] / base[i] - 1 : 0;
    scores[i] = Math.min(Math.max(scores[i], atBound - 1), atBound + 1);
  }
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
  const workspace = workspaceOf(last);
  let point = originIn(workspace, last);
  for (let cut = 0; cut < MOST_CUTS; cut++) {
    const problem = problemAt(value);
    if (cut === 0 && rakesAboveFloor(problem)) return value;
    const solution = newton(problem, point, CONTROL, workspace);
    if (!solution.proof) return solution.maxGap <= 10 * CONTROL.tolerance ? value : undefined;
    if (value === search.to) return null;
    const [here, there] = [separation(problem, solution.proof), separation(last, solution.proof)];
    const jump = there >= 0 ? Infinity : (Math.abs(search.to - value) * here) / (here - there);
    // Each jump has a minimum length, which grows every time, so that the search cannot take endless tiny steps.
    value = advance(value, Math.max(jump, 1e-16 * 1.2 ** cut * Math.abs(value)), search);
    pullNearBounds(problem, solution);
    point = solution;
  }
  return undefined;
}
