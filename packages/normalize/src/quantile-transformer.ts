import { show } from "./check-input.js";
import { ColumnDigests, type DigestOptions } from "./column-digests.js";
import { checkColumnOptions } from "./column-options.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { normalScore, normalShare } from "./normal-distribution.js";
import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";

const NAME = "QuantileTransformer";

/** Options of `QuantileTransformer`. */
export interface QuantileTransformerOptions extends DigestOptions {
  /** `"uniform"` (the default) gives ranks from 0 to 1, and `"normal"` their standard normal scores, within ±8. */
  readonly outputDistribution?: "uniform" | "normal";
}

function checkDistribution(name: unknown = "uniform"): "uniform" | "normal" {
  if (name === "uniform" || name === "normal") return name;
  throw new RangeError(`outputDistribution must be "uniform" or "normal", not ${show(name)}.`);
}

/**
 * Maps each value to its rank in its column so far, from 0 for the least to 1 for the greatest, in fixed memory.
 * Equal values share the middle of their ranks. Before the first row every rank is 0.5.
 *
 * @example
 * ```js
 * import { QuantileTransformer } from "@w/normalize";
 *
 * const ranks = new QuantileTransformer(1).partialFitBatch([[1], [10], [100], [1000], [10000]]);
 * console.log(ranks.transform([1000])[0]); // 0.75
 * ```
 */
export class QuantileTransformer extends InvertibleNormalizer {
  readonly #digests: ColumnDigests;
  readonly #distribution: "uniform" | "normal";

  constructor(nDim: number, options: QuantileTransformerOptions = {}) {
    super(nDim, checkColumnOptions(options, ["maxCentroids", "outputDistribution"]));
    this.#distribution = checkDistribution(options.outputDistribution);
    this.#digests = new ColumnDigests(nDim, options);
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): QuantileTransformer {
    const { nDim, options, state } = openSized(NAME, dict);
    const transformer = new QuantileTransformer(nDim, options);
    transformer.#digests.load(state);
    return transformer;
  }

  /** Takes in the rows that `other` has fitted. */
  merge(other: QuantileTransformer): this {
    this.checkMerge(other, QuantileTransformer);
    this.#digests.merge(other.#digests);
    return this;
  }

  reset(): void {
    this.#digests.reset();
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), this.#digests.save());
  }

  protected override config(): Record<string, unknown> {
    const { maxCentroids } = this.#digests;
    return {
      nDim: this.nDim,
      maxCentroids,
      outputDistribution: this.#distribution,
      skipNaN: this.skipNaN || undefined,
    };
  }

  protected fitRow(row: Float64Array, weight: number): void {
    this.#digests.add(row, weight);
  }

  protected transformRow(row: Float64Array): void {
    for (let j = 0; j < row.length; j++) {
      if (Number.isNaN(row[j])) continue;
      const rank = this.#digests.columns[j].rank(row[j]);
      row[j] = this.#distribution === "normal" ? normalScore(rank) : rank;
    }
  }

  protected invertRow(row: Float64Array): void {
    for (let j = 0; j < row.length; j++) {
      if (Number.isNaN(row[j])) continue;
      const rank = this.#distribution === "normal" ? normalShare(row[j]) : Math.max(0, Math.min(row[j], 1));
      const value = this.#digests.columns[j].quantile(rank);
      if (!Number.isNaN(value)) row[j] = value;
    }
  }
}
