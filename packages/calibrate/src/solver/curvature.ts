import { cholesky, dot, solveLower, solveLowerTransposed } from "@w/linalg";
import type { Problem } from "./problem.js";

interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly product: number;
}

function addScaled(vector: Float64Array, times: number, other: Float64Array): void {
  for (let j = 0; j < vector.length; j++) vector[j] += times * other[j];
}

/**
 * The dual's Hessian, `X' diag(slopes) X` plus a diagonal, factored. Between rebuilds it learns from
 * each step by BFGS updates, which cost next to nothing beside a Gram matrix.
 */
export class Curvature {
  /** What was added to the diagonal: each total's softness, and its damping. */
  readonly diagonal: Float64Array;
  /** Whether a rebuild costs so much more than a step that it is worth putting off. */
  readonly isCostly: boolean;
  readonly #problem: Problem;
  readonly #factor: Float64Array;
  /**
   * The typical size of each column's diagonal entry. Damping is a multiple of it, so that a column's units do
   * not matter.
   */
  readonly #sizes: Float64Array;
  #secants: Secant[] = [];

  constructor(problem: Problem) {
    const { size, units, gramCost } = problem.design;
    this.#problem = problem;
    this.#factor = new Float64Array(size * size);
    this.#sizes = new Float64Array(size);
    this.diagonal = new Float64Array(size);
    this.isCostly = units * size > 1e5 && gramCost + (size * size) / units > 6;
  }

  /** Builds and factors the Hessian. `damping` keeps it definite where columns are redundant or all clipped. */
  rebuild(slopes: Float64Array, damping: number): void {
    const { design, softness, scales, base } = this.#problem;
    const [factor, sizes, size] = [this.#factor, this.#sizes, design.size];
    design.gram(slopes, factor.fill(0));
    let baseTotal: number | undefined;
    for (let j = 0; j < size; j++) {
      // A column whose entry is 0 gets a small size instead, estimated from its scale and the total base weight.
      if (sizes[j] === 0)
        sizes[j] = (1e-3 * scales[j] ** 2) / (baseTotal ??= base.reduce((a, b) => a + b, 0) || 1);
      this.diagonal[j] = (softness?.[j] ?? 0) + damping * Math.max(sizes[j], factor[j * size + j]);
      factor[j * size + j] += this.diagonal[j];
    }
    cholesky(factor, size);
    this.#secants = [];
  }

  /** Records a step and the change in the gradient over it, for the BFGS update. */
  learn(step: Float64Array, change: Float64Array): void {
    const product = dot(step, change);
    if (product > 0) this.#secants.push({ step, change, product });
  }

  /** Newton's step against `gradient`, by the two-loop recursion around the factored matrix. */
  step(gradient: Float64Array): Float64Array {
    const result = gradient.map((value) => -value);
    const parts = this.#secants.toReversed().map(({ step, change, product }) => {
      const part = dot(step, result) / product;
      addScaled(result, -part, change);
      return part;
    });
    solveLower(this.#factor, result.length, result);
    solveLowerTransposed(this.#factor, result.length, result);
    this.#secants.forEach(({ step, change, product }, k) => {
      addScaled(result, parts[parts.length - 1 - k] - dot(change, result) / product, step);
    });
    return result;
  }
}
