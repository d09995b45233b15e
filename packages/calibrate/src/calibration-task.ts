import type { Issue } from "@w/core";
import { isRecord, throwIfErrors, unknownOptions } from "@w/core/internal";
import { accurateSum } from "@w/linalg";
import { type Method, readMethod, readStopping } from "./calib-options.js";
import { denseDesign } from "./design/dense-design.js";
import { readMatrix } from "./read-matrix.js";
import { FINITE, type Length, NOT_NEGATIVE, POSITIVE, invalid, readNumbers } from "./read-numbers.js";
import { raking } from "./solver/distance.js";
import { type Problem, UNBOUNDED_MASS } from "./solver/problem.js";
import { checkSize } from "./solver/solve.js";

/** The arguments that every calibration function starts with, read. */
export interface Sample {
  readonly columns: readonly Float64Array[];
  readonly base: Float64Array;
  readonly targets: Float64Array;
  /** The lengths that other arguments must have, unless `Xs` itself is malformed. */
  readonly perRow: Length | undefined;
  readonly perColumn: Length | undefined;
}

/** Reads `Xs`, `d` and `total`, adding what is wrong with them to `issues`. */
export function readSample(Xs: unknown, d: unknown, total: unknown, issues: Issue[]): Sample {
  const columns = readMatrix("Xs", Xs, issues);
  const perRow: Length | undefined = columns && { count: columns[0].length, of: "row" };
  const perColumn: Length | undefined = columns && { count: columns.length, of: "column" };
  const base = readNumbers("d", d, NOT_NEGATIVE, perRow, issues);
  const targets = readNumbers("total", total, FINITE, perColumn, issues);
  return { columns: columns ?? [], base, targets, perRow, perColumn };
}

/** A calibration, checked and ready to solve. */
export interface Task extends Sample, Method {
  readonly q: Float64Array | undefined;
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** Reads the options. Throws if they, or anything already in `issues`, are wrong. */
export function readTask(sample: Sample, options: unknown, known: readonly string[], issues: Issue[]): Task {
  issues.push(...unknownOptions(options ?? {}, known));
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

/** `sum(base · |column|)`: the size of what adds up to a total, and so of its rounding. */
export function magnitude(column: Float64Array, base: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < column.length; i++) sum += base[i] * Math.abs(column[i]);
  return sum;
}

/** The task as the solver takes it. A gap is relative to its total or, if larger, to a hundredth of the size of the terms that make it. */
export function problemOf({ columns, base, targets, distance, range, q }: Task): Problem {
  const magnitudes = Float64Array.from(columns, (column) => magnitude(column, base));
  const growth =
    magnitudes.reduce((most, size, j) => Math.max(most, size > 0 ? Math.abs(targets[j]) / size : 0), 0) || 1;
  // However small the weights, 1 + u keeps only the digits of 1.
  const shrinkage = Math.min(1, Math.max(growth, distance === raking ? 0 : 1e-2));
  const scales = magnitudes.map((size, j) => Math.max(Math.abs(targets[j]), 0.01 * size * shrinkage) || 1);
  const times = (bound: number): Float64Array => base.map((weight) => (weight === 0 ? 0 : weight * bound));
  return {
    design: denseDesign(columns, base.length),
    distance,
    base,
    q,
    bounds: range && { lower: times(range[0]), upper: times(range[1]) },
    targets,
    scales,
    mass: UNBOUNDED_MASS * Math.max(growth, 1) * accurateSum(base),
  };
}

/** Factors within the method's range, in place. */
export function clipped(factors: Float64Array, { range }: Method): Float64Array {
  if (range)
    for (let i = 0; i < factors.length; i++) factors[i] = Math.min(Math.max(factors[i], range[0]), range[1]);
  return factors;
}
