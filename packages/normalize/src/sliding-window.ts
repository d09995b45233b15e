import { encodeFloats } from "./base64.js";
import { checkNumber } from "./check-input.js";
import { LARGEST_VALUE, LARGEST_WEIGHT } from "./normalizer.js";
import { readFloats } from "./saved-state.js";

/** A few numbers that sum up some values of one column, such as their least and greatest. */
export interface ColumnSummary {
  /** The summary of no values. */
  readonly empty: readonly number[];
  /** Writes the summary of one value. */
  of(value: number, weight: number, out: Float64Array): void;
  /** Makes the summary at `into[at]` cover the values of that at `other[from]` too. */
  combine(into: Float64Array, at: number, other: Float64Array, from: number): void;
}

/**
 * Sums up each column of the last so many rows, at O(d) a row on average. Nothing is ever subtracted, so a huge
 * value leaves no trace once it has gone.
 *
 * The rows lie in a ring. Each time it has been filled, every place gets a summary of the rows from there to the
 * ring's end. The window is then one of those, combined with a running summary of the rows that have come since.
 */
export class SlidingWindow {
  readonly size: number;
  readonly #nDim: number;
  readonly #summary: ColumnSummary;
  readonly #empty: Float64Array;
  /** Each row's values, and then its weight. */
  #ring: number[] = [];
  #next = 0;
  #older: Float64Array | undefined;
  readonly #newer: Float64Array;
  readonly #whole: Float64Array;
  readonly #single: Float64Array;

  constructor(nDim: number, size: number, summary: ColumnSummary) {
    this.size = size;
    this.#nDim = nDim;
    this.#summary = summary;
    this.#empty = Float64Array.from(Array.from({ length: nDim }, () => summary.empty).flat());
    this.#newer = this.#empty.slice();
    this.#whole = this.#empty.slice();
    this.#single = Float64Array.from(summary.empty);
  }

  /** The number of rows held. */
  get n(): number {
    return this.#older ? this.size : this.#next;
  }

  reset(): void {
    this.#ring = [];
    this.#next = 0;
    this.#older = undefined;
    this.#newer.set(this.#empty);
  }

  add(row: Float64Array, weight: number): void {
    const start = this.#next * (this.#nDim + 1);
    for (let j = 0; j < row.length; j++) this.#ring[start + j] = row[j];
    this.#ring[start + row.length] = weight;
    this.#include(this.#next, this.#newer, 0);
    if (++this.#next === this.size) this.#turn();
  }

  /** Each column's summary in turn, in an array that the next call reuses. */
  summaries(): Float64Array {
    if (!this.#older) return this.#newer;
    const whole = this.#whole;
    whole.set(this.#newer);
    for (let at = 0; at < whole.length; at += this.#single.length)
      this.#summary.combine(whole, at, this.#older, this.#next * whole.length + at);
    return whole;
  }

  merge(other: SlidingWindow): void {
    this.#addAll(other.#inOrder());
  }

  save(): Record<string, unknown> {
    return { held: this.n, values: encodeFloats(this.#inOrder()) };
  }

  load(state: Record<string, unknown>, skipNaN: boolean): void {
    const width = this.#nDim + 1;
    const fits = (count: number): boolean => Number.isInteger(count) && count >= 0 && count <= this.size;
    const held = checkNumber("The saved number of rows", state.held, `from 0 to ${this.size}`, fits);
    const isValid = (value: number, at: number): boolean =>
      at % width === this.#nDim
        ? value > 0 && value <= LARGEST_WEIGHT
        : Math.abs(value) <= LARGEST_VALUE || (skipNaN && Number.isNaN(value));
    this.#addAll(readFloats(state, "values", held * width, isValid));
  }

  #inOrder(): Float64Array {
    const oldest = this.#next * (this.#nDim + 1);
    return Float64Array.from(this.#ring.slice(oldest).concat(this.#ring.slice(0, oldest)));
  }

  #addAll(rows: Float64Array): void {
    for (let end = this.#nDim; end < rows.length; end += this.#nDim + 1)
      this.add(rows.subarray(end - this.#nDim, end), rows[end]);
  }

  /** Adds the row at a place in the ring to the summaries that begin at `into[at]`. */
  #include(place: number, into: Float64Array, at: number): void {
    const single = this.#single;
    const start = place * (this.#nDim + 1);
    for (let j = 0; j < this.#nDim; j++) {
      const value = this.#ring[start + j];
      if (Number.isNaN(value)) continue;
      this.#summary.of(value, this.#ring[start + this.#nDim], single);
      this.#summary.combine(into, at + j * single.length, single, 0);
    }
  }

  #turn(): void {
    const width = this.#empty.length;
    const older = (this.#older ??= new Float64Array(this.size * width));
    older.set(this.#empty, older.length - width);
    for (let place = this.size - 1; place >= 0; place--) {
      this.#include(place, older, place * width);
      if (place > 0) older.copyWithin((place - 1) * width, place * width, (place + 1) * width);
    }
    this.#newer.set(this.#empty);
    this.#next = 0;
  }
}
