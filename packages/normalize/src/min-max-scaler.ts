import { encodeFloats } from "./base64.js";
import { checkOptions } from "./check-input.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { type SavedNormalizer, damaged, openSized, readFloats, saveState } from "./saved-state.js";

const NAME = "MinMaxScaler";

/**
 * Maps each column's least value so far to 0 and its greatest to 1, at O(d) a row. Values beyond them
 * fall outside that range. A column that has not varied is only shifted.
 */
export class MinMaxScaler extends InvertibleNormalizer {
  readonly #min: Float64Array;
  readonly #max: Float64Array;

  /** There are no options, so any that is given is refused. */
  constructor(nDim: number, options: Readonly<Record<string, never>> = {}) {
    super(nDim);
    checkOptions(options, []);
    this.#min = new Float64Array(nDim);
    this.#max = new Float64Array(nDim);
    this.reset();
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): MinMaxScaler {
    const { nDim, options, state } = openSized(NAME, dict);
    checkOptions(options, []);
    const min = readFloats(state, "min", nDim, (value) => value > -Infinity);
    const max = readFloats(state, "max", nDim, (value) => value < Infinity);
    if (min.some((low, j) => low > max[j] && !(low === Infinity && max[j] === -Infinity))) {
      throw damaged("min", 'exceeds "max"');
    }
    const scaler = new MinMaxScaler(nDim);
    scaler.#widen(min, max);
    return scaler;
  }

  /** The least value of each column, or infinity before the first row. */
  get min(): number[] {
    return Array.from(this.#min);
  }

  /** The greatest value of each column, or minus infinity before the first row. */
  get max(): number[] {
    return Array.from(this.#max);
  }

  /** Takes in the rows that `other` has fitted. */
  merge(other: MinMaxScaler): this {
    this.checkMerge(other, MinMaxScaler);
    this.#widen(other.#min, other.#max);
    return this;
  }

  reset(): void {
    this.#min.fill(Infinity);
    this.#max.fill(-Infinity);
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), { min: encodeFloats(this.#min), max: encodeFloats(this.#max) });
  }

  protected fitRow(row: Float64Array): void {
    this.#widen(row, row);
  }

  protected transformRow(row: Float64Array): void {
    for (let j = 0; j < row.length; j++) {
      const range = this.#max[j] - this.#min[j];
      if (range >= 0) row[j] = (row[j] - this.#min[j]) / (range || 1);
    }
  }

  protected invertRow(row: Float64Array): void {
    for (let j = 0; j < row.length; j++) {
      const range = this.#max[j] - this.#min[j];
      if (range >= 0) row[j] = row[j] * (range || 1) + this.#min[j];
    }
  }

  #widen(low: Float64Array, high: Float64Array): void {
    for (let j = 0; j < low.length; j++) {
      this.#min[j] = Math.min(this.#min[j], low[j]);
      this.#max[j] = Math.max(this.#max[j], high[j]);
    }
  }
}
