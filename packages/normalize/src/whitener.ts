import { solveLowerTransposed } from "@w/linalg";
import { checkOptions } from "./check-input.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { RunningFactor } from "./running-factor.js";
import { type MomentOptions, RunningMoments } from "./running-moments.js";

const FIELDS = ["muhat", "_M"] as const;

/** What the whitening normalisers share: a running mean and covariance, and a triangular root of its inverse. */
export abstract class Whitener extends InvertibleNormalizer {
  readonly #moments: RunningMoments;
  readonly #factor: RunningFactor;

  constructor(nDim: number, options: MomentOptions = {}) {
    super(nDim);
    checkOptions(options, ["ridge", "halfLife"]);
    this.#moments = new RunningMoments(nDim, "full", options);
    this.#factor = new RunningFactor(this.#moments);
  }

  /** The number of rows fitted. */
  get n(): number {
    return this.#moments.n;
  }

  /** The mean of each column. */
  get muHat(): number[] {
    return Array.from(this.#moments.mean);
  }

  /** The sample covariance matrix, or the identity before the second row. */
  get sigmaHat(): number[][] {
    const { scatter, divisor } = this.#moments;
    return this.#matrix((i, j) =>
      divisor > 0 ? scatter[Math.max(i, j) * this.nDim + Math.min(i, j)] / divisor : Number(i === j),
    );
  }

  /** The matrix that `transform` applies to `x - muHat`. It is the identity unless `isPositiveDefinite`. */
  get invSqrtSigmaHat(): number[][] {
    const columns = Array.from({ length: this.nDim }, (_, j) => {
      const column = new Float64Array(this.nDim);
      column[j] = 1;
      this.whiten(column);
      return column;
    });
    return this.#matrix((i, j) => columns[j][i]);
  }

  /** Whether the rows so far vary in every direction. Until they do, rows are centred but not whitened. A column that sticks later does not undo it. */
  get isPositiveDefinite(): boolean {
    return this.triangle() !== undefined;
  }

  reset(): void {
    this.#moments.reset();
    this.restart();
  }

  protected fitRow(row: Float64Array, weight: number): void {
    this.#moments.add(row, weight);
    this.#factor.note(row);
  }

  protected transformRow(row: Float64Array): void {
    const { mean } = this.#moments;
    for (let j = 0; j < row.length; j++) row[j] -= mean[j];
    this.whiten(row);
  }

  protected invertRow(row: Float64Array): void {
    const { mean, divisor } = this.#moments;
    const factor = this.triangle();
    const size = row.length;
    for (let k = 0; factor && k < size; k++) {
      const value = row[k] / Math.sqrt(divisor);
      row[k] = 0;
      for (let j = 0; j <= k; j++) row[j] += factor[k * size + j] * value;
    }
    for (let j = 0; j < size; j++) row[j] += mean[j];
  }

  /** Multiplies a centred row by `invSqrtSigmaHat`, in place. */
  protected whiten(row: Float64Array): void {
    const factor = this.triangle();
    if (!factor) return;
    solveLowerTransposed(factor, row.length, row);
    const root = Math.sqrt(this.#moments.divisor);
    for (let j = 0; j < row.length; j++) row[j] *= root;
  }

  /** In its lower triangle, the `T` for which `T'T` is the scatter matrix, if that is positive definite. */
  protected triangle(): Float64Array | undefined {
    return this.#factor.current();
  }

  /** Called when the state has changed by more than a row. */
  protected restart(): void {
    this.#factor.restart();
  }

  protected override config(): Record<string, unknown> {
    const { ridge, halfLife } = this.#moments;
    return { nDim: this.nDim, ridge: ridge || undefined, halfLife };
  }

  protected mergeMoments(other: Whitener): this {
    if (other.n === 0) return this;
    this.#moments.merge(other.#moments);
    this.restart();
    return this;
  }

  protected saveMoments(): Record<string, unknown> {
    return this.#moments.save(FIELDS);
  }

  protected loadMoments(state: Record<string, unknown>): this {
    this.#moments.load(state, FIELDS);
    this.restart();
    return this;
  }

  #matrix(entry: (i: number, j: number) => number): number[][] {
    const indexes = Array.from({ length: this.nDim }, (_, i) => i);
    return indexes.map((i) => indexes.map((j) => entry(i, j)));
  }
}
