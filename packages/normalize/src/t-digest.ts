import { isRecord } from "./check-input.js";
import { isConstant } from "./rounding.js";
import { damaged } from "./saved-state.js";

interface Centroid {
  m: number;
  c: number;
}

function isCentroid(value: unknown): value is Centroid {
  if (!isRecord(value)) return false;
  return Number.isFinite(value.m) && typeof value.c === "number" && value.c > 0 && value.c < Infinity;
}

/**
 * Which centroids are single values, as far as their weights show: "1" for each that is, and "0" for a pool.
 * Pooling rows of weight 1 leaves more than a quarter of the room full, so fewer centroids were never pooled.
 */
function presumedSingles(centroids: readonly Centroid[], capacity: number): string {
  return centroids.map(({ c }) => Number(c === 1 || 4 * centroids.length <= capacity)).join("");
}

/**
 * Quantiles in fixed memory: sorted values that, once there are too many, are pooled into weighted
 * centroids, smallest in the tails (Dunning and Ertl's t-digest).
 *
 * The usual digest buffers values and pools them whenever it is read or saved, which changes its later
 * answers. This one inserts in order and pools only when full, so the centroids are its whole state.
 *
 * Laid end to end, the weights make a line of ranks. A pool stands at the middle of its stretch. A single value of
 * weight k covers all of its stretch but half a row at each end, as k rows would. Between them the line is straight.
 */
export class TDigest {
  readonly #means: Float64Array;
  readonly #weights: Float64Array;
  /** 1 for each centroid that is a single value, and 0 for a pool. */
  readonly #singles: Uint8Array;
  #size = 0;
  #total = 0;
  /** The weight that counts as one row: 1, or the least weight if that is less. */
  #unit = 1;

  constructor(capacity: number) {
    this.#means = new Float64Array(capacity);
    this.#weights = new Float64Array(capacity);
    this.#singles = new Uint8Array(capacity);
  }

  reset(): void {
    this.#size = this.#total = 0;
    this.#unit = 1;
  }

