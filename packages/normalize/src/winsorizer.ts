import { checkLength, checkNumber } from "./check-input.js";
import { ColumnDigests, type DigestOptions } from "./column-digests.js";
import { checkColumnOptions } from "./column-options.js";
import { Normalizer } from "./normalizer.js";
import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";

const NAME = "Winsorizer";

/** Options of `Winsorizer`. */
export interface WinsorizerOptions extends DigestOptions {
  /** The quantiles at which to clip, lower first. Default `[0.05, 0.95]`. */
  readonly clipQ?: readonly [number, number];
}

/**
 * Clips each column at its running quantiles, in fixed memory. Before the first row nothing is clipped.
 *
 * @example
 * ```js
 * import { Winsorizer } from "@w/normalize";
 *
 * const winsorizer = new Winsorizer(1, { clipQ: [0.25, 0.75] });
 * winsorizer.partialFitBatch([[1], [2], [3], [4], [500]]);
 * console.log(winsorizer.transform([500])[0]); // 4
 * ```
 */
export class Winsorizer extends Normalizer {
  readonly #low: number;
  readonly #high: number;
  readonly #digests: ColumnDigests;
  /** Each column's lower and upper quantile in turn, while `#fresh`. */
  readonly #limits: Float64Array;
  #fresh = false;

  constructor(nDim: number, options: WinsorizerOptions = {}) {
    super(nDim, checkColumnOptions(options, ["clipQ", "maxCentroids"]));
    const { clipQ = [0.05, 0.95] } = options;
    checkLength("clipQ", clipQ, 2);
    this.#low = checkNumber("clipQ[0]", clipQ[0], "from 0 to 1", (q) => q >= 0 && q <= 1);
    this.#high = checkNumber("clipQ[1]", clipQ[1], `from ${this.#low} to 1`, (q) => q >= this.#low && q <= 1);
    this.#digests = new ColumnDigests(nDim, options);
    this.#limits = new Float64Array(2 * nDim);
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): Winsorizer {
    const { nDim, options, state } = openSized(NAME, dict);
    const winsorizer = new Winsorizer(nDim, options);
    winsorizer.#digests.load(state);
    return winsorizer;
  }

  /** For each column, the values `[low, high]` at which it is now clipped. */
  get bounds(): [number, number][] {
    const limits = this.#currentLimits();
    return this.#digests.columns.map((_, j) => [limits[2 * j], limits[2 * j + 1]]);
  }

  /** Takes in the rows that `other` has fitted. */
  merge(other: Winsorizer): this {
    this.checkMerge(other, Winsorizer);
    this.#digests.merge(other.#digests);
    this.#fresh = false;
    return this;
  }

  reset(): void {
    this.#digests.reset();
    this.#fresh = false;
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), this.#digests.save());
  }

  protected override config(): Record<string, unknown> {
    return {
      nDim: this.nDim,
      clipQ: [this.#low, this.#high],
      maxCentroids: this.#digests.maxCentroids,
      skipNaN: this.skipNaN || undefined,
    };
  }

  protected fitRow(row: Float64Array, weight: number): void {
    this.#digests.add(row, weight);
    this.#fresh = false;
  }

  protected transformRow(row: Float64Array): void {
    const limits = this.#currentLimits();
    for (let j = 0; j < row.length; j++)
      row[j] = Math.min(Math.max(row[j], limits[2 * j]), limits[2 * j + 1]);
  }

  #currentLimits(): Float64Array {
    const limits = this.#limits;
    for (let j = 0; !this.#fresh && j < this.nDim; j++) {
      const low = this.#digests.columns[j].quantile(this.#low);
      limits[2 * j] = Number.isNaN(low) ? -Infinity : low;
      limits[2 * j + 1] = Number.isNaN(low) ? Infinity : this.#digests.columns[j].quantile(this.#high);
    }
    this.#fresh = true;
    return limits;
  }
}
