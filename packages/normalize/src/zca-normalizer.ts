import { polarFactor } from "@w/linalg/spectral";
import { optionalStages } from "./optional-stages.js";
import { type SavedNormalizer, openSized, saveState } from "./saved-state.js";
import { Whitener } from "./whitener.js";

const NAME = "ZcaNormalizer";

/**
 * Whitens a stream by the symmetric inverse square root of its covariance, which leaves each column as
 * close to the original as any whitening can. The first transform after each change costs O(d³).
 *
 * @example
 * ```js
 * import { ZcaNormalizer } from "@w/normalize";
 *
 * const normalizer = new ZcaNormalizer(2).partialFitBatch([[1, 1], [3, 4], [5, 1]]);
 * console.log(normalizer.transform([7, 2])[0].toFixed(2)); // 2.00
 * ```
 */
export class ZcaNormalizer extends Whitener {
  static {
    optionalStages.set(NAME, this);
  }

  /**
   * The symmetric root is the triangular one, rotated. Found that way, the result is white even where
   * columns differ so much in scale that the small eigenvalues of the covariance would be lost.
   */
  #rotation: Float64Array | undefined;
  readonly #rotated = new Float64Array(this.nDim);

  /** Opens state saved by `toDict`. */
  static fromDict(dict: unknown): ZcaNormalizer {
    const { nDim, options, state } = openSized(NAME, dict);
    return new ZcaNormalizer(nDim, options).loadMoments(state);
  }

  /** Takes in the rows that `other` has fitted, as if they came next. */
  merge(other: ZcaNormalizer): this {
    this.checkMerge(other, ZcaNormalizer);
    return this.mergeMoments(other);
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, this.config(), this.saveMoments());
  }

  protected override fitRow(row: Float64Array, weight: number): void {
    super.fitRow(row, weight);
    this.#rotation = undefined;
  }

  protected override restart(): void {
    super.restart();
    this.#rotation = undefined;
  }

  protected override whiten(row: Float64Array): void {
    super.whiten(row);
    this.#rotate(row, "forth");
  }

  protected override invertRow(row: Float64Array): void {
    this.#rotate(row, "back");
    super.invertRow(row);
  }

  #rotate(row: Float64Array, way: "forth" | "back"): void {
    const factor = this.triangle();
    if (!factor) return;
    const size = row.length;
    const rotation = (this.#rotation ??= polarFactor(
      factor.map((value, at) => (at % size <= at / size ? value : 0)),
      size,
    ));
    const across = way === "forth" ? size : 1;
    const down = way === "forth" ? 1 : size;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += rotation[i * down + j * across] * row[j];
      this.#rotated[i] = sum;
    }
    row.set(this.#rotated);
  }
}
