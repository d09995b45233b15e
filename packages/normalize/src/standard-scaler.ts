import { checkCount } from "./check-input.js";
import { ColumnMoments, DIVISOR, MEAN, MOMENTS, MOMENTS_WIDTH, SCATTER, WEIGHT } from "./column-moments.js";
import {
  type GapOptions,
  type WindowOptions,
  checkColumnOptions,
  checkSwitch,
  checkWindow,
} from "./column-options.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { FADED, FADING_RESOLUTION, RESOLUTION } from "./rounding.js";
import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";
import { SlidingWindow } from "./sliding-window.js";

const NAME = "StandardScaler";

/** Options of `StandardScaler`. */
export interface StandardScalerOptions extends WindowOptions, GapOptions {
  /** Whether to subtract the mean. Default true. */
  readonly withMean?: boolean;
  /** Whether to divide by the standard deviation. Default true. */
  readonly withStd?: boolean;
  /** The variance divides by `n - ddof`. Default 1. */
  readonly ddof?: number;
  /** The number of rows over which a row's weight halves. By default nothing is forgotten. */
  readonly halfLife?: number;
}

/**
 * Gives each column mean 0 and variance 1, at O(d) a row. A column that has not varied is only centred.
 *
 * @example
 * ```js
 * import { StandardScaler } from "@w/normalize";
 *
 * const scaler = new StandardScaler(1, { skipNaN: true }).partialFitBatch([[1], [3], [NaN], [5]]);
 * console.log(scaler.transform([7])[0]); // 2
 * ```
 */
export class StandardScaler extends InvertibleNormalizer {
  readonly #moments: ColumnMoments | SlidingWindow;
  readonly #withMean: boolean;
  readonly #withStd: boolean;
  readonly #ddof: number;
  readonly #halfLife: number | undefined;
  readonly #window: number | undefined;

  constructor(nDim: number, options: StandardScalerOptions = {}) {
    super(nDim, checkColumnOptions(options, ["withMean", "withStd", "ddof", "halfLife", "window"]));
    const { withMean = true, withStd = true, ddof = 1, halfLife } = options;
    this.#withMean = checkSwitch("withMean", withMean);
    this.#withStd = checkSwitch("withStd", withStd);
    this.#ddof = checkCount("ddof", ddof);
    this.#halfLife = halfLife === Infinity ? undefined : halfLife;
    this.#window = checkWindow(options);
    if (this.#window && this.#halfLife !== undefined)
      throw new TypeError("window and halfLife are two ways to forget rows. Give only one of them.");
    this.#moments = this.#window
      ? new SlidingWindow(nDim, this.#window, MOMENTS)
      : new ColumnMoments(nDim, halfLife, this.skipNaN);
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): StandardScaler {
    const { nDim, options, state } = openSized(NAME, dict);
    const scaler = new StandardScaler(nDim, options);
    scaler.#moments.load(state, scaler.skipNaN);
    return scaler;
  }

  /** The number of rows fitted or, with a window, held. */
  get n(): number {
    return this.#moments.n;
  }

  /** The mean of each column. */
  get mean(): number[] {
    const moments = this.#moments.summaries();
    return Array.from({ length: this.nDim }, (_, j) => moments[j * MOMENTS_WIDTH + MEAN]);
  }

  /** The variance of each column, or zeros until there are more than `ddof` rows. */
  get variance(): number[] {
    const moments = this.#moments.summaries();
    return Array.from({ length: this.nDim }, (_, j) => this.#variance(moments, j * MOMENTS_WIDTH));
  }

  /** Takes in the rows that `other` has fitted, as if they came next. */
  merge(other: StandardScaler): this {
    this.checkMerge(other, StandardScaler);
    const [mine, theirs] = [this.#moments, other.#moments];
    if (mine instanceof SlidingWindow) mine.merge(theirs as SlidingWindow);
    else mine.merge(theirs as ColumnMoments);
    return this;
  }

  reset(): void {
    this.#moments.reset();
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), this.#moments.save());
  }

  protected override config(): Record<string, unknown> {
    return {
      nDim: this.nDim,
      withMean: this.#withMean,
      withStd: this.#withStd,
      ddof: this.#ddof,
      halfLife: this.#halfLife,
      window: this.#window,
      skipNaN: this.skipNaN || undefined,
    };
  }

  protected fitRow(row: Float64Array, weight: number): void {
    this.#moments.add(row, weight);
  }

  protected transformRow(row: Float64Array): void {
    const moments = this.#moments.summaries();
    for (let j = 0, at = 0; j < row.length; j++, at += MOMENTS_WIDTH)
      row[j] = (row[j] - (this.#withMean ? moments[at + MEAN] : 0)) / this.#scale(moments, at);
  }

  protected invertRow(row: Float64Array): void {
    const moments = this.#moments.summaries();
    for (let j = 0, at = 0; j < row.length; j++, at += MOMENTS_WIDTH)
      row[j] = row[j] * this.#scale(moments, at) + (this.#withMean ? moments[at + MEAN] : 0);
  }

  #variance(moments: Float64Array, at: number): number {
    const divisor = moments[at + DIVISOR];
    const adjusted = divisor + (1 - this.#ddof) * (moments[at + WEIGHT] - divisor);
    // A window's divisor is rounded, so one that should be 0 may be just above it.
    const least = this.#window && this.#ddof > 1 ? 1e-9 * divisor : 0;
    return adjusted > least ? moments[at + SCATTER] / adjusted : 0;
  }

  #scale(moments: Float64Array, at: number): number {
    const spread = Math.sqrt(this.#variance(moments, at));
    const least =
      this.#halfLife === undefined
        ? RESOLUTION * Math.abs(moments[at + MEAN])
        : Math.max(FADED, FADING_RESOLUTION * Math.abs(moments[at + MEAN]));
    return this.#withStd && spread > least ? spread : 1;
  }
}
