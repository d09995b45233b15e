import type { Issue } from "@w/core";
import { countOf, findRows, isRecord, issue, option } from "@w/core/internal";
import { CALIB_OPTIONS, type CalibOptions } from "./calib-options.js";
import { infeasibleCalibration } from "./infeasible-calibration.js";
import { notConverged } from "./solver/not-converged.js";
import { type Task, clipped, readSample, readTask } from "./calibration-task.js";
import { denseDesign } from "./design/dense-design.js";
import type { MatrixInput } from "./read-matrix.js";
import { type NumberRule, readNumbers } from "./read-numbers.js";
import { solveWithin } from "./solver/solve-within.js";
import { problemOf } from "./task-problem.js";

/** The options of `calibrate`. */
export interface CalibrateOptions extends CalibOptions {
  /**
   * For each total, the cost `c` of missing it: `c * miss^2 / 2` is added to the distance from the base
   * weights. `Infinity`, the default, means that the total is exact, and 0 that it is ignored.
   */
  readonly costs?: ArrayLike<number>;
  /** The largest relative gap allowed on an exact total. 1e-10 by default. */
  readonly tolerance?: number;
}

/** The outcome of `calibrate`. */
export interface Calibration {
  /** The calibrated weights, `d * g`. */
  readonly weights: Float64Array;
  /** The factors `F(q * x'λ)`. */
  readonly g: Float64Array;
  /** `λ`. Where columns are redundant, it is one of many that give the same weights. */
  readonly multipliers: Float64Array;
  /** `Xs' weights - total`, in each total's own units. */
  readonly gaps: Float64Array;
  readonly iterations: number;
  /** Warnings, such as of negative weights. */
  readonly issues: readonly Issue[];
}

const COST: NumberRule = { wanted: "a number that is not negative", least: 0, most: Infinity };

/** Solves a task, or throws the reason why not. */
export function solveTask(
  task: Task,
  costs?: Float64Array,
): Pick<Calibration, "g" | "multipliers" | "iterations"> {
  const used = task.columns.map((_, j) => j).filter((j) => !costs || Number.isFinite(1 / costs[j]));
  const exact = used.filter((j) => !costs || costs[j] === Infinity);
  const columns = used.map((j) => task.columns[j]);
  const problem = problemOf({ ...task, columns, targets: Float64Array.from(used, (j) => task.targets[j]) });
  const { rescalings } = problem;
  const softness =
    costs && exact.length < used.length
      ? Float64Array.from(used, (j, k) => (rescalings[k] / costs[j]) * rescalings[k])
      : undefined;

  const solution = solveWithin({ ...problem, softness }, task);
  if (solution.status === "infeasible") throw infeasibleCalibration(task, exact);
  if (solution.status === "stalled") {
    throw notConverged(
      solution.iterations,
      solution.maxGap,
      task.tolerance,
      `Raise ${option("maxIterations")}, or drop columns that nearly repeat others.`,
    );
  }
  const multipliers = new Float64Array(task.columns.length);
  used.forEach((j, k) => (multipliers[j] = solution.multipliers[k] * rescalings[k]));
  return { g: clipped(solution.factors, task), multipliers, iterations: solution.iterations };
}

function warning(
  issueType: string,
  weights: Float64Array,
  isOdd: (row: number) => boolean,
  details: string,
): Issue[] {
  const { rows, count } = findRows(weights.length, isOdd);
  return count === 0
    ? []
    : [issue("warning", issueType, `${countOf(count, "weight is", "weights are")} ${details}`, { rows })];
}

/**
 * Calibrates as `calib` does, also takes soft totals, and returns the whole solution. Throws
 * `WeightingError`: "infeasible" with a smallest set of totals in conflict, or "not-converged".
 *
 * @example
 * ```js
 * import { calibrate } from "@w/calibrate";
 *
 * const Xs = [[1, 0], [1, 0], [1, 0], [1, 1]]; // a constant, and being a man
 * const { weights } = calibrate(Xs, [2, 2, 2, 2], [8, 5], { method: "linear" });
 * console.log(weights[0].toFixed(2), weights[3].toFixed(2)); // 1.00 5.00
 * ```
 */
export function calibrate(
  Xs: MatrixInput,
  d: ArrayLike<number>,
  total: ArrayLike<number>,
  options: CalibrateOptions,
): Calibration {
  const errors: Issue[] = [];
  const sample = readSample(Xs, d, total, errors);
  const given: unknown = isRecord(options) ? options.costs : undefined;
  const costs = given === undefined ? undefined : readNumbers("costs", given, COST, sample.perColumn, errors);
  const task = readTask(sample, options, [...CALIB_OPTIONS, "costs", "tolerance"], errors);

  const solved = solveTask(task, costs);
  const weights = solved.g.map((factor, i) => factor * task.base[i]);
  const totals = new Float64Array(task.targets.length);
  denseDesign(task.columns, weights.length).totals(weights, totals);
  const issues = [
    ...warning(
      "negative-weights",
      weights,
      (i) => weights[i] < 0,
      `negative. ${option("method", "raking")} gives none.`,
    ),
    ...warning(
      "zero-weights",
      weights,
      (i) => weights[i] === 0 && task.base[i] > 0,
      "pushed to 0 to meet the totals.",
    ),
  ];
  return { weights, ...solved, gaps: totals.map((reached, j) => reached - task.targets[j]), issues };
}
