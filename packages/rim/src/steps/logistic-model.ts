import { type DesignMatrix, type LogisticFit, codedDesign, fitLogistic } from "@w/calibrate/internal";
import { gather, sum, tabulate } from "@w/core/internal";
import { type LevelTerm, type NumberTerm, type LogisticData, answeredTerm } from "@w/schemes/internal";

/** A column centred and scaled, which changes no fitted value but keeps the digits. A missing number is at the centre. */
function standardized({ values }: NumberTerm): Float64Array {
  let [count, total, squares] = [0, 0, 0];
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] - origin;
    if (Number.isNaN(value)) continue;
    count++;
    total += value;
    squares += value * value;
  }
  const mean = total / count;
  const scale = 1 / (Math.sqrt(squares / count - mean * mean) || 1);
  const out = new Float64Array(values.length);
  for (let i = 0; i < out.length; i++) out[i] = (values[i] - origin - mean) * scale || 0;
  return out;
}

/** A logistic regression that can be fitted again and again, under the sample's weights or a replicate's. */
export class LogisticModel {
  readonly regression: LogisticData;
  readonly #factors: readonly LevelTerm[];
  readonly #design: DesignMatrix;
  /** The reference's weights, scaled to a sum of 1. */
  readonly #reference: Float64Array;
  /** The coefficients of the first fit, which later ones start from. */
  #start: Float64Array | undefined;

  constructor(regression: LogisticData) {
    const { terms, outcomes, reference } = regression;
    const numbers = terms.filter((term) => "values" in term);
    const levels = [
      ...terms.filter((term) => "levels" in term),
      ...numbers.filter(({ values }) => values.includes(NaN)).map(answeredTerm),
    ].sort((a, b) => b.size - a.size);
    const intercept = { codes: new Uint8Array(outcomes.length), size: 1 };
    const whole = sum(reference);
    this.regression = regression;
    this.#factors = levels;
    this.#design = codedDesign(
      levels.length > 0 ? levels : [intercept],
      numbers.map(standardized),
      outcomes.length,
    );
    this.#reference = reference.map((mass) => mass / whole);
  }

  /** Each unit's weight, given each cell's. The sample's sum to 1, as the reference's do. */
  unitMasses(cellMasses: Float64Array): Float64Array {
    const own = gather(cellMasses, this.regression.cells);
    const whole = sum(own) || 1;
    const masses = new Float64Array(this.regression.outcomes.length);
    for (let unit = 0; unit < own.length; unit++) masses[unit] = own[unit] / whole;
    masses.set(this.#reference, own.length);
    return masses;
  }

  /** Fits the model under these weights of the cells. */
  fit(cellMasses: Float64Array): LogisticFit {
    const fit = fitLogistic(this.#design, this.unitMasses(cellMasses), this.regression.outcomes, this.#start);
    this.#start ??= fit.multipliers;
    return fit;
  }

  /** Whether these weights of the cells leave some level with weight, but with none among the respondents. */
  losesLevel(cellMasses: Float64Array): boolean {
    const masses = this.unitMasses(cellMasses);
    const all = tabulate(this.#factors, masses);
    const { outcomes } = this.regression;
    for (let unit = 0; unit < masses.length; unit++) masses[unit] *= outcomes[unit];
    return tabulate(this.#factors, masses).some((sums, f) =>
      sums.some((mass, k) => mass === 0 && all[f][k] > 0),
    );
  }
}
