import { checkLength, checkNumber, checkOptions } from "./check-input.js";
import { Normalizer } from "./normalizer.js";
import { type SavedNormalizer, damaged, openSized, saveState } from "./saved-state.js";
import { TDigest } from "./t-digest.js";

const NAME = "Winsorizer";

/** Options of `Winsorizer`. */
export interface WinsorizerOptions {
  /** The quantiles at which to clip, lower first. Default `[0.05, 0.95]`. */
  readonly clipQ?: readonly [number, number];
  /** The values kept for each column, from 10 to 100,000. Up to so many rows, quantiles are exact. Default 1000. */
  readonly maxCentroids?: number;
}

/** Clips each column at its running quantiles, in fixed memory. Before the first row nothing is clipped. */
export class Winsorizer extends Normalizer {
  readonly #low: number;
  readonly #high: number;
  readonly #maxCentroids: number;
  readonly #digests: TDigest[];
  /** Each column's lower and upper quantile in turn, while `#fresh`. */
  readonly #limits: Float64Array;
  #fresh = false;

  constructor(nDim: number, options: WinsorizerOptions = {}) {
    super(nDim);
    checkOptions(options, ["clipQ", "maxCentroids"]);
    const { clipQ = [0.05, 0.95], maxCentroids = 1000 } = options;
    checkLength("clipQ", clipQ, 2);
    this.#low = checkNumber("clipQ[0]", clipQ[0], "from 0 to 1", (q) => q >= 0 && q <= 1);
    this.#high = checkNumber("clipQ[1]", clipQ[1], `from ${this.#low} to 1`, (q) => q >= this.#low && q <= 1);
    this.#maxCentroids = checkNumber(
      "maxCentroids",
      maxCentroids,
      "a whole number from 10 to 100000",
      (count) => Number.isInteger(count) && count >= 10 && count <= 1e5,
    );
    this.#digests = Array.from({ length: nDim }, () => new TDigest(maxCentroids));
    this.#limits = new Float64Array(2 * nDim);
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): Winsorizer {
    const { nDim, options, state } = openSized(NAME, dict);
    const { digests } = state;
    if (!Array.isArray(digests) || digests.length !== nDim) {
      throw damaged("digests", `must be a list of length ${nDim}`);
    }
    const winsorizer = new Winsorizer(nDim, options);
    for (let j = 0; j < nDim; j++) winsorizer.#digests[j].load(digests[j]);
    return winsorizer;
  }

  /** For each column, the values `[low, high]` at which it is now clipped. */
  get bounds(): [number, number][] {
    const limits = this.#currentLimits();
    return this.#digests.map((_, j) => [limits[2 * j], limits[2 * j + 1]]);
  }

  /** Takes in the rows that `other` has fitted. */
  merge(other: Winsorizer): this {
    this.checkMerge(other, Winsorizer);
    for (let j = 0; j < this.nDim; j++) this.#digests[j].merge(other.#digests[j]);
    this.#fresh = false;
    return this;
  }

  reset(): void {
    for (const digest of this.#digests) digest.reset();
    this.#fresh = false;
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), { digests: this.#digests.map((digest) => digest.save()) });
  }

  protected override config(): Record<string, unknown> {
    return { nDim: this.nDim, clipQ: [this.#low, this.#high], maxCentroids: this.#maxCentroids };
  }

  protected fitRow(row: Float64Array, weight: number): void {
    for (let j = 0; j < row.length; j++) this.#digests[j].add(row[j], weight);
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
      const low = this.#digests[j].quantile(this.#low);
      limits[2 * j] = Number.isNaN(low) ? -Infinity : low;
      limits[2 * j + 1] = Number.isNaN(low) ? Infinity : this.#digests[j].quantile(this.#high);
    }
    this.#fresh = true;
    return limits;
  }
}