  add(value: number, weight: number, isSingle = true): void {
    const means = this.#means;
    if (this.#size === means.length) this.#pool();
    let at = 0;
    for (let end = this.#size; at < end;) {
      const middle = (at + end) >>> 1;
      if (means[middle] <= value) at = middle + 1;
      else end = middle;
    }
    means.copyWithin(at + 1, at, this.#size);
    this.#singles.copyWithin(at + 1, at, this.#size);
    this.#weights.copyWithin(at + 1, at, this.#size++);
    means[at] = value;
    this.#weights[at] = weight;
    this.#singles[at] = Number(isSingle);
    this.#total += weight;
    this.#unit = Math.min(this.#unit, weight);
  }

  merge(other: TDigest): void {
    this.#addAll(other.#centroids(), other.#marks());
  }

  /** The quantile `q`, or `NaN` while empty. For unpooled values of equal weight it is NumPy's default method. */
  quantile(q: number): number {
    const means = this.#means;
    const last = this.#size - 1;
    if (last < 0) return NaN;
    // Walk in from the nearer end.
    const way = q > 0.5 ? -1 : 1;
    const far = q > 0.5 ? 0 : last;
    let rest = Math.min(q, 1 - q) * this.#span();
    for (let i = last - far; i !== far; i += way) {
      rest -= this.#covered(i);
      if (rest < 0) return means[i];
      const step = (this.#uncovered(i) + this.#uncovered(i + way)) / 2;
      if (rest < step) return means[i] + (means[i + way] - means[i]) * (rest / step);
      rest -= step;
    }
    return means[far];
  }

  /** The `q` whose quantile is `value`, or the middle of them all. It is 0.5 while empty. */
  rank(value: number): number {
    const means = this.#means;
    const last = this.#size - 1;
    if (last < 0 || isConstant(Math.min(value, means[0]), Math.max(value, means[last]))) return 0.5;
    if (value < means[0]) return 0;
    if (value > means[last]) return 1;
    let i = 0;
    let start = 0;
    let step = 0;
    for (; means[i] < value; i++) {
      step = (this.#uncovered(i) + this.#uncovered(i + 1)) / 2;
      start += this.#covered(i) + step;
    }
    if (means[i] > value) start -= (step * (means[i] - value)) / (means[i] - means[i - 1]);
    let end = means[i] > value ? start : start + this.#covered(i);
    for (; i < last && means[i + 1] === value; i++)
      end += (this.#uncovered(i) + this.#uncovered(i + 1)) / 2 + this.#covered(i + 1);
    return Math.max(0, Math.min((start + end) / 2 / this.#span(), 1));
  }

  /** The layout of Python's fastdigest, which onorm saves. */
  save(): Record<string, unknown> {
    const centroids = this.#centroids();
    const [min, max] = [0, -1].map((end) => centroids.at(end)?.m ?? 0);
    return { max_centroids: this.#means.length, min, max, centroids };
  }

  /** Which centroids are single values, or `null` where that follows from what `save` gives. */
  saveSingles(): string | null {
    const marks = this.#marks();
    return marks === presumedSingles(this.#centroids(), this.#means.length) ? null : marks;
  }

  load(saved: unknown, singles: unknown): void {
    if (!isRecord(saved) || !Array.isArray(saved.centroids) || !saved.centroids.every(isCentroid)) {
      throw damaged("digests", "must hold centroids with finite means and positive weights");
    }
    const centroids = saved.centroids.map(({ m, c }) => ({ m, c })).sort((a, b) => a.m - b.m);
    const { length } = centroids;
    // fastdigest may pool an extreme value, and keeps it on the side. Here it has a centroid of its own.
    for (const [end, extreme] of [
      [centroids.at(0), saved.min],
      [centroids.at(-1), saved.max],
    ] as const) {
      if (!end || end.c <= 1 || typeof extreme !== "number" || !Number.isFinite(extreme)) continue;
      if (end.m === extreme) continue;
      end.m += (end.m - extreme) / --end.c;
      centroids.push({ m: extreme, c: 1 });
    }
    const marks = singles ?? presumedSingles(centroids, centroids.length > length ? 0 : this.#means.length);
    if (typeof marks !== "string" || marks.length !== centroids.length || /[^01]/.test(marks))
      throw damaged("singles", "must have a 0 or a 1 for each centroid");
    this.#addAll(centroids, marks);
  }

  #addAll(centroids: readonly Centroid[], marks: string): void {
    for (const [i, { m, c }] of centroids.entries()) this.add(m, c, marks[i] === "1");
  }

  #marks(): string {
    return this.#singles.subarray(0, this.#size).join("");
  }

  /** The part of a centroid's weight over which the quantile is on its way to a neighbour's value. */
  #uncovered(i: number): number {
    return this.#singles[i] ? this.#unit : this.#weights[i];
  }

  /** The part over which the quantile is its own value. */
  #covered(i: number): number {
    return this.#weights[i] - this.#uncovered(i);
  }

  /** The length of the line of ranks, from the least value to the greatest. */
  #span(): number {
    return Math.max(0, this.#total - (this.#uncovered(0) + this.#uncovered(this.#size - 1)) / 2);
  }

  #centroids(): Centroid[] {
    return Array.from({ length: this.#size }, (_, i) => ({ m: this.#means[i], c: this.#weights[i] }));
  }

  /**
   * Pools neighbours while they span at most a set angle on the scale `asin(2q - 1)`, and leaves the two
   * extremes alone. Any two results in a row span more than that angle, so a quarter of the room is freed.
   */
  #pool(): void {
    const means = this.#means;
    const weights = this.#weights;
    const last = this.#size - 1;
    const total = this.#total;
    const angle = (2 * Math.PI) / (0.75 * means.length - 3);
    let kept = 0;
    let before = weights[0];
    let reach = -1;
    for (let i = 1; i <= last; i++) {
      const weight = weights[i];
      if (i < last && before + weight <= reach) {
        weights[kept] += weight;
        this.#singles[kept] = 0;
        means[kept] = Math.min(means[i], means[kept] + (means[i] - means[kept]) * (weight / weights[kept]));
      } else {
        means[++kept] = means[i];
        weights[kept] = weight;
        this.#singles[kept] = this.#singles[i];
        const end = Math.asin(Math.min(1, (2 * before) / total - 1)) + angle;
        reach = end < Math.PI / 2 ? (total * (1 + Math.sin(end))) / 2 : Infinity;
      }
      before += weight;
    }
    this.#size = kept + 1;
    this.#unit = weights.subarray(0, this.#size).reduce((least, weight) => Math.min(least, weight), 1);
  }
}
