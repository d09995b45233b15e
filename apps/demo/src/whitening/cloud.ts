import { MultivariateNormalizer } from "@w/normalize";
import { randomLcg, randomNormal } from "d3-random";

export type CloudPoint = readonly [number, number];

const SHOWN = 320;
/** The spread along the cloud and across it. */
const [LONG, SHORT] = [1.7, 0.4];
/** Enough of the past to teach a normaliser with another half-life, all but exactly, what this one knows. */
const MOST_KEPT = 50_000;

const pointOf = ([x, y]: Float64Array): CloudPoint => [x, y];

/** Points made exactly round, so that any shape seen in them is the normaliser's error and not the sample's. */
function roundSample(normal: () => number): CloudPoint[] {
  const points = Array.from({ length: SHOWN }, () => [normal(), normal()]);
  const rounder = new MultivariateNormalizer(2);
  rounder.partialFitBatch(points);
  return points.map((point) => pointOf(rounder.transform(point)));
}

/** A seeded stream of correlated points whose direction and centre drift, and a normaliser that learns it. */
export class Cloud {
  rows = 0;
  readonly #normal = randomNormal.source(randomLcg(0.7))();
  readonly #sample = roundSample(this.#normal);
  #past: CloudPoint[] = [];
  #turn = 0;
  #normalizer: MultivariateNormalizer;

  /** @param halfLife In rows, or `Infinity` never to forget. */
  constructor(halfLife: number) {
    this.#normalizer = this.#taught(halfLife);
  }

  /** A sample of the stream as it is now. Each point keeps its place in the list as the stream drifts. */
  get points(): CloudPoint[] {
    return this.#sample.map((point) => this.#placed(point));
  }

  whiten(point: CloudPoint): CloudPoint {
    return pointOf(this.#normalizer.transform(point));
  }

  /** The point that whitens to this one. */
  restore(point: CloudPoint): CloudPoint {
    return pointOf(this.#normalizer.inverseTransform(point));
  }

  /** Learns from so many more rows, while the stream turns by `drift` radians a row. */
  advance(count: number, drift: number): void {
    for (let k = 0; k < count; k++) {
      this.#turn += drift;
      const point = this.#placed([this.#normal(), this.#normal()]);
      this.#normalizer.partialFit(point);
      this.#past.push(point);
    }
    this.rows += count;
    if (this.#past.length > 2 * MOST_KEPT) this.#past = this.#past.slice(-MOST_KEPT);
  }

  setHalfLife(halfLife: number): void {
    this.#normalizer = this.#taught(halfLife);
  }

  #taught(halfLife: number): MultivariateNormalizer {
    const normalizer = new MultivariateNormalizer(2, halfLife < Infinity ? { halfLife } : {});
    normalizer.partialFitBatch(this.#past);
    return normalizer;
  }

  #placed([along, across]: CloudPoint): CloudPoint {
    const [cos, sin] = [Math.cos(0.7 + this.#turn), Math.sin(0.7 + this.#turn)];
    const [x, y] = [0.8 * Math.cos(this.#turn), 0.8 * Math.sin(2 * this.#turn)];
    return [x + LONG * along * cos - SHORT * across * sin, y + LONG * along * sin + SHORT * across * cos];
  }
}
