import type { LogisticFit } from "@w/calibrate/internal";
import { gather, sum } from "@w/core/internal";
import { type BoundSteps, type LevelTerm, STATUS } from "@w/schemes/internal";
import { LogisticModel } from "./logistic-model.js";

/** The steps, taken under one set of base weights. Factors are for the cells, and are 0 for all but respondents. */
interface StepFactors {
  /** The factors of the nonresponse step, which are 1 where there is none. */
  readonly nonresponse: Float64Array;
  /** The factors of the propensity step, likewise. */
  readonly propensity: Float64Array;
  /** Their product. */
  readonly both: Float64Array;
  readonly fits: ReadonlyMap<LogisticModel, LogisticFit>;
  /** Whether some class has weight to pass on, and no respondents to take it. */
  readonly losesClass: boolean;
}

/** The weight of each class, by `STATUS`. */
function sumByStatus({ codes, size }: LevelTerm, statuses: Uint8Array, masses: Float64Array): Float64Array[] {
  const sums = Object.keys(STATUS).map(() => new Float64Array(size));
  for (let cell = 0; cell < masses.length; cell++) sums[statuses[cell]][codes[cell]] += masses[cell];
  return sums;
}

function product(first: Float64Array, second: Float64Array): Float64Array {
  const out = new Float64Array(first.length);
  for (let i = 0; i < out.length; i++) out[i] = first[i] * second[i];
  return out;
}

/** The steps before raking, as a function from the base weight in each cell to each cell's factor. */
export class StepChain {
  readonly steps: BoundSteps;
  readonly responseModels: readonly LogisticModel[];
  readonly propensityModels: readonly LogisticModel[];
  /** The steps as the full sample takes them. */
  readonly full: StepFactors;
  /** About how many cells' worth of work it is to take the steps again. */
  readonly cost: number;
  /** 1 for each cell of respondents. */
  readonly #responded: Float64Array;

  constructor(steps: BoundSteps) {
    this.steps = steps;
    this.responseModels = (steps.nonresponse?.models ?? []).map((each) => new LogisticModel(each));
    this.propensityModels = (steps.propensity?.models ?? []).map((each) => new LogisticModel(each));
    this.#responded = Float64Array.from(steps.statuses, (status) => Number(status === STATUS.respondent));
    this.full = this.factorsUnder(steps.masses);
    const units = [...this.full.fits.keys()].map(({ regression }) => regression.outcomes.length + 500);
    this.cost = steps.cells.size + 4 * sum(units);
  }

  /** Takes every step, starting from these sums of base weights. */
  factorsUnder(masses: Float64Array): StepFactors {
    const fits = new Map<LogisticModel, LogisticFit>();
    const { factors: nonresponse, losesClass } = this.#classFactors(masses);
    for (const model of this.responseModels) {
      // A wave is one class, so the factor for unknown eligibility is the same in all its cells, and cannot move the fit.
      const fit = model.fit(masses);
      fits.set(model, fit);
      model.regression.cells.forEach((cell, unit) => (nonresponse[cell] *= 1 + fit.oddsAgainst(unit)));
    }
    const propensity = this.#responded.slice();
    if (this.propensityModels.length === 0)
      return { nonresponse, propensity, both: nonresponse, fits, losesClass };

    const adjusted = product(masses, nonresponse);
    for (const model of this.propensityModels) {
      const fit = model.fit(adjusted);
      fits.set(model, fit);
      const { cells } = model.regression;
      const before = gather(adjusted, cells);
      const odds = before.map((mass, unit) => (mass > 0 ? fit.oddsAgainst(unit) : 0));
      // Each of several waves keeps its share of the weight.
      const scale = this.propensityModels.length > 1 ? sum(before) / (sum(product(before, odds)) || 1) : 1;
      cells.forEach((cell, unit) => (propensity[cell] = odds[unit] * scale));
    }
    return { nonresponse, propensity, both: product(nonresponse, propensity), fits, losesClass };
  }

  /** A replicate's factor for each cell, and what was done if it could not be weighted as the sample was. */
  replicate(masses: Float64Array): { factors: Float64Array; fallback?: string } {
    const { both: factors, losesClass, fits } = this.factorsUnder(masses);
    const isShort = losesClass || [...fits.keys()].some((model) => model.losesLevel(masses));
    if (!isShort) return { factors };
    const lacking = losesClass ? "a nonresponse class" : "a level of a model";
    return { factors, fallback: `had no respondents in ${lacking}, so the others carried its weight` };
  }

  /**
   * Within each class, those of known eligibility are scaled to carry the weight of all. Unless there is a model to
   * do it, respondents are then scaled to carry that of all the eligible.
   */
  #classFactors(masses: Float64Array): { factors: Float64Array; losesClass: boolean } {
    const { nonresponse, statuses } = this.steps;
    if (!nonresponse) return { factors: this.#responded.slice(), losesClass: false };
    const { classes, models } = nonresponse;
    const sums = sumByStatus(classes, statuses, masses);
    let losesClass = false;
    const byClass = sums[STATUS.respondent].map((responding, c) => {
      const eligible = responding + sums[STATUS.nonrespondent][c];
      const [known, unknown] = [eligible + sums[STATUS.ineligible][c], sums[STATUS.unknown][c]];
      if (responding > 0) return (1 + unknown / known) * (models ? 1 : eligible / responding);
      losesClass ||= eligible > 0 || (known === 0 && unknown > 0);
      return 0;
    });
    return { factors: product(gather(byClass, classes.codes), this.#responded), losesClass };
  }
}
