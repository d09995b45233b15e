import type { Issue } from "@w/core";
import { checkOptions, isRecord, throwIfErrors } from "@w/core/internal";
import { type CalibMethod, readMethod, readStopping } from "./calib-options.js";
import { readMatrix } from "./read-matrix.js";
import { FINITE, type Length, NOT_NEGATIVE, POSITIVE, invalid, readNumbers } from "./read-numbers.js";
import { checkSize } from "./solver/solve.js";

/** The arguments that every calibration function starts with, read. */
interface CalibrationInput {
  readonly columns: readonly Float64Array[];
  readonly base: Float64Array;
  readonly targets: Float64Array;
  /** The lengths that other arguments must have, unless `Xs` itself is malformed. */
  readonly perRow: Length | undefined;
  readonly perColumn: Length | undefined;
}

/** Reads `Xs`, `d` and `total`, adding what is wrong with them to `issues`. */
export function readSample(Xs: unknown, d: unknown, total: unknown, issues: Issue[]): CalibrationInput {
  const columns = readMatrix("Xs", Xs, issues);
  const perRow: Length | undefined = columns && { count: columns[0].length, of: "row" };
  const perColumn: Length | undefined = columns && { count: columns.length, of: "column" };
  const base = readNumbers("d", d, NOT_NEGATIVE, perRow, issues);
  const targets = readNumbers("total", total, FINITE, perColumn, issues);
  return { columns: columns ?? [], base, targets, perRow, perColumn };
}

/** A calibration, checked and ready to solve. */
export interface Task extends CalibrationInput, CalibMethod {
  readonly q: Float64Array | undefined;
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** Reads the options. Throws if they, or anything already in `issues`, are wrong. */
export function readTask(
  sample: CalibrationInput,
  options: unknown,
  known: readonly string[],
  issues: Issue[],
): Task {
  issues.push(...checkOptions(options ?? {}, {}, known));
  const given = isRecord(options) ? options : {};
  const q = given.q === undefined ? undefined : readNumbers("q", given.q, POSITIVE, sample.perRow, issues);
  const task = { ...sample, q, ...readMethod(given, issues), ...readStopping(given, issues) };
  if (sample.base.length > 0 && sample.base.every((weight) => weight === 0)) {
    issues.push(invalid("Every value of d is 0, so there is nothing to calibrate."));
  }
  throwIfErrors(issues);
  checkSize(sample.columns.length);
  return task;
}

/** Factors within the method's range, in place. */
export function clipped(factors: Float64Array, { range }: CalibMethod): Float64Array {
  if (range)
    for (let i = 0; i < factors.length; i++) factors[i] = Math.min(Math.max(factors[i], range[0]), range[1]);
  return factors;
}
