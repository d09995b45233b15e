import { encodeFloats } from "./base64.js";
import { type GapOptions, type WindowOptions, checkColumnOptions, checkWindow } from "./column-options.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { isConstant } from "./rounding.js";
import { type SavedNormalizer, damaged, openSized, readFloats, saveState } from "./saved-state.js";
import { type ColumnSummary, SlidingWindow } from "./sliding-window.js";

const NAME = "MinMaxScaler";

/** Options of `MinMaxScaler`. */
export interface MinMaxScalerOptions extends WindowOptions, GapOptions {}

const EXTREMES: ColumnSummary = {
  empty: [Infinity, -Infinity],
  of(value, _, out) {
    out[0] = out[1] = value;
  },
  combine(into, at, other, from) {
    into[at] = Math.min(into[at], other[from]);
    into[at + 1] = Math.max(into[at + 1], other[from + 1]);
  },
};

/**
 * Maps each column's least value so far to 0 and its greatest to 1, at O(d) a row. Values beyond them
 * fall outside that range. A column that has not varied, or only by rounding, is only shifted.
 *
 * @example
 * ```js
 * import { MinMaxScaler } from "@w/normalize";
 *
 * const scaler = new MinMaxScaler(1, { window: 2 }).partialFitBatch([[900], [10], [30]]);
 * console.log(scaler.transform([15])[0]); // 0.25
 * ```
 */
export class MinMaxScaler extends InvertibleNormalizer {
  readonly #min: Float64Array;
  readonly #max: Float64Array;
  readonly #window: SlidingWindow | undefined;

  constructor(nDim: number, options: MinMaxScalerOptions = {}) {
    super(nDim, checkColumnOptions(options, ["window"]));
    const size = checkWindow(options);
    this.#window = size === undefined ? undefined : new SlidingWindow(nDim, size, EXTREMES);
    this.#min = new Float64Array(nDim);
    this.#max = new Float64Array(nDim);
    this.reset();
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): MinMaxScaler {
    const { nDim, options, state } = openSized(NAME, dict);
    const scaler = new MinMaxScaler(nDim, options);
    if (scaler.#window) {
      scaler.#window.load(state, scaler.skipNaN);
      scaler.#follow(scaler.#window);
      return scaler;
    }
    const min = readFloats(state, "min", nDim, (value) => value > -Infinity);
    const max = readFloats(state, "max", nDim, (value) => value < Infinity);
    if (min.some((low, j) => low > max[j] && !(low === Infinity && max[j] === -Infinity))) {
      throw damaged("min", 'exceeds "max"');
    }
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

  /** Takes in the rows that `other` has fitted, as if they came next. */
  merge(other: MinMaxScaler): this {
    this.checkMerge(other, MinMaxScaler);
    if (this.#window && other.#window) {
      this.#window.merge(other.#window);
      this.#follow(this.#window);
    } else this.#widen(other.#min, other.#max);
    return this;
  }

  reset(): void {
    this.#window?.reset();
    this.#min.fill(Infinity);
    this.#max.fill(-Infinity);
  }

  toDict(): SavedNormalizer {
    const state = this.#window?.save() ?? { min: encodeFloats(this.#min), max: encodeFloats(this.#max) };
    return saveState(NAME, this.config(), state);
  }

  protected override config(): Record<string, unknown> {
    return { nDim: this.nDim, window: this.#window?.size, skipNaN: this.skipNaN || undefined };
  }

  protected fitRow(row: Float64Array, weight: number): void {
    if (this.#window) {
      this.#window.add(row, weight);
      this.#follow(this.#window);
    } else this.#widen(row, row);
  }

  protected transformRow(row: Float64Array): void {
    for (let j = 0; j < row.length; j++)
      if (this.#min[j] <= this.#max[j]) row[j] = (row[j] - this.#min[j]) / this.#scale(j);
  }

  protected invertRow(row: Float64Array): void {
    for (let j = 0; j < row.length; j++)
      if (this.#min[j] <= this.#max[j]) row[j] = row[j] * this.#scale(j) + this.#min[j];
  }

  #scale(j: number): number {
    return isConstant(this.#min[j], this.#max[j]) ? 1 : this.#max[j] - this.#min[j];
  }

  #widen(low: Float64Array, high: Float64Array): void {
    for (let j = 0; j < low.length; j++) {
      if (Number.isNaN(low[j])) continue;
      this.#min[j] = Math.min(this.#min[j], low[j]);
      this.#max[j] = Math.max(this.#max[j], high[j]);
    }
  }

  #follow(window: SlidingWindow): void {
    const extremes = window.summaries();
    for (let j = 0; j < this.nDim; j++) {
      this.#min[j] = extremes[2 * j];
      this.#max[j] = extremes[2 * j + 1];
    }
  }
}
