import { choleskyUpdate, solveLower } from "@w/linalg";
import { FADED, FADING_RESOLUTION, RESOLUTION } from "./rounding.js";
import type { RunningMoments } from "./running-moments.js";

/** A squared pivot below this share of its diagonal entry is rounding error, and its row of the factor is zero. */
const NOISE = 1e-14;
/** While every squared pivot keeps this share, no column is close to depending on the others. */
const SAFE = 1e-3;

/** Overwrites the lower triangle of `a` with the lower triangular `T` for which `T'T = a`. `floor` is scratch. */
function factorInPlace(a: Float64Array, n: number, floor: Float64Array): void {
  for (let k = 0; k < n; k++) floor[k] = NOISE * a[k * n + k];
  for (let k = n - 1; k >= 0; k--) {
    const row = k * n;
    const inverse = a[row + k] > floor[k] ? 1 / Math.sqrt(a[row + k]) : 0;
    for (let j = 0; j <= k; j++) a[row + j] *= inverse;
    for (let i = 0; i < k; i++) {
      const other = i * n;
      const multiple = a[row + i];
      for (let j = 0; j <= i; j++) a[other + j] -= multiple * a[row + j];
    }
  }
}

/**
 * A triangular factor `T'T` of a running scatter matrix, worked out only when it is asked for.
 *
 * At fixed row numbers the scatter matrix is copied, and the rank-one terms after that are noted. The
 * factor is always that of the copy, updated by each noted term. So rounding cannot build up, fitting
 * costs only the noting, and the result is the same to the last bit whenever and however often it is read.
 *
 * Under a half-life, a column that varied once and has since stuck would in the end make the matrix singular. It is
 * factored as if it had variance 1 and no covariances, so that it is only centred and the others are still whitened.
 */
export class RunningFactor {
  readonly #moments: RunningMoments;
  readonly #size: number;
  /** Rows between copies. With more rows than dimensions, factoring a copy costs O(d²) a row. */
  readonly #period: number;
  readonly #factor: Float64Array;
  readonly #terms: Float64Array;
  readonly #scratch: Float64Array;
  /** 1 for each column that is stuck. */
  readonly #stuck: Uint8Array;
  #noted = 0;
  /** How many noted terms the factor includes, or -1 while it is still the plain copy. */
  #applied = -1;
  #definite = false;

  constructor(moments: RunningMoments) {
    const size = moments.mean.length;
    this.#moments = moments;
    this.#size = size;
    this.#period = size + 256;
    this.#factor = new Float64Array(size * size);
    this.#terms = new Float64Array(this.#period * size);
    this.#scratch = new Float64Array(size);
    this.#stuck = new Uint8Array(size);
    this.restart();
  }

  /** Starts again from the scatter matrix as it is now. */
  restart(): void {
    const size = this.#size;
    const factor = this.#factor;
    factor.set(this.#moments.scatter);
    this.#findStuck();
    this.#stuck.forEach((isStuck, k) => {
      for (let j = 0; isStuck && j < size; j++) factor[k * size + j] = factor[j * size + k] = 0;
    });
    this.#noted = 0;
    this.#applied = -1;
  }

  /** Notes the vector whose outer product the scatter matrix has just gained. */
  note(term: Float64Array): void {
    if (this.#moments.n % this.#period === 0 || this.#findStuck()) this.restart();
    else this.#terms.set(term, this.#noted++ * this.#size);
  }

  /** `T` in the lower triangle, or `undefined` while the covariance is not positive definite. */
  current(): Float64Array | undefined {
    if (this.#applied < this.#noted) this.#catchUp();
    return this.#definite ? this.#factor : undefined;
  }

  /** Marks the stuck columns, and returns whether they have changed. */
  #findStuck(): boolean {
    const { decay, divisor, mean, scatter } = this.#moments;
    let hasChanged = false;
    for (let k = 0; decay < 1 && k < this.#size; k++) {
      const squares = scatter[k * this.#size + k];
      const least = Math.max(FADED * FADED, divisor * (FADING_RESOLUTION * mean[k]) ** 2);
      const isStuck = Number(squares > 0 && squares <= least);
      hasChanged ||= isStuck !== this.#stuck[k];
      this.#stuck[k] = isStuck;
    }
    return hasChanged;
  }

  #catchUp(): void {
    const stuck = this.#stuck;
    const size = this.#size;
    const term = this.#scratch;
    const terms = this.#terms;
    const factor = this.#factor;
    const root = Math.sqrt(this.#moments.decay);
    if (this.#applied < 0) factorInPlace(factor, size, term);
    for (let k = Math.max(0, this.#applied); k < this.#noted; k++) {
      for (let j = 0; j < size; j++) term[j] = stuck[j] ? 0 : terms[k * size + j];
      if (root !== 1)
        for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) factor[i * size + j] *= root;
      choleskyUpdate(factor, size, term);
    }
    for (let k = 0; k < size; k++) if (stuck[k]) factor[k * size + k] = Math.sqrt(this.#moments.divisor);
    this.#applied = this.#noted;
    this.#definite = this.#isDefinite();
  }

  /** Whether each column varies, apart from the others, by more than rounding could explain at its own scale. */
  #isDefinite(): boolean {
    const { n, decay, divisor, mean, scatter, ridge } = this.#moments;
    const size = this.#size;
    const factor = this.#factor;
    if (divisor === 0 || (ridge === 0 && n <= size)) return false;
    const resolution = ridge > 0 ? 0 : RESOLUTION * Math.sqrt(divisor);
    let safe = true;
    for (let k = 0; k < size; k++) {
      if (this.#stuck[k]) continue;
      const pivot = factor[k * size + k];
      if (pivot <= Math.max(1e-150, resolution * Math.abs(mean[k]))) return false;
      if (pivot * pivot < SAFE * scatter[k * size + k]) safe = false;
    }
    if (safe) return true;
    // A pivot alone can mislead: that of a small difference of two large columns carries their rounding.
    // One solve estimates the inverse of the correlation matrix, which shows it.
    const probe = this.#scratch;
    for (let k = 0; k < size; k++) probe[k] = 1 + k / size;
    solveLower(factor, size, probe);
    // Rounding in the sums and in the mean grows like a random walk over the rows that still count.
    const walk = Math.sqrt(Math.min(n, 1 / (1 - decay)));
    for (let k = 0; k < size; k++) {
      const ofSum = 4 * Number.EPSILON * (size + walk) * scatter[k * size + k];
      const ofMean = resolution * mean[k] * (1 + walk / 4);
      if (!this.#stuck[k] && !(probe[k] * probe[k] * (ofSum + ofMean * ofMean) < 1)) return false;
    }
    return true;
  }
}
