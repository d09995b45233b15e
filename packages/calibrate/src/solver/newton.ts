import { dot } from "@w/linalg";
import { Curvature } from "./curvature.js";
import { raking } from "./distance.js";
import { lineSearch } from "./line-search.js";
import { type Control, type Problem, type Proof, type Solution, largestGap } from "./problem.js";
import { proofFrom } from "./separation.js";
import { type Trial, evaluate } from "./trial.js";

/** The multipliers reached so far, and what the solver knows at that point. */
export interface Point {
  readonly multipliers: Float64Array;
  readonly scores: Float64Array;
}

/** The least damping, which is just above the rounding error in `X' diag(w) X`. */
const LEAST_DAMPING = 1e-13;
/** Damping large enough that rounding error no longer affects a step's direction. */
const FIRM_DAMPING = 1e-8;
/** Steps in a row that may fail to halve the gap before the iteration counts as stuck. */
const PATIENCE = 12;
/** An iteration that stays stuck below this gap is at the limit of its precision. */
const ROUNDING = 5e-11;
/** For this many steps, and above this gap, the Hessian changes so much that one from a sample of the units will do. */
const [ROUGH_STEPS, ROUGH_GAP] = [8, 1e-3];

/** The arrays that the iteration works in, and that its solution then points into. */
export interface Workspace {
  /** A step needs only the scores and weights that it started from, so the two share their other arrays. */
  readonly trials: Trial[];
  readonly change: Float64Array;
}

/** If `slopesAreWeights`, one array serves for both. */
export function workspaceFor(units: number, slopesAreWeights = false): Workspace {
  const room = (): Float64Array => new Float64Array(units);
  const factors = room();
  const slopes = slopesAreWeights ? undefined : room();
  const trials = [room(), room()].map((weights) => ({
    scores: room(),
    factors,
    weights,
    slopes: slopes ?? weights,
  }));
  return { trials, change: room() };
}

/** A workspace for one problem alone. In raking with no bounds, each slope is its weight. */
export function ownWorkspace({ design, distance, bounds, q }: Problem): Workspace {
  return workspaceFor(design.units, distance === raking && !bounds && !q);
}

/** The point at some multipliers. Its scores are written to `scores`, which must be all 0. */
export function pointAt(
  { design }: Problem,
  multipliers: Float64Array = new Float64Array(design.size),
  scores: Float64Array = new Float64Array(design.units),
): Point {
  if (multipliers.some((value) => value !== 0)) design.apply(multipliers, scores);
  return { multipliers, scores };
}

/** The dual's gradient: each total's miss, less what its softness allows. */
function gradientAt(
  { design, targets, softness }: Problem,
  weights: Float64Array,
  moved: Float64Array,
): Float64Array {
  const totals = new Float64Array(design.size);
  design.totals(weights, totals);
  return totals.map((total, j) => total - targets[j] + (softness?.[j] ?? 0) * moved[j]);
}

/**
 * A step that had to be cut short ran along a direction with too little curvature, so the next is
 * damped more. Damping stays far below the gap, or it would hold back weights on their way to zero.
 * But when the targets are out of reach by a hair, rounding blurs the direction that would prove it;
 * so an iteration that is stuck takes a few firmly damped steps now and then.
 */
function nextDamping(damping: number, taken: number, gap: number, idle: number): number {
  if (idle % (PATIENCE + 4) >= PATIENCE) return FIRM_DAMPING;
  return Math.max(LEAST_DAMPING, Math.min(1e-4 * Math.min(gap, 1), damping / (taken === 1 ? 100 : taken)));
}

/**
 * Looks for a proof of infeasibility in a direction. A soft total may be missed, so it can have no part in a
 * proof.
 */
function proofAlong(problem: Problem, step: Float64Array, change: Float64Array): Proof | undefined {
  const { softness } = problem;
  if (!softness) return proofFrom(problem, step, change);
  const { multipliers, scores } = pointAt(
    problem,
    step.map((value, j) => (softness[j] > 0 ? 0 : value)),
  );
  return proofFrom(problem, multipliers, scores);
}

/**
 * Minimises the dual by damped Newton steps. Where the targets are out of reach the dual has no
 * minimum, the damping falls away, and the steps turn into a direction that proves it. Soft totals
 * pull the multipliers towards those of `from`.
 */
export function newton(
  problem: Problem,
  from: Point,
  control: Control,
  { trials, change }: Workspace = ownWorkspace(problem),
): Solution & Point {
  const { design, scales } = problem;
  trials[0].scores.set(from.scores);
  evaluate(problem, trials[0]);
  const moved = new Float64Array(design.size);
  const curvature = new Curvature(problem);

  let gradient = gradientAt(problem, trials[0].weights, moved);
  let maxGap = largestGap(gradient, scales);
  let [iterations, damping, leastGap, idle, stale] = [0, LEAST_DAMPING, maxGap, 0, true];
  let proof: Proof | undefined;
  while (!(maxGap <= control.tolerance) && iterations < control.maxIterations) {
    const isRough = iterations < ROUGH_STEPS && maxGap > ROUGH_GAP;
    if (stale) curvature.rebuild(trials[0].slopes, damping, isRough);
    const step = curvature.step(gradient);
    design.apply(step, change);
    iterations++;
    proof = proofAlong(problem, step, change);
    if (proof) break;

    const stiffness = step.reduce((sum, value, j) => sum + curvature.diagonal[j] * value * value, 0);
    const taken = lineSearch(problem, trials, { change, slope: dot(gradient, step), stiffness });
    trials.reverse();
    for (let j = 0; j < step.length; j++) moved[j] += step[j] *= taken;

    const [lastGradient, lastGap] = [gradient, maxGap];
    gradient = gradientAt(problem, trials[0].weights, moved);
    maxGap = largestGap(gradient, scales);
    stale = !(curvature.isCostly && maxGap < lastGap / 4);
    if (!stale) curvature.learn(step, lastGradient, gradient);
    [idle, leastGap] = maxGap < leastGap / 2 ? [0, maxGap] : [idle + 1, leastGap];
    damping = nextDamping(damping, taken, maxGap, idle);
    control.onProgress?.({ iteration: iterations, maxGap });
    if (idle > 2 * PATIENCE && maxGap < ROUNDING) break;
  }

  const status = proof ? "infeasible" : maxGap <= control.tolerance ? "solved" : "stalled";
  const { scores, factors, weights } = trials[0];
  const multipliers = moved.map((value, j) => value + from.multipliers[j]);
  return { status, multipliers, scores, factors, weights, maxGap, iterations, proof };
}
