import { checkCount, checkOptions, show } from "./check-input.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { RESOLUTION, RunningMoments } from "./running-moments.js";
import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";

const NAME = "StandardScaler";
const FIELDS = ["mean", "M"] as const;

/** Options of `StandardScaler`. */
export interface StandardScalerOptions {
  /** Whether to subtract the mean. Default true. */
  readonly withMean?: boolean;
  /** Whether to divide by the standard deviation. Default true. */
  readonly withStd?: boolean;
  /** The variance divides by `n - ddof`. Default 1. */
  readonly ddof?: number;
  /** The number of rows over which a row's weight halves. By default nothing is forgotten. */
  readonly halfLife?: number;
}

function checkSwitch(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`${name} must be true or false, not ${show(value)}.`);
}

/** Gives each column mean 0 and variance 1, at O(d) a row. A column that has not varied is only centred. */
export class StandardScaler extends InvertibleNormalizer {
  readonly #moments: RunningMoments;
  readonly #withMean: boolean;
  readonly #withStd: boolean;
  readonly #ddof: number;
  readonly #scratch = new Float64Array(this.nDim);

  constructor(nDim: number, options: StandardScalerOptions = {}) {
    super(nDim);
    checkOptions(options, ["withMean", "withStd", "ddof", "halfLife"]);
    const { withMean = true, withStd = true, ddof = 1, halfLife } = options;
    this.#withMean = checkSwitch("withMean", withMean);
    this.#withStd = checkSwitch("withStd", withStd);
    this.#ddof = checkCount("ddof", ddof);
    this.#moments = new RunningMoments(nDim, "diagonal", { halfLife });
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): StandardScaler {
    const { nDim, options, state } = openSized(NAME, dict);
    const scaler = new StandardScaler(nDim, options);
    scaler.#moments.load(state, FIELDS);
    return scaler;
  }

  /** The number of rows fitted. */
  get n(): number {
    return this.#moments.n;
  }

  /** The mean of each column. */
  get mean(): number[] {
    return Array.from(this.#moments.mean);
  }

  /** The variance of each column, or zeros until there are more than `ddof` rows. */
  get variance(): number[] {
    return Array.from(this.#variances());
  }

  /** Takes in the rows that `other` has fitted, as if they came next. */
  merge(other: StandardScaler): this {
    this.checkMerge(other, StandardScaler);
    this.#moments.merge(other.#moments);
    return this;
  }

  reset(): void {
    this.#moments.reset();
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), this.#moments.save(FIELDS));
  }

  protected override config(): Record<string, unknown> {
    const { halfLife } = this.#moments;
    return { nDim: this.nDim, withMean: this.#withMean, withStd: this.#withStd, ddof: this.#ddof, halfLife };
  }

  protected fitRow(row: Float64Array, weight: number): void {
    this.#moments.add(row, weight);
  }

  protected transformRow(row: Float64Array): void {
    const { mean } = this.#moments;
    const scales = this.#scales();
    for (let j = 0; j < row.length; j++) row[j] = (row[j] - (this.#withMean ? mean[j] : 0)) / scales[j];
  }

  protected invertRow(row: Float64Array): void {
    const { mean } = this.#moments;
    const scales = this.#scales();
    for (let j = 0; j < row.length; j++) row[j] = row[j] * scales[j] + (this.#withMean ? mean[j] : 0);
  }

  #variances(): Float64Array {
    const { weight, divisor, scatter } = this.#moments;
    const adjusted = divisor + (1 - this.#ddof) * (weight - divisor);
    for (let j = 0; j < scatter.length; j++) this.#scratch[j] = adjusted > 0 ? scatter[j] / adjusted : 0;
    return this.#scratch;
  }

  #scales(): Float64Array {
    const { mean } = this.#moments;
    const scales = this.#variances();
    for (let j = 0; j < scales.length; j++) {
      const spread = Math.sqrt(scales[j]);
      scales[j] = this.#withStd && spread > RESOLUTION * Math.abs(mean[j]) ? spread : 1;
    }
    return scales;
  }
}
