import type { Levels } from "../design/design.js";
import type { Problem, Solution } from "./problem.js";
import { type WeightedUnits, isWorthSampling, sampleUnits } from "./sample-units.js";
import { sweep } from "./sweep.js";
import { type Trial, clip } from "./trial.js";

/** A sum of weights that is this near its target is off by rounding alone. */
const ROUNDING = 1e-14;
/** A sweep of a sample costs less than a pass over all the units. */
const SWEEPS = 2;

/** Sets `factors` to `weights / base`, and to 0 where the base is. */
function divide(weights: Float64Array, base: Float64Array, factors: Float64Array): Float64Array {
  for (let i = 0; i < factors.length; i++) factors[i] = base[i] > 0 ? weights[i] / base[i] : 0;
  return factors;
}

/** Multiplies `weights` by a number, and says whether they are their own factors, as every base weight is 1. */
function rescale(weights: Float64Array, times: number, base: Float64Array): boolean {
  let areFactors = true;
  for (let i = 0; i < weights.length; i++) {
    weights[i] *= times;
    if (base[i] !== 1) areFactors = false;
  }
  return areFactors;
}

/**
 * Raking to levels at one point. Each level has a ratio `exp(λ)` and a unit's factor is the product of its levels',
 * so a pass over the units takes no exponentials and keeps no scores.
 */
export class LevelRatios {
  /** The derivative of each weight with respect to its score. */
  readonly slopes: Float64Array;
  readonly #problem: Problem;
  readonly #levels: Levels;
  readonly #weights: Float64Array;
  readonly #totals: Float64Array;
  /** Only with bounds. */
  readonly #trial: Omit<Trial, "scores"> | undefined;
  readonly #ratios: Float64Array;

  constructor(problem: Problem, levels: Levels, start: Float64Array | undefined) {
    const { units, size } = problem.design;
    const weights = new Float64Array(units);
    this.#problem = problem;
    this.#levels = levels;
    this.#weights = weights;
    this.#totals = new Float64Array(size);
    this.#trial = problem.bounds && {
      weights,
      factors: new Float64Array(units),
      slopes: new Float64Array(units),
    };
    this.slopes = this.#trial?.slopes ?? weights;
    this.#ratios = start?.map(Math.exp) ?? new Float64Array(size).fill(1);
  }

  /**
   * Finds a starting point by proportional fitting, which moves a level any distance at once. It ignores bounds.
   * Where a sample did for that, it returns the sample as it was left.
   */
  sweep(): WeightedUnits | undefined {
    const { design, base, targets } = this.#problem;
    const [weights, totals] = [this.#weights, this.#totals];
    this.#levels.indicators().scale(base, this.#ratios, weights, totals);
    if (!isWorthSampling(design) || this.#levels.factors.length === 1) {
      sweep(this.#levels.factors, weights, totals, targets, this.#ratios);
      return undefined;
    }
    const sample = sampleUnits({ design, weights: base }, totals, weights);
    const own = new Float64Array(design.size);
    sample.design.totals(sample.weights, own);
    // The sample's levels are to grow as the whole's must.
    const goals = targets.map((target, j) => (totals[j] > 0 ? (target * own[j]) / totals[j] : 0));
    for (let round = 0; round < SWEEPS; round++) {
      if (round > 0) sample.design.totals(sample.weights, own);
      sweep(sample.design.levels?.factors ?? [], sample.weights, own, goals, this.#ratios);
    }
    return sample;
  }

  /** Adds `times * step` to the multipliers. */
  move(step: Float64Array, times: number): void {
    const ratios = this.#ratios;
    for (let j = 0; j < step.length; j++) ratios[j] *= Math.exp(times * step[j]);
  }

  /** Works out the weights, and writes each total's miss to `gradient`. */
  evaluate(gradient: Float64Array): void {
    const { design, base, bounds, targets } = this.#problem;
    const [weights, totals, trial] = [this.#weights, this.#totals, this.#trial];
    this.#levels.indicators().scale(base, this.#ratios, weights, totals);
    if (bounds && trial) {
      if (bounds.members) divide(weights, base, trial.factors);
      trial.slopes.set(weights);
      clip(bounds, base, trial);
      design.totals(weights, totals);
    }
    for (let j = 0; j < totals.length; j++) gradient[j] = totals[j] - targets[j];
  }

  /** The point last evaluated. Without bounds, the weights are first scaled to their total, however loose the fit. */
  finish(): Pick<Solution, "multipliers" | "factors" | "weights"> {
    const { base, targets } = this.#problem;
    const [weights, ratios, totals] = [this.#weights, this.#ratios, this.#totals];
    if (this.#trial) {
      const { factors } = this.#trial;
      this.#levels.indicators().scale(base, ratios, factors, totals);
      return { multipliers: ratios.map(Math.log), factors: divide(factors, base, factors), weights };
    }
    const { size } = this.#levels.factors[0];
    let [wanted, reached] = [0, 0];
    for (let j = 0; j < size; j++) {
      wanted += targets[j];
      reached += totals[j];
    }
    const times = reached > 0 && Math.abs(wanted - reached) > ROUNDING * wanted ? wanted / reached : 1;
    for (let j = 0; j < size; j++) ratios[j] *= times;
    const factors = rescale(weights, times, base)
      ? weights
      : divide(weights, base, new Float64Array(base.length));
    return { multipliers: ratios.map(Math.log), factors, weights };
  }
}
