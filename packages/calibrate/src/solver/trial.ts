import { arrayOf } from "@w/core/internal";
import { linear } from "./distance.js";
import type { Members, Problem, UnitBounds } from "./problem.js";

/**
 * The weights at one value of the multipliers, and their derivatives with respect to the scores. The solver
 * alternates between two of these, to avoid allocating.
 */
export interface Trial {
  /** Each unit's `x'λ`. It is moved step by step, which keeps its digits where the multipliers grow huge. */
  readonly scores: Float64Array;
  readonly factors: Float64Array;
  readonly weights: Float64Array;
  readonly slopes: Float64Array;
}

export function emptyTrial(units: number): Trial {
  const [scores, factors, weights, slopes] = Array.from({ length: 4 }, () => new Float64Array(units));
  return { scores, factors, weights, slopes };
}

function clipUnits({ lower, upper }: UnitBounds, { weights, slopes }: Omit<Trial, "scores">): void {
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (weight >= lower[i] && weight <= upper[i]) continue;
    weights[i] = weight < lower[i] ? lower[i] : upper[i];
    slopes[i] = 0;
  }
}

function clipMembers(
  { units, base, people, low, high }: Members,
  unitBase: Float64Array,
  trial: Omit<Trial, "scores">,
): void {
  const { factors, weights, slopes } = trial;
  const freeBase = new Float64Array(weights.length);
  weights.fill(0);
  for (let r = 0; r < units.length; r++) {
    const unit = units[r];
    const weight = base[r] * factors[unit];
    if (weight < low) weights[unit] += people[r] * low;
    else if (weight > high) weights[unit] += people[r] * high;
    else freeBase[unit] += people[r] * base[r];
  }
  for (let i = 0; i < weights.length; i++) {
    if (freeBase[i] > 0) weights[i] += freeBase[i] * factors[i];
    slopes[i] = freeBase[i] > 0 ? (slopes[i] * freeBase[i]) / unitBase[i] : 0;
  }
}

/** Holds a trial's weights within the bounds. What is held there has no slope. */
export function clip(bounds: UnitBounds, base: Float64Array, trial: Omit<Trial, "scores">): void {
  if (bounds.members) clipMembers(bounds.members, base, trial);
  clipUnits(bounds, trial);
}

const CHOICES = new Float64Array(3);

/** The linear method within bounds, which every check of feasibility uses, in one pass that makes no calls. */
function clipLinear(base: Float64Array, { lower, upper }: UnitBounds, trial: Trial): void {
  const { scores, factors, weights, slopes } = trial;
  for (let i = 0; i < scores.length; i++) {
    const factor = 1 + scores[i];
    const weight = base[i] * factor;
    // Which bound holds a unit is as good as random, so its weight is picked by index and not by a branch.
    const side = Number(weight > upper[i]) - Number(weight < lower[i]);
    CHOICES[0] = lower[i];
    CHOICES[1] = weight;
    CHOICES[2] = upper[i];
    factors[i] = factor;
    weights[i] = CHOICES[1 + side];
    slopes[i] = base[i] * (1 - (side & 1));
  }
}

type Weighting = Pick<Problem, "distance" | "base" | "q" | "bounds">;

/** Fills in a trial's factors, weights and slopes from its scores. */
export function evaluate(weighting: Weighting, trial: Trial): void {
  const { distance, q, bounds } = weighting;
  const base = arrayOf(weighting.base);
  const { scores, factors, weights, slopes } = trial;
  if (distance === linear && !q && bounds && !bounds.members) {
    clipLinear(base, bounds, trial);
    return;
  }
  for (let i = 0; i < scores.length; i++) {
    const rate = q ? q[i] : 1;
    const factor = distance.factor(rate * scores[i]);
    factors[i] = factor;
    weights[i] = base[i] * factor;
    slopes[i] = base[i] * rate * distance.slope(factor);
  }
  if (bounds) clip(bounds, base, trial);
}

/** Sets `to` to the point `step` along `change` from `from`, and evaluates it. */
export function moveTrial(
  problem: Weighting,
  [from, to]: readonly Trial[],
  change: Float64Array,
  step: number,
): void {
  const [start, scores] = [from.scores, to.scores];
  for (let i = 0; i < scores.length; i++) scores[i] = start[i] + step * change[i];
  evaluate(problem, to);
}
