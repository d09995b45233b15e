import { dot } from "@w/linalg";
import type { DesignMatrix } from "../design/design.js";
import type { Indicators } from "../design/indicators.js";
import { Curvature } from "./curvature.js";
import { LevelRatios } from "./level-ratios.js";
import { type Control, MOST_TOTALS, type Problem, type Solution, largestGap } from "./problem.js";

const DAMPING = 1e-8;
/** The most that one step adds to a multiplier. Further away, the Hessian says little. */
const LONGEST_STEP = 2;
/** Under bounds, a step this long means that a level has no free unit left, which Newton's method copes with. */
const RUNAWAY_STEP = 20;
/** A step this long, at a gap this small, is sending some weights to zero. Newton's method can tell which. */
const [RESTLESS_STEP, RESTLESS_GAP] = [0.1, 1e-6];
const MOST_TRIALS = 8;
/** The Hessian is built again once a multiplier may have moved this far, or where steps stop gaining. */
const STALE_DISTANCE = 1;
/** Rebuilds of the Hessian for which a sample will do. */
const SAMPLED_REBUILDS = 3;
/** The iterations over which the rate of convergence is judged. */
const WINDOW = 6;

/** Whether the whole Hessian costs no more than the passes that it saves. The first factor's block is diagonal. */
function isHessianCheap({ size, units }: DesignMatrix, { factors }: Indicators): boolean {
  return size * size * (30 + (size - factors[0].size) / 6) < 1e6 + 100 * units;
}

/** The gap that further `steps` would leave at the recent rate, given the least gap after each step so far. */
function gapAfter(steps: number, leastGaps: readonly number[]): number {
  const gap = leastGaps[leastGaps.length - 1];
  return gap * (gap / (leastGaps.at(-1 - WINDOW) ?? Infinity)) ** (steps / WINDOW);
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
export function quasiNewton(
  problem: Problem,
  levels: Indicators,
  control: Control,
  patience: number,
): Solution {
  const { design, scales, bounds } = problem;
  const point = new LevelRatios(problem, levels, control.start);
  const sample = control.start ? undefined : point.sweep();
  const gradient = new Float64Array(design.size);
  const last = new Float64Array(design.size);
  point.evaluate(gradient);
  const isDense = isHessianCheap(design, levels);
  const leastGaps: number[] = [];
  let curvature: Curvature | undefined;
  let maxGap = largestGap(gradient, scales);
  let stale = true;
  let isRestless = false;
  let rebuilds = 0;
  let travelled = 0;
  for (;;) {
    const iteration = leastGaps.push(Math.min(maxGap, leastGaps.at(-1) ?? Infinity));
    control.onProgress?.({ iteration, maxGap });
    if (!(maxGap > control.tolerance) || iteration >= control.maxIterations) break;
    if (isRestless || gapAfter(patience, leastGaps) > control.tolerance) break;

    curvature ??= new Curvature(problem, isDense);
    if (stale) {
      // The sample that found the start was left with weights near the first point's.
      if (sample && !bounds && isDense && rebuilds === 0) curvature.buildFrom(sample, DAMPING);
      else curvature.rebuild(point.slopes(), DAMPING, rebuilds < SAMPLED_REBUILDS);
      rebuilds++;
      travelled = 0;
    }
    const step = curvature.step(gradient);
    if (bounds && !(longest(step) < RUNAWAY_STEP)) break;
    last.set(gradient);
    descend(point, step, last, gradient);
    curvature.learn(step, last, gradient);

    const lastGap = maxGap;
    const length = longest(step);
    maxGap = largestGap(gradient, scales);
    isRestless = design.size <= MOST_TOTALS && length > RESTLESS_STEP && maxGap < RESTLESS_GAP;
    travelled += length;
    stale = travelled > STALE_DISTANCE || (isDense && !stale && maxGap > lastGap / 3);
  }
  const status = maxGap <= control.tolerance && !isRestless ? "solved" : "stalled";
  const { multipliers, factors, weights } = point.finish();
  return { status, multipliers, factors, weights, maxGap, iterations: leastGaps.length };
}
