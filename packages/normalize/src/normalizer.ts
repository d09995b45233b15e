import { checkDimensions, checkLength, checkNumber, show } from "./check-input.js";
import type { SavedNormalizer } from "./saved-state.js";

/** Within these, a weighted sum of squares cannot overflow in any stream that could be run. */
export const LARGEST_VALUE = 1e120;
export const LARGEST_WEIGHT = 1e50;

/** An array that can take a result. */
export type Output = number[] | Float64Array | Float32Array;

/**
 * What every normaliser offers. A row is an array or typed array of `nDim` finite numbers. A call that
 * throws changes nothing, and no call changes its input, unless that is also given as `out`.
 *
 * @example
 * ```js
 * import { Normalizer, StandardScaler } from "@w/normalize";
 *
 * const scaler = new StandardScaler(1).partialFit([1]).partialFit([3]);
 * console.log(scaler instanceof Normalizer, scaler.partialFitTransform([5])[0]); // true 1
 * ```
 */
export abstract class Normalizer {
  /** The length of a row. */
  readonly nDim: number;
  /** Whether `NaN` in a row is a gap to pass over, rather than an error. */
  readonly skipNaN: boolean;
  /** The row at hand. Kernels see only this copy, so they stay specialised and `out` may be the input. */
  readonly #row: Float64Array;

  protected constructor(nDim: number, skipNaN = false) {
    this.skipNaN = skipNaN;
    this.nDim = checkDimensions(nDim);
    this.#row = new Float64Array(nDim);
  }

  /** Opens what `JSON.stringify(normalizer)` wrote, as text or already parsed. */
  static fromJSON<T>(this: { fromDict(dict: unknown): T }, textOrObject: unknown): T {
    let dict = textOrObject;
    try {
      if (typeof dict === "string") dict = JSON.parse(dict.trim());
    } catch (cause) {
      throw new TypeError("The saved state is not valid JSON. It may be truncated.", { cause });
    }
    return this.fromDict(dict);
  }

  /** Learns from one row. A row of weight 0 is checked, and otherwise has no effect. */
  partialFit(x: ArrayLike<number>, weight = 1): this {
    this.#load(x, true);
    if (weight !== 1) checkWeight(weight);
    if (weight > 0) this.fitRow(this.#row, weight);
    return this;
  }

  /** Learns from each row in turn, or from none if any is refused. */
  partialFitBatch(rows: Iterable<ArrayLike<number>>): this {
    if (!(Symbol.iterator in Object(rows)))
      throw new TypeError(`Expected a list of rows, not ${show(rows)}.`);
    const once = !Array.isArray(rows);
    const checked: ArrayLike<number>[] = [];
    for (const x of rows) {
      this.#load(x, true, checked.length);
      // A generator may hand out the same array again, refilled.
      checked.push(once ? Array.from(x) : x);
    }
    for (const x of checked) this.partialFit(x);
    return this;
  }

  /** Normalises a row by what has been learnt so far, into `out` or else a new array. */
  transform(x: ArrayLike<number>): Float64Array;
  transform<T extends Output = Float64Array>(x: ArrayLike<number>, out?: T): T;
  transform(x: ArrayLike<number>, out?: Output): Output {
    this.transformRow(this.readRow(x, out));
    return this.writeRow(out);
  }

  /** Learns from a row and then normalises it. */
  partialFitTransform(x: ArrayLike<number>): Float64Array;
  partialFitTransform<T extends Output = Float64Array>(x: ArrayLike<number>, out?: T): T;
  partialFitTransform(x: ArrayLike<number>, out?: Output): Output {
    this.#checkOutput(out);
    this.partialFit(x);
    return this.transform(x, out);
  }

  /** Normalises a row by the rows before it, and then learns from it. */
  transformPartialFit(x: ArrayLike<number>): Float64Array;
  transformPartialFit<T extends Output = Float64Array>(x: ArrayLike<number>, out?: T): T;
  transformPartialFit(x: ArrayLike<number>, out?: Output): Output {
    this.#checkOutput(out);
    this.#load(x, true);
    this.transformRow(this.#row);
    const result = out ?? new Float64Array(this.nDim);
    // An exchange, since `out` may be `x` itself.
    for (let j = 0; j < this.nDim; j++) {
      const given = x[j];
      result[j] = this.#row[j];
      this.#row[j] = given;
    }
    this.fitRow(this.#row, 1);
    return result;
  }

  /** Forgets every row, and keeps the options. */
  abstract reset(): void;

  /** The options and state as plain JSON, which the class's `fromDict` opens. */
  abstract toDict(): SavedNormalizer;

  /** The same as `toDict`, for `JSON.stringify`. */
  toJSON(): SavedNormalizer {
    return this.toDict();
  }

  /** Learns from a checked row of positive weight. It may overwrite the row. */
  protected abstract fitRow(row: Float64Array, weight: number): void;

  /** Normalises a checked row in place. */
  protected abstract transformRow(row: Float64Array): void;

  /** Checks a row and the array for its result, and returns a copy of the row to work on. */
  protected readRow(x: ArrayLike<number>, out: Output | undefined): Float64Array {
    this.#checkOutput(out);
    this.#load(x, false);
    return this.#row;
  }

  /** Hands over the copy that `readRow` returned. */
  protected writeRow(out: Output | undefined): Output {
    const row = this.#row;
    if (!out) return row.slice();
    for (let j = 0; j < row.length; j++) out[j] = row[j];
    return out;
  }

  /** Throws unless `other` is of the class `kind` and has the same size and options as this one. */
  protected checkMerge(other: Normalizer, kind: abstract new (...args: never) => Normalizer): void {
    if (!(other instanceof kind)) throw new TypeError("Only normalisers of the same class can be merged.");
    const [mine, theirs] = [this, other].map((each) => JSON.stringify(each.config()));
    if (mine !== theirs) throw new RangeError(`Cannot merge: the options are ${mine} and ${theirs}.`);
  }

  /** The size and the options, as they are saved. */
  protected config(): Record<string, unknown> {
    return { nDim: this.nDim };
  }

  #checkOutput(out: Output | undefined): void {
    if (out === undefined) return;
    checkLength("out", out, this.nDim);
    if (out instanceof Float64Array || Array.isArray(out)) return;
    // By its tag, so that arrays from another frame or worker pass.
    const kind: string = out[Symbol.toStringTag];
    if (!kind.startsWith("Float")) throw new TypeError(`out must hold fractions, which ${kind} cannot.`);
  }

  #load(x: unknown, toFit: boolean, index?: number): void {
    const row = this.#row;
    const name = index === undefined ? "A row" : `The row at index ${index}`;
    const largest = toFit ? LARGEST_VALUE : Number.MAX_VALUE;
    checkLength(name, x, row.length);
    for (let j = 0; j < row.length; j++) {
      const value = x[j];
      if (typeof value === "number" && Math.abs(value) <= largest) row[j] = value;
      else if (this.skipNaN && Number.isNaN(value)) row[j] = NaN;
      else throw refusal(name, x, j);
    }
  }
}

function checkWeight(weight: unknown): void {
  checkNumber("weight", weight, `from 0 to ${LARGEST_WEIGHT}`, (w) => w >= 0 && w <= LARGEST_WEIGHT);
}

function refusal(name: string, x: ArrayLike<unknown>, column: number): Error {
  const value = x[column];
  const expected = Number.isFinite(value) ? `numbers within ±${LARGEST_VALUE}` : "finite numbers";
  return new (typeof value === "number" ? RangeError : TypeError)(
    `${name} must hold ${expected}, but has ${show(value)} at index ${column}.`,
  );
}
