import { regressionSolver, shareInRegression } from "@w/calibrate/internal";
import {
  criticalT,
  kishSize,
  shareInterval,
  simpleVarianceOfMean,
  sum,
  symmetricInterval,
  unanimousInterval,
  withoutNoise,
} from "@w/core/internal";
import type { Cell } from "../exact/cell-counts.js";
import type { Bounds } from "../exact/cell-problem.js";
import type { RakedCells } from "../exact/rake-cells.js";
import type { NumberSummary } from "./cell-answers.js";

/** A weighted share or mean of the rows held, and its sampling error. Shares run from 0 to 1. */
export interface LiveEstimate {
  readonly estimate: number;
  /** It allows for the raking, and is 0 for a figure that the targets fix. */
  readonly standardError: number;
  /** The lower and upper confidence limits. */
  readonly interval: readonly [number, number];
}

/** The rows that have an answer and a weight other than 0. */
interface WeightedBase {
  readonly n: number;
  readonly weight: number;
  readonly effectiveSize: number;
}

/**
 * Estimates from raked cells, linearised as for a table. A row's score is `w (u - fit)`, where `u` is its influence
 * on the mean and `fit` is what the calibration variables explain of it. Both `w` and `fit` are the same for a whole
 * cell, so the sum of squared scores needs only each cell's count, mean and sum of squares.
 */
export class LiveEstimator {
  readonly cells: readonly Cell[];
  readonly #raked: RakedCells;
  /** How much a row of each cell counts in the regression. */
  readonly #shares: readonly number[];
  #solve: ((totals: Float64Array) => void) | undefined;
  readonly #criticalValues = new Map<string, number>();

  constructor(cells: readonly Cell[], raked: RakedCells, bounds: Bounds | undefined) {
    const [low, high] = bounds ?? [0, Infinity];
    this.cells = cells;
    this.#raked = raked;
    this.#shares = raked.weights.map((weight) => shareInRegression(weight, low, high, 1, raked.feasible));
  }

  /** The base, given how many rows of each cell have an answer. */
  base(answered: readonly number[]): WeightedBase {
    let [n, weight, squares] = [0, 0, 0];
    this.#raked.weights.forEach((w, c) => {
      if (w !== 0) n += answered[c];
      weight += w * answered[c];
      squares += w * w * answered[c];
    });
    return { n, weight, effectiveSize: kishSize(weight, squares) };
  }

  /** The share who said yes, given how many of each cell did and how many answered. */
  share(yes: readonly number[], answered: readonly number[], confidence: number): LiveEstimate {
    const summaries = answered.map((count, c) => {
      const offset = count && yes[c] / count;
      return { count, centre: 0, offset, squares: yes[c] * (1 - offset) };
    });
    const { estimate, standardError, margin, base } = this.#linearise(summaries, confidence);
    const isUnanimous = (estimate === 0 || estimate === 1) && sum(yes) === estimate * sum(answered);
    const interval = isUnanimous
      ? unanimousInterval(estimate, base.effectiveSize, confidence)
      : shareInterval(estimate, margin);
    return { estimate, standardError, interval };
  }

  /** The mean of each cell's numbers. */
  mean(summaries: readonly NumberSummary[], confidence: number): LiveEstimate {
    const { estimate, standardError, margin } = this.#linearise(summaries, confidence);
    return { estimate, standardError, interval: symmetricInterval(estimate, margin) };
  }

  #linearise(
    summaries: readonly NumberSummary[],
    confidence: number,
  ): { estimate: number; standardError: number; margin: number; base: WeightedBase } {
    const { weights } = this.#raked;
    const base = this.base(summaries.map(({ count }) => count));
    if (base.n === 0) return { estimate: NaN, standardError: NaN, margin: NaN, base };
    // Measured from one of the answers, large values keep their digits.
    const origin = summaries.find(({ count }, c) => count > 0 && weights[c] !== 0)?.centre ?? 0;
    const means = summaries.map(({ centre, offset }) => centre - origin + offset);
    const mean = sum(summaries.map(({ count }, c) => weights[c] * count * means[c])) / base.weight;
    const fitted = this.#fit(summaries.map(({ count }, c) => count * (means[c] - mean)));

    let [rows, spread, total, squares] = [0, 0, 0, 0];
    summaries.forEach(({ count, squares: within }, c) => {
      const [w, distance, unanswered] = [weights[c], means[c] - mean, this.cells[c].count - count];
      rows += this.cells[c].count;
      spread += w * (within + count * distance ** 2);
      total += w * (count * (distance - fitted[c]) - unanswered * fitted[c]);
      squares += w * w * (within + count * (distance - fitted[c]) ** 2 + unanswered * fitted[c] ** 2);
    });
    const variance = (Math.max(0, squares - total ** 2 / rows) * rows) / (rows - 1) / base.weight ** 2;
    const simple = simpleVarianceOfMean(spread / base.weight, mean, base.n);
    const standardError = rows < 2 ? NaN : Math.sqrt(withoutNoise(variance, simple, mean, base.n));
    const margin = this.#criticalValue(confidence, Math.max(1, base.n - 1)) * standardError;
    return { estimate: origin + mean, standardError, margin, base };
  }

  /** Each cell's fitted value, given the sum of its rows' values. */
  #fit(sums: readonly number[]): Float64Array {
    const fitted = new Float64Array(sums.length);
    const { equations, feasible } = this.#raked;
    if (!equations) return fitted;
    const { problem, totalColumn } = equations;
    this.#solve ??= regressionSolver(
      problem,
      Float64Array.from(this.cells, ({ count }, c) => count * this.#shares[c]),
      feasible ? undefined : (column) => column === totalColumn,
    );
    const coefficients = new Float64Array(problem.design.size);
    problem.design.totals(
      Float64Array.from(sums, (each, c) => each * this.#shares[c]),
      coefficients,
    );
    this.#solve(coefficients);
    problem.design.apply(coefficients, fitted);
    return fitted;
  }

  #criticalValue(confidence: number, degreesOfFreedom: number): number {
    const key = `${confidence} ${degreesOfFreedom}`;
    const t = this.#criticalValues.get(key) ?? criticalT(confidence, degreesOfFreedom);
    this.#criticalValues.set(key, t);
    return t;
  }
}
