import type { Problem } from "./problem.js";
import { type Trial, moveTrial } from "./trial.js";

/** The dual (the convex function of the multipliers that the solver minimises) along the line of one Newton step. */
export interface Line {
  /** How each unit's score changes over the full step. */
  readonly change: Float64Array;
  /** The dual's slope at the start, which is negative. */
  readonly slope: number;
  /** The curvature that softness and damping add. */
  readonly stiffness: number;
}

const MOST_TRIALS = 60;

function measure({ change }: Line, [from, to]: readonly Trial[]): { rise: number; curvature: number } {
  const [before, after, slopes] = [from.weights, to.weights, to.slopes];
  let rise = 0;
  let curvature = 0;
  for (let i = 0; i < change.length; i++) {
    rise += (after[i] - before[i]) * change[i];
    curvature += slopes[i] * change[i] * change[i];
  }
  return { rise, curvature };
}

/**
 * Moves from the first trial to the second, by the full step or by as much of it as leads downhill,
 * and returns that fraction. It reads only the dual's slope, which rises along the line: near the
 * solution, differences in the dual's value are lost to rounding.
 */
export function lineSearch(problem: Problem, trials: readonly Trial[], line: Line): number {
  // Slopes are relative to the first, so they run from -1 at the start to 0 at the lowest point.
  let [near, nearSlope, far, farSlope] = [0, -1, 1, Infinity];
  let step = 1;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    moveTrial(problem, trials, line.change, step);
    const { rise, curvature } = measure(line, trials);
    const slope = (rise + step * line.stiffness) / -line.slope - 1;
    if (slope <= 0 && (step === 1 || slope >= -0.5)) return step;
    // A step slightly past the lowest point is accepted only if the slope is still rising there. If it has
    // levelled off, the lowest point may be far behind.
    const rising = (step * (curvature + line.stiffness)) / -line.slope;
    if (slope > 0 && slope <= 0.25 && rising >= 0.5) return step;

    if (slope <= 0) [near, nearSlope] = [step, slope];
    else [far, farSlope] = [step, Number.isNaN(slope) ? Infinity : slope];
    const secant = (-0.1 - nearSlope) / (farSlope - nearSlope);
    if (near === 0) step = far * Math.max(trial < 2 ? secant : Math.min(secant, 0.1), 0.01);
    else if (far > 4 * near) step = Math.sqrt(near * far);
    else step = near + (far - near) * Math.min(Math.max(secant, 0.3), 0.7);
  }
  moveTrial(problem, trials, line.change, near);
  return near;
}
