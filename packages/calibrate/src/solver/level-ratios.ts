import { Ones, arrayOf } from "@w/core/internal";
import type { Indicators } from "../design/indicators.js";
import type { Problem, Solution } from "./problem.js";
import { type WeightedUnits, isWorthSampling, sampleUnits } from "./sample-units.js";
import { divide, sweep } from "./sweep.js";
import { type Trial, clip } from "./trial.js";

/** A sum of weights that is this near its target is off by rounding alone. */
const ROUNDING = 1e-14;
/** A sweep of a sample costs less than a pass over all the units. */
const SWEEPS = 2;

function areAllOne(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 1) return false;
  return true;
}

/**
 * Raking to levels at one point. Each level has a ratio `exp(λ)` and a unit's factor is the product of its levels',
 * so a pass over the units takes no exponentials and keeps no scores.
 */
export class LevelRatios {
  readonly #problem: Problem;
  readonly #levels: Indicators;
  readonly #ratios: Float64Array;
  readonly #totals: Float64Array;
  /** Room for the weights, which is made only once something needs it. */
  #room: Float64Array | undefined;
  /** Only with bounds. */
  readonly #trial: Omit<Trial, "scores"> | undefined;

  constructor(problem: Problem, levels: Indicators, start: Float64Array | undefined) {
    const { design, bounds } = problem;
    const room = (): Float64Array => new Float64Array(design.units);
    this.#problem = problem;
    this.#levels = levels;
    this.#ratios = start?.map(Math.exp) ?? new Float64Array(design.size).fill(1);
    this.#totals = new Float64Array(design.size);
    this.#trial = bounds && { weights: room(), factors: room(), slopes: room() };
    this.#room = this.#trial?.weights;
  }

  /**
   * Finds a starting point, from ratios of 1, by proportional fitting, which moves a level any distance at once. It ignores bounds.
   * Where a sample did for that, it returns the sample as it was left.
   */
  sweep(): WeightedUnits | undefined {
    const { design, base, targets } = this.#problem;
    const [{ factors }, totals] = [this.#levels, this.#totals];
    this.#levels.addTotals(base, totals.fill(0));
    if (!isWorthSampling(design) || factors.length === 1) {
      const weights = this.#roomForWeights();
      weights.set(arrayOf(base));
      sweep(factors, weights, totals, targets, this.#ratios);
      return undefined;
    }
    const sample = sampleUnits(design, base, totals);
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
    const totals = this.#totals;
    const trial = this.#trial;
    if (bounds && trial) {
      this.#scaled(trial.weights);
      if (bounds.members) divide(trial.weights, base, trial.factors);
      trial.slopes.set(trial.weights);
      clip(bounds, arrayOf(base), trial);
      design.totals(trial.weights, totals);
    } else if (this.#levels.isOnePass) this.#levels.scaledTotals(base, this.#ratios, totals);
    else design.totals(this.#weights(), totals);
    for (let j = 0; j < totals.length; j++) gradient[j] = totals[j] - targets[j];
  }

  /** The derivative of each weight with respect to its score, at the point last evaluated. */
  slopes(): Float64Array {
    return this.#trial?.slopes ?? this.#weights();
  }

  /** The point last evaluated. Without bounds, the weights are first scaled to their total, however loose the fit. */
  finish(): Pick<Solution, "multipliers" | "factors" | "weights"> {
    const { base, targets } = this.#problem;
    const [levels, ratios, totals] = [this.#levels, this.#ratios, this.#totals];
    if (this.#trial) {
      const { factors, weights } = this.#trial;
      this.#scaled(factors);
      return { multipliers: ratios.map(Math.log), factors: divide(factors, base, factors), weights };
    }
    const { size } = levels.factors[0];
    let [wanted, reached] = [0, 0];
    for (let j = 0; j < size; j++) {
      wanted += targets[j];
      reached += totals[j];
    }
    if (reached > 0 && Math.abs(wanted - reached) > ROUNDING * wanted)
      for (let j = 0; j < size; j++) ratios[j] *= wanted / reached;
    const weights = this.#room ? this.#weights() : levels.scaleLast(base, ratios);
    const factors =
      base instanceof Ones || areAllOne(base)
        ? weights
        : divide(weights, base, new Float64Array(base.length));
    return { multipliers: ratios.map(Math.log), factors, weights };
  }

  /** The weights at the ratios, before any bounds. */
  #weights(): Float64Array {
    return this.#scaled(this.#roomForWeights());
  }

  #roomForWeights(): Float64Array {
    return (this.#room ??= new Float64Array(this.#problem.design.units));
  }

  #scaled(room: Float64Array): Float64Array {
    return this.#levels.scale(this.#problem.base, this.#ratios, room);
  }
}
