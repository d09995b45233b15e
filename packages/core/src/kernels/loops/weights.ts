import type { Float, Floats, Int } from "./types.js";

/** `out[i] = a[i] * b[i]`. */
export function multiply(count: Int, a: Floats, b: Floats, out: Floats): void {
  for (let i = 0; i < count; i++) out[i] = a[i] * b[i];
}

/** `factors[i] = weights[i] / base[i]`, or 0 where the base is. */
export function divide(count: Int, weights: Floats, base: Floats, factors: Floats): void {
  for (let i = 0; i < count; i++) factors[i] = base[i] > 0 ? weights[i] / base[i] : 0;
}

/** Adds to `soFar` the number of weights that are at most `factor` times a base weight above 0. */
export function countLowWeights(count: Int, weights: Floats, base: Floats, factor: Float, soFar: Int): Int {
  let found = soFar;
  for (let i = 0; i < count; i++) if (weights[i] <= factor * base[i] && base[i] > 0) found++;
  return found;
}

/**
 * Adds weights that each stand for so many `people` to five `figures`: the least weight, the greatest, the people,
 * and the sums over them of `weight * unit` and of its square. A weight that stands for nobody counts nowhere.
 */
export function summarize(count: Int, weights: Floats, people: Floats, unit: Float, figures: Floats): void {
  let least = figures[0];
  let greatest = figures[1];
  let all = figures[2];
  let sum = figures[3];
  let squares = figures[4];
  for (let i = 0; i < count; i++) {
    const own = people[i];
    if (own === 0) continue;
    const weight = weights[i];
    if (weight < least) least = weight;
    if (weight > greatest) greatest = weight;
    const scaled = weight * unit;
    all += own;
    sum += own * scaled;
    squares += own * scaled * scaled;
  }
  figures[0] = least;
  figures[1] = greatest;
  figures[2] = all;
  figures[3] = sum;
  figures[4] = squares;
}
