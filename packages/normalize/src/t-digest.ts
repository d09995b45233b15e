import { isRecord } from "./check-input.js";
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
 * Quantiles in fixed memory: sorted values that, once there are too many, are pooled into weighted
 * centroids, smallest in the tails (Dunning and Ertl's t-digest).
 *
 * The usual digest buffers values and pools them whenever it is read or saved, which changes its later
 * answers. This one inserts in order and pools only when full, so the centroids are its whole state.
 */
export class TDigest {
  readonly #means: Float64Array;
  readonly #weights: Float64Array;
  #size = 0;
  #total = 0;

  constructor(capacity: number) {
    this.#means = new Float64Array(capacity);
    this.#weights = new Float64Array(capacity);
  }

  reset(): void {
    this.#size = this.#total = 0;
  }

  add(value: number, weight: number): void {
    const means = this.#means;
    if (this.#size === means.length) this.#pool();
    let at = 0;
    for (let end = this.#size; at < end;) {
      const middle = (at + end) >>> 1;
      if (means[middle] <= value) at = middle + 1;
      else end = middle;
    }
    means.copyWithin(at + 1, at, this.#size);
    this.#weights.copyWithin(at + 1, at, this.#size++);
    means[at] = value;
    this.#weights[at] = weight;
    this.#total += weight;
  }

  merge(other: TDigest): void {
    for (const { m, c } of other.#centroids()) this.add(m, c);
  }

  /**
   * The quantile `q`, or `NaN` while empty. It interpolates between the centroids' midpoints, which for
   * unpooled values of equal weight is NumPy's default method.
   */
  quantile(q: number): number {
    const means = this.#means;
    const weights = this.#weights;
    const last = this.#size - 1;
    if (last < 0) return NaN;
    // Walk in from the nearer end.
    const way = q > 0.5 ? -1 : 1;
    const far = q > 0.5 ? 0 : last;
    let rest = Math.min(q, 1 - q) * Math.max(0, this.#total - (weights[0] + weights[last]) / 2);
    for (let i = last - far; i !== far; i += way) {
      const step = (weights[i] + weights[i + way]) / 2;
      if (rest < step) return means[i] + (means[i + way] - means[i]) * (rest / step);
      rest -= step;
    }
    return means[far];
  }

  /** The layout of Python's fastdigest, which onorm saves. */
  save(): Record<string, unknown> {
    const centroids = this.#centroids();
    const [min, max] = [0, -1].map((end) => centroids.at(end)?.m ?? 0);
    return { max_centroids: this.#means.length, min, max, centroids };
  }

  load(saved: unknown): void {
    if (!isRecord(saved) || !Array.isArray(saved.centroids) || !saved.centroids.every(isCentroid)) {
      throw damaged("digests", "must hold centroids with finite means and positive weights");
    }
    const centroids = saved.centroids.map(({ m, c }) => ({ m, c })).sort((a, b) => a.m - b.m);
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
    for (const { m, c } of centroids) this.add(m, c);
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
        means[kept] = Math.min(means[i], means[kept] + (means[i] - means[kept]) * (weight / weights[kept]));
      } else {
        means[++kept] = means[i];
        weights[kept] = weight;
        const end = Math.asin(Math.min(1, (2 * before) / total - 1)) + angle;
        reach = end < Math.PI / 2 ? (total * (1 + Math.sin(end))) / 2 : Infinity;
      }
      before += weight;
    }
    this.#size = kept + 1;
  }
}
