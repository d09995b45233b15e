import { cholesky, solveLower, solveLowerTransposed, dot, weightedGram } from "@w/linalg";

const MEMORY = 8;

const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, j) => value - b[j]);

/**
 * Anderson's acceleration of a fixed-point iteration. It mixes the last few results in the proportions that make
 * their steps most nearly cancel, since at the fixed point the step is zero.
 */
export class Anderson {
  readonly #importance: Float64Array;
  #history: { readonly result: Float64Array; readonly step: Float64Array }[] = [];

  /** `importance` weighs each coordinate's squared step. */
  constructor(importance: Float64Array) {
    this.#importance = importance;
  }

  forget(): void {
    this.#history = [];
  }

  /** Takes in a step from `start` to `result`, and returns what to add to `result`; nothing after only one step. */
  correction(start: Float64Array, result: Float64Array): Float64Array | undefined {
    const earlier = this.#history.slice(-MEMORY);
    const step = difference(result, start);
    this.#history = [...earlier, { result: result.slice(), step }];
    if (earlier.length === 0) return undefined;

    const changes = earlier.map((each) => difference(step, each.step)).reverse();
    const weighted = step.map((value, j) => value * this.#importance[j]);
    const shares = Float64Array.from(changes, (change) => dot(change, weighted));
    const factor = new Float64Array(shares.length ** 2);
    weightedGram(changes, this.#importance, factor);
    cholesky(factor, shares.length, 1e-12);
    solveLower(factor, shares.length, shares);
    solveLowerTransposed(factor, shares.length, shares);
    shares.reverse();
    return result.map((value, j) =>
      earlier.reduce((sum, each, k) => sum + shares[k] * (each.result[j] - value), 0),
    );
  }
}
