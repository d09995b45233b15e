import { dot } from "@w/linalg";
import type { DesignMatrix, Levels } from "../design/design.js";
import { Curvature } from "./curvature.js";
import { LevelRatios } from "./level-ratios.js";
import { type Control, type Problem, type Solution, largestGap } from "./problem.js";

const DAMPING = 1e-8;
/** The most that one step adds to a multiplier. Further away, the Hessian says little. */
const LONGEST_STEP = 2;
/** Under bounds, a step this long means that a level has no free unit left, which Newton's method copes with. */
const RUNAWAY_STEP = 20;
/** Multipliers that still move this much once the targets are met are sending some weights to zero. */
const RESTLESS_STEP = 0.1;
const MOST_TRIALS = 8;
/** Rebuilds of the Hessian for which a sample will do. */
const SAMPLED_REBUILDS = 3;
/** The iterations over which the rate of convergence is judged. */
const WINDOW = 6;

/** Whether the whole Hessian costs no more than the passes that it saves. The first factor's block is diagonal. */
function isHessianCheap({ size, units }: DesignMatrix, { factors }: Levels): boolean {
  return size * size * (30 + (size - factors[0].size) / 6) < 1e6 + 100 * units;
}

function longest(step: Float64Array): number {
  let most = 0;
  for (let j = 0; j < step.length; j++) most = Math.max(most, Math.abs(step[j]));
  return most;
}

/**
 * Moves along `step` as far as leads downhill, shortens it to match, and leaves the new gradient in `after`. The dual's
 * slope along the step comes with the gradient, so a step that is taken whole costs one pass.
 */
function descend(point: LevelRatios, step: Float64Array, before: Float64Array, after: Float64Array): void {
  const fall = -dot(before, step);
  let taken = 0;
  for (let trial = 0, next = Math.min(1, LONGEST_STEP / longest(step)); trial < MOST_TRIALS; trial++) {
    point.move(step, next - taken);
    point.evaluate(after);
    taken = next;
    const rise = dot(after, step) / fall;
    if (!(rise > 0.8)) break;
    next *= Math.max(0.1, 1 / (1 + rise));
  }
  if (taken < 1) for (let j = 0; j < step.length; j++) step[j] *= taken;
}

/**
 * Rakes to levels by quasi-Newton steps, each of one pass over the units. It proves nothing. It gives up, as
 * `"stalled"`, once its rate says that it would need more than `patience` further steps, or where weights are vanishing.
 */
export function quasiNewton(problem: Problem, levels: Levels, control: Control, patience: number): Solution {
  const { design, scales, bounds } = problem;
  const point = new LevelRatios(problem, levels, control.start);
  const sample = control.start ? undefined : point.sweep();
  let [gradient, last] = [new Float64Array(design.size), new Float64Array(design.size)];
  point.evaluate(gradient);
  const isDense = isHessianCheap(design, levels);
  const leastGaps: number[] = [];
  let curvature: Curvature | undefined;
  let scratch: Float64Array | undefined;
  let [maxGap, stale, rebuilds, length, travelled] = [largestGap(gradient, scales), true, 0, 0, 0];
  for (;;) {
    const leastGap = Math.min(maxGap, leastGaps.at(-1) ?? Infinity);
    const rate = (leastGap / (leastGaps.at(-WINDOW) ?? Infinity)) ** (1 / WINDOW);
    const iteration = leastGaps.push(leastGap);
    control.onProgress?.({ iteration, maxGap });
    if (!(maxGap > control.tolerance) || iteration >= control.maxIterations) break;
    if (patience < Infinity && leastGap * rate ** patience > control.tolerance) break;

    curvature ??= new Curvature(problem, isDense);
    if (stale) {
      if (sample && !bounds && isDense && rebuilds === 0) curvature.buildFrom(sample, DAMPING);
      else if (rebuilds >= SAMPLED_REBUILDS) curvature.rebuild(point.slopes, DAMPING);
      else curvature.rebuild(point.slopes, DAMPING, (scratch ??= new Float64Array(design.units)));
      [rebuilds, travelled] = [rebuilds + 1, 0];
    }
    const step = curvature.step(gradient);
    if (bounds && !(longest(step) < RUNAWAY_STEP)) break;
    [gradient, last] = [last, gradient];
    descend(point, step, last, gradient);
    curvature.learn(step, last, gradient);

    const lastGap = maxGap;
    maxGap = largestGap(gradient, scales);
    length = longest(step);
    travelled += length;
    stale = travelled > 1 || (isDense && !stale && maxGap > lastGap / 3);
  }
  const isSolved = maxGap <= control.tolerance && (length < RESTLESS_STEP || patience === Infinity);
  return { status: isSolved ? "solved" : "stalled", ...point.finish(), maxGap, iterations: leastGaps.length };
}
