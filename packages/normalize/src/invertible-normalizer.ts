import { Normalizer, type Output } from "./normalizer.js";

/** A normaliser whose transform can be undone. */
export abstract class InvertibleNormalizer extends Normalizer {
  /** The row that `transform` would now turn into `z`, in `out` or else a new array. */
  inverseTransform(z: ArrayLike<number>): Float64Array;
  inverseTransform<T extends Output = Float64Array>(z: ArrayLike<number>, out?: T): T;
  inverseTransform(z: ArrayLike<number>, out?: Output): Output {
    this.invertRow(this.readRow(z, out));
    return this.writeRow(out);
  }

  /** Undoes `transformRow` in place. */
  protected abstract invertRow(row: Float64Array): void;
}
