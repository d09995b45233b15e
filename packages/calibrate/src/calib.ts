import type { Issue } from "@w/core";
import { CALIB_OPTIONS, type CalibOptions } from "./calib-options.js";
import { solveTask } from "./calibrate.js";
import { readSample, readTask } from "./calibration-task.js";
import type { MatrixInput } from "./read-matrix.js";

/**
 * The factors `g = F(q * x'λ)` for which `sum(d * g * x) = total`, as R's `sampling::calib` gives them.
 * Costs O(n p²) for n rows and p columns. Throws `WeightingError` where R returns `NULL`.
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
