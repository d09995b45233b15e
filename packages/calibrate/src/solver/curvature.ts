import { totalAmount } from "@w/core/internal";
import { cholesky, dot, solveLower, solveLowerTransposed } from "@w/linalg";
import type { Problem } from "./problem.js";
import { type WeightedUnits, isWorthSampling, sampleUnits, unitsWithWeight } from "./sample-units.js";

interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly product: number;
  /** Scratch space for the two-loop recursion. */
  part: number;
}

const MOST_SECANTS = 40;
/** A sample may lack the few units that tell two columns apart. This is about what one of its units adds to a column. */
const SAMPLE_DAMPING = 3e-4;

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
  readonly #isDense: boolean;
  /** Cholesky's factor, or the Hessian's diagonal if that is all that is kept. */
  readonly #factor: Float64Array;
  #baseTotal: number | undefined;
  #secants: Secant[] = [];

  /** Unless `isDense`, only the diagonal is built and the rest is left to the updates. That needs a design of levels. */
  constructor(problem: Problem, isDense = true) {
    const { size, units, gramCost } = problem.design;
    this.#problem = problem;
    this.#isDense = isDense;
    this.#factor = new Float64Array(isDense ? size * size : size);
    this.diagonal = new Float64Array(size);
    this.isCostly = units * size > 1e5 && gramCost + (size * size) / units > 6;
  }

  /**
   * Builds and factors the Hessian. `damping` keeps it definite where columns are redundant or all clipped. If
   * `isRough`, a sample of the units will do.
   */
  rebuild(slopes: Float64Array, damping: number, isRough: boolean): void {
    const { design } = this.#problem;
    let units: WeightedUnits = { design, weights: slopes };
    if (this.#isDense && isWorthSampling(design)) {
      if (isRough) design.totals(slopes, this.diagonal);
      units = isRough ? sampleUnits(design, slopes, this.diagonal) : unitsWithWeight(units);
    }
    this.buildFrom(units, damping);
  }

  /** The same from units that stand for the problem's, with their slopes as weights. */
  buildFrom({ design, weights, isSample }: WeightedUnits, damping: number): void {
    const { softness, scales, base } = this.#problem;
    const [factor, size] = [this.#factor, design.size];
    if (this.#isDense) design.gram(weights, factor.fill(0));
    else design.totals(weights, factor);
    const baseTotal = (this.#baseTotal ??= totalAmount(isSample ? weights : base) || 1);
    for (let j = 0, stride = this.#isDense ? size + 1 : 1; j < size; j++) {
      // Damping is a multiple of the entry, so that a column's units do not matter. An entry near 0 counts as
      // small instead, judged by the column's scale and the total base weight.
      const entry = factor[j * stride];
      const damped = damping * Math.max((1e-3 * scales[j] ** 2) / baseTotal, entry);
      this.diagonal[j] = (softness?.[j] ?? 0) + damped + (isSample ? SAMPLE_DAMPING * entry : 0);
      factor[j * stride] += this.diagonal[j];
    }
    if (this.#isDense) cholesky(factor, size);
    this.#secants = [];
  }

  /** Records a step and the gradient before and after it, for the BFGS update. */
  learn(step: Float64Array, before: Float64Array, after: Float64Array): void {
    const change = after.slice();
    addScaled(change, -1, before);
    const product = dot(step, change);
    if (product > 0) this.#secants.push({ step, change, product, part: 0 });
    if (this.#secants.length > MOST_SECANTS) this.#secants.shift();
  }

  /** Newton's step against `gradient`, by the two-loop recursion around the factored matrix. */
  step(gradient: Float64Array): Float64Array {
    const secants = this.#secants;
    const factor = this.#factor;
    const size = gradient.length;
    const result = new Float64Array(size);
    addScaled(result, -1, gradient);
    for (let k = secants.length - 1; k >= 0; k--) {
      const secant = secants[k];
      secant.part = dot(secant.step, result) / secant.product;
      addScaled(result, -secant.part, secant.change);
    }
    if (this.#isDense) {
      solveLower(factor, size, result);
      solveLowerTransposed(factor, size, result);
    } else {
      for (let j = 0; j < size; j++) result[j] /= factor[j];
    }
    for (const { step, change, product, part } of secants)
      addScaled(result, part - dot(change, result) / product, step);
    return result;
  }
}
