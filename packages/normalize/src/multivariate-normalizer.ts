import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";
import { Whitener } from "./whitener.js";

const NAME = "MultivariateNormalizer";

/**
 * Whitens a stream: `transform(x)` is `U (x - muHat)`, where `U` (`invSqrtSigmaHat`) is upper triangular
 * and `U'U` is the inverse of the running covariance. Fitting and whitening cost O(d²) a row.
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
