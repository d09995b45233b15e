import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";
import { Whitener } from "./whitener.js";

const NAME = "MultivariateNormalizer";

/**
 * Whitens a stream: `transform(x)` is `U (x - muHat)`, where `U` (`invSqrtSigmaHat`) is upper triangular
 * and `U'U` is the inverse of the running covariance. Fitting and whitening cost O(d²) a row.
 *
 * @example
 * ```js
 * import { MultivariateNormalizer } from "@w/normalize";
 *
 * const normalizer = new MultivariateNormalizer(2).partialFitBatch([[1, 1], [3, 4], [5, 1]]);
 * console.log(normalizer.transform([7, 2])[0].toFixed(2)); // 2.00
 * ```
 */
export class MultivariateNormalizer extends Whitener {
  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): MultivariateNormalizer {
    const { nDim, options, state } = openSized(NAME, dict);
    return new MultivariateNormalizer(nDim, options).loadMoments(state);
  }

  /** Takes in the rows that `other` has fitted, as if they came next. */
  merge(other: MultivariateNormalizer): this {
    this.checkMerge(other, MultivariateNormalizer);
    return this.mergeMoments(other);
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), this.saveMoments());
  }
}
