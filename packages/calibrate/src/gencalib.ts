import type { Issue } from "@w/core";
import { accurateSum } from "@w/linalg";
import { CALIB_OPTIONS, type CalibOptions } from "./calib-options.js";
import { infeasibleCalibration } from "./infeasible-calibration.js";
import { notConverged } from "./solver/not-converged.js";
import { clipped, readSample, readTask } from "./calibration-task.js";
import { denseDesign } from "./design/dense-design.js";
import { type MatrixInput, readMatrix } from "./read-matrix.js";
import { invalid } from "./read-numbers.js";
import { instrumentedNewton } from "./solver/instrumented-newton.js";
import { solve } from "./solver/solve.js";
import { aiming } from "./solver/solve-within.js";
import { magnitude, problemOf } from "./task-problem.js";

const shapeOf = (columns: readonly Float64Array[]): string => `${columns[0].length} by ${columns.length}`;

/**
 * The factors `g = F(q * z'λ)` for which `sum(d * g * x) = total`, as R's `sampling::gencalib` gives
 * them. `Zs` has the shape of `Xs`. Throws "infeasible" where no factors in the method's range meet
 * the totals, and "not-converged" where some do but none of this form was found.
 *
 * @example
 * ```js
 * import { gencalib } from "@w/calibrate";
 *
 * // g = 1 + λz, and g1 + g2 = 5, so λ = 1.
 * const g = gencalib([[1], [1]], [[1], [2]], [1, 1], [5], { method: "linear" });
 * console.log(g[0].toFixed(2), g[1].toFixed(2)); // 2.00 3.00
 * ```
 */
export function gencalib(
  Xs: MatrixInput,
  Zs: MatrixInput,
  d: ArrayLike<number>,
  total: ArrayLike<number>,
  options: CalibOptions,
): Float64Array {
  const issues: Issue[] = [];
  const sample = readSample(Xs, d, total, issues);
  const columns = readMatrix("Zs", Zs, issues) ?? [];
  if (columns.length > 0 && sample.perRow && shapeOf(columns) !== shapeOf(sample.columns)) {
    issues.push(
      invalid(`Zs is ${shapeOf(columns)}, but must have the shape of Xs, ${shapeOf(sample.columns)}.`),
    );
  }
  const task = readTask(sample, options, CALIB_OPTIONS, issues);

  const problem = problemOf(task);
  const baseTotal = accurateSum(task.base);
  const scales = Float64Array.from(columns, (column) => magnitude(column, task.base) / baseTotal || 1);
  const instruments = { design: denseDesign(columns, task.base.length), columns, scales };
  const { factors, maxGap, iterations } = instrumentedNewton(problem, instruments, aiming(task));
  if (maxGap <= task.tolerance) return clipped(factors, task);

  if (solve(problem, aiming(task)).proof)
    throw infeasibleCalibration(
      task,
      task.columns.map((_, j) => j),
    );
  throw notConverged(
    iterations,
    maxGap,
    task.tolerance,
    "Check that the columns of Zs are related to those of Xs, or widen any bounds.",
  );
}
