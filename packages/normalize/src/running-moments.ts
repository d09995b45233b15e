import { encodeFloats } from "./base64.js";
import { checkCount, checkNotNegative, checkNumber } from "./check-input.js";
import { damaged, readFloats } from "./saved-state.js";

/** Options of `MultivariateNormalizer` and `ZcaNormalizer`. */
export interface MomentOptions {
  /** Starts the scatter matrix at `ridge * I`, so that rank-deficient data can be whitened. Default 0. */
  readonly ridge?: number;
  /** The number of rows over which a row's weight halves. By default nothing is forgotten. */
  readonly halfLife?: number;
}

/** The saved names of the mean and the scatter. */
type FieldNames = readonly [mean: string, scatter: string];

/** Moves `value` by its last digit or two towards `value + delta`, and no further. */
function creep(value: number, delta: number): number {
  return value + Math.sign(delta) * Math.min(Math.abs(delta), Number.EPSILON * Math.abs(value));
}

/**
 * A weighted mean, and the sums of products about it, by Welford's update: the mean of squares cancels
 * badly far from zero. The scatter is a matrix kept in its lower triangle, or only that matrix's diagonal.
 */
export class RunningMoments {
  readonly ridge: number;
  readonly halfLife: number | undefined;
  /** What each row multiplies earlier weight by. */
  readonly decay: number;
  readonly mean: Float64Array;
  readonly scatter: Float64Array;
  n = 0;
  weight = 0;
  /** `sum(w) - sum(w²) / sum(w)`, which is `n - 1` for unit weights. */
  divisor = 0;
  readonly #full: boolean;
  /** Whether the upper triangle is current. onorm's differs from its lower one by rounding, and is kept so. */
  #mirrored = true;

  constructor(size: number, shape: "full" | "diagonal", { ridge = 0, halfLife = Infinity }: MomentOptions) {
    this.ridge = checkNotNegative("ridge", ridge);
    checkNumber("halfLife", halfLife, "a positive number of rows", (rows) => rows > 0);
    this.halfLife = halfLife === Infinity ? undefined : halfLife;
    this.decay = 2 ** (-1 / halfLife);
    this.#full = shape === "full";
    this.mean = new Float64Array(size);
    this.scatter = new Float64Array(this.#full ? size * size : size);
    this.reset();
  }

  reset(): void {
    this.n = this.weight = this.divisor = 0;
    this.mean.fill(0);
    this.scatter.fill(0);
    for (let j = 0; j < this.mean.length; j++) this.scatter[this.#diagonal(j)] = this.ridge;
  }

  /** Adds a row, and overwrites it with the vector whose outer product the scatter gained. */
  add(row: Float64Array, weight: number): void {
    const { mean, decay } = this;
    const before = this.weight * decay;
    const total = before + weight;
    const unweighted = weight === 1 && decay === 1 && this.#unweighted();
    // This form of the divisor has no difference to cancel when one weight dwarfs the others.
    this.divisor = unweighted ? this.n : (this.divisor * decay + 2 * weight) * (before / total);
    this.weight = total;
    this.n++;
    const share = weight / total;
    const root = Math.sqrt(before * share);
    // Under a half-life, the step towards a stuck column's value rounds to nothing before the mean gets there, and
    // the gap would in time be the whole variance. So a row of ordinary weight always moves the mean.
    const mustMove = decay < 1 && 2 * share > 1 - decay;
    for (let j = 0; j < row.length; j++) {
      const delta = row[j] - mean[j];
      const moved = share === 1 ? row[j] : mean[j] + delta * share;
      mean[j] = mustMove && moved === mean[j] ? creep(moved, delta) : moved;
      row[j] = delta;
    }
    const { scatter } = this;
    const gain = before * share;
    const size = row.length;
    if (this.#full) {
      for (let i = 0; i < size; i++) {
        const start = i * size;
        const scaled = gain * row[i];
        for (let j = 0; j <= i; j++) scatter[start + j] = decay * scatter[start + j] + scaled * row[j];
      }
    } else for (let j = 0; j < size; j++) scatter[j] = decay * scatter[j] + gain * row[j] * row[j];
    for (let j = 0; j < size; j++) row[j] *= root;
    this.#mirrored = false;
  }

  /** Takes in the rows of `other` as if they came next. The ridge counts once. */
  merge(other: RunningMoments): void {
    if (other.n === 0) return;
    const { mean, scatter } = this;
    const decay = this.decay ** other.n;
    const before = this.weight * decay;
    const total = before + other.weight;
    const share = other.weight / total;
    const delta = other.mean.map((value, j) => value - mean[j]);
    for (let i = 0; i < mean.length; i++) {
      const last = this.#diagonal(i);
      for (let j = this.#full ? 0 : i; j <= i; j++) {
        const at = last - i + j;
        const theirs = j < i ? other.scatter[at] : Math.max(0, other.scatter[at] - decay * this.ridge);
        scatter[at] = decay * scatter[at] + theirs + before * share * delta[i] * delta[j];
      }
      mean[i] = share === 1 ? other.mean[i] : mean[i] + delta[i] * share;
    }
    this.divisor =
      this.#unweighted() && other.#unweighted() && decay === 1
        ? total - 1
        : (this.divisor * decay + 2 * other.weight) * (before / total) + other.divisor * share;
    this.weight = total;
    this.n += other.n;
    this.#mirrored = false;
  }

  /** onorm knows no weights. Weighted state has no `n`, so that onorm refuses it rather than misreading it. */
  save([meanField, scatterField]: FieldNames): Record<string, unknown> {
    const { n, weight, divisor, mean, scatter } = this;
    if (this.#full && !this.#mirrored) {
      const size = mean.length;
      for (let i = 0; i < size; i++)
        for (let j = 0; j < i; j++) scatter[j * size + i] = scatter[i * size + j];
    }
    return {
      ...(this.#unweighted() ? { n } : { rows: n, weight, divisor }),
      [meanField]: encodeFloats(mean),
      [scatterField]: encodeFloats(scatter),
    };
  }

  load(state: Record<string, unknown>, [meanField, scatterField]: FieldNames): void {
    const { mean, scatter } = this;
    const weighted = "rows" in state;
    this.n = checkCount("The saved number of rows", weighted ? state.rows : state.n);
    this.weight = weighted ? checkNotNegative("The saved weight", state.weight) : this.n;
    this.divisor = weighted ? checkNotNegative("The saved divisor", state.divisor) : Math.max(0, this.n - 1);
    mean.set(readFloats(state, meanField, mean.length));
    scatter.set(readFloats(state, scatterField, scatter.length));
    const spread = mean.map((_, j) => Math.sqrt(scatter[this.#diagonal(j)]));
    if (spread.some(Number.isNaN)) throw damaged(scatterField, "holds a negative variance");
    for (let i = 0; this.#full && i < mean.length; i++) {
      for (let j = 0; j < i; j++) {
        const skew = Math.abs(scatter[i * mean.length + j] - scatter[j * mean.length + i]);
        if (skew > 1e-6 * spread[i] * spread[j]) throw damaged(scatterField, "is not symmetric");
      }
    }
  }

  #unweighted(): boolean {
    return this.weight === this.n && this.divisor === Math.max(0, this.n - 1);
  }

  #diagonal(j: number): number {
    return this.#full ? j * this.mean.length + j : j;
  }
}
