import { checkCount, isRecord } from "./check-input.js";
import { RunningMoments } from "./running-moments.js";
import { damaged } from "./saved-state.js";
import type { ColumnSummary } from "./sliding-window.js";

const FIELDS = ["mean", "M"] as const;

/** Where a column's moments lie among its `MOMENTS_WIDTH` numbers. They mean what they do in `RunningMoments`. */
export const WEIGHT = 0;
export const DIVISOR = 1;
export const MEAN = 2;
export const SCATTER = 3;
export const MOMENTS_WIDTH = 4;

/** Moments as a window keeps them. */
export const MOMENTS: ColumnSummary = {
  empty: [0, 0, 0, 0],
  of(value, weight, out) {
    out[WEIGHT] = weight;
    out[MEAN] = value;
  },
  combine(into, at, other, from) {
    const mine = into[at + WEIGHT];
    const theirs = other[from + WEIGHT];
    if (theirs === 0) return;
    const total = mine + theirs;
    const share = theirs / total;
    const delta = other[from + MEAN] - into[at + MEAN];
    into[at + WEIGHT] = total;
    into[at + DIVISOR] = (into[at + DIVISOR] + 2 * theirs) * (mine / total) + other[from + DIVISOR] * share;
    into[at + MEAN] = share === 1 ? other[from + MEAN] : into[at + MEAN] + delta * share;
    into[at + SCATTER] += other[from + SCATTER] + mine * share * delta * delta;
  },
};

/** The moments of each column of a whole stream. Where there may be gaps, each column is a stream of its own. */
export class ColumnMoments {
  /** The number of rows fitted. */
  n = 0;
  readonly #hasGaps: boolean;
  readonly #parts: readonly RunningMoments[];
  readonly #summaries: Float64Array;
  readonly #value = new Float64Array(1);

  constructor(nDim: number, halfLife: number | undefined, hasGaps: boolean) {
    const make = (): RunningMoments => new RunningMoments(hasGaps ? 1 : nDim, "diagonal", { halfLife });
    this.#hasGaps = hasGaps;
    this.#parts = Array.from({ length: hasGaps ? nDim : 1 }, make);
    this.#summaries = new Float64Array(MOMENTS_WIDTH * nDim);
  }

  reset(): void {
    this.n = 0;
    for (const part of this.#parts) part.reset();
  }

  add(row: Float64Array, weight: number): void {
    this.n++;
    if (!this.#hasGaps) this.#parts[0].add(row, weight);
    for (let j = 0; this.#hasGaps && j < row.length; j++) {
      this.#value[0] = row[j];
      if (!Number.isNaN(row[j])) this.#parts[j].add(this.#value, weight);
    }
  }

  /** Each column's moments in turn, in an array that the next call reuses. */
  summaries(): Float64Array {
    const all = this.#summaries;
    let at = 0;
    for (const { weight, divisor, mean, scatter } of this.#parts) {
      for (let j = 0; j < mean.length; j++, at += MOMENTS_WIDTH) {
        all[at + WEIGHT] = weight;
        all[at + DIVISOR] = divisor;
        all[at + MEAN] = mean[j];
        all[at + SCATTER] = scatter[j];
      }
    }
    return all;
  }

  merge(other: ColumnMoments): void {
    this.n += other.n;
    for (const [j, part] of this.#parts.entries()) part.merge(other.#parts[j]);
  }

  save(): Record<string, unknown> {
    const columns = this.#parts.map((part) => part.save(FIELDS));
    return this.#hasGaps ? { rows: this.n, columns } : columns[0];
  }

  load(state: Record<string, unknown>): void {
    const parts = this.#parts;
    const columns = this.#hasGaps ? state.columns : [state];
    if (!Array.isArray(columns) || columns.length !== parts.length || !columns.every(isRecord))
      throw damaged("columns", `must be a list of length ${parts.length}`);
    for (const [j, part] of parts.entries()) part.load(columns[j], FIELDS);
    this.n = this.#hasGaps ? checkCount("The saved number of rows", state.rows) : parts[0].n;
  }
}
