import type { Issue } from "@w/core";
import { CALIB_OPTIONS, type CalibOptions } from "./calib-options.js";
import { solveTask } from "./calibrate.js";
import { readSample, readTask } from "./calibration-task.js";
import type { MatrixInput } from "./read-matrix.js";

/**
 * The factors `g = F(q * x'λ)` for which `sum(d * g * x) = total`, as R's `sampling::calib` gives them.
 * Costs O(n p²) for n rows and p columns. Throws `WeightingError` where R returns `NULL`.
 *
 * @example
 * ```js
 * import { calib } from "@w/calibrate";
 *
 * const Xs = [[1, 0], [1, 0], [1, 0], [1, 1]]; // a constant, and being a man
 * const g = calib(Xs, [1, 1, 1, 1], [8, 5], { method: "raking" }); // 8 people, of whom 5 are men
 * console.log(g[0].toFixed(2), g[3].toFixed(2)); // 1.00 5.00
 * ```
 */
export function calib(
  Xs: MatrixInput,
  d: ArrayLike<number>,
  total: ArrayLike<number>,
  options: CalibOptions,
): Float64Array {
  const issues: Issue[] = [];
  return solveTask(readTask(readSample(Xs, d, total, issues), options, CALIB_OPTIONS, issues)).g;
}
