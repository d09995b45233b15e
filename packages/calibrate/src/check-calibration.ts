import type { Issue } from "@w/core";
import { quote, throwIfErrors } from "@w/core/internal";
import { accurateSum } from "@w/linalg";
import { readSample } from "./calibration-task.js";
import type { MatrixInput } from "./read-matrix.js";
import { invalid, readNumbers } from "./read-numbers.js";

/** The verdict of `checkCalibration`. */
export interface CalibrationCheck {
  /** Whether `value < eps`. `NaN` never passes. */
  readonly result: boolean;
  /** The largest miss relative to its total or, if any total is zero, the largest miss itself. */
  readonly value: number;
  readonly message: string;
}

/**
 * Whether the factors `g` meet the totals, as R's `sampling::checkcalibration` tells. A `g` that is not finite fails.
 *
 * @example
 * ```js
 * import { checkCalibration } from "@w/calibrate";
 *
 * const Xs = [[1, 0], [1, 0], [1, 0], [1, 1]]; // a constant, and being a man
 * console.log(checkCalibration(Xs, [1, 1, 1, 1], [8, 5], [1, 1, 1, 5]).result); // true
 * ```
 */
export function checkCalibration(
  Xs: MatrixInput,
  d: ArrayLike<number>,
  total: ArrayLike<number>,
  g: ArrayLike<number>,
  eps = 1e-6,
): CalibrationCheck {
  const issues: Issue[] = [];
  const { columns, base, targets, perRow } = readSample(Xs, d, total, issues);
  const factors = readNumbers("g", g, undefined, perRow, issues);
  if (typeof eps !== "number" || !(eps > 0))
    issues.push(invalid(`eps is ${quote(eps)}, but must be a number above 0.`));
  throwIfErrors(issues);

  const relative = !targets.includes(0);
  const terms = new Float64Array(base.length);
  const misses = columns.map((column, j) => {
    for (let i = 0; i < terms.length; i++) terms[i] = column[i] * base[i] * factors[i];
    return Math.abs(accurateSum(terms) - targets[j]) / (relative ? Math.abs(targets[j]) : 1);
  });
  const value = misses.reduce((most, miss) => Math.max(most, miss), 0);
  if (value < eps) return { result: true, value, message: "The totals are met." };

  const broken = factors.findIndex((factor) => !Number.isFinite(factor));
  const cause =
    broken >= 0
      ? `g[${broken}] is ${quote(g[broken])}`
      : `total[${misses.findIndex((miss) => Object.is(miss, value))}] is missed by ${value.toPrecision(3)}${relative ? " of itself" : ""}`;
  return { result: false, value, message: `The totals are not met: ${cause}.` };
}
