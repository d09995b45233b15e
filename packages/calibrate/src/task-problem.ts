import { accurateSum, dot } from "@w/linalg";
import type { Task } from "./calibration-task.js";
import { denseDesign } from "./design/dense-design.js";
import { boundsOf, scaled } from "./solver/bounds.js";
import { raking } from "./solver/distance.js";
import { type Problem, UNBOUNDED_MASS } from "./solver/problem.js";

/** A task as the solver takes it. */
interface TaskProblem extends Problem {
  /** What each column, and its total, was multiplied by. */
  readonly rescalings: Float64Array;
}

/** `sum(base · |column|)`: the size of what adds up to a total, and so of its rounding. */
export function magnitude(column: Float64Array, base: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < column.length; i++) sum += base[i] * Math.abs(column[i]);
  return sum;
}

/** A power of two for a column whose squares would overflow or underflow; for any other, 1. */
function rescaling(typicalValue: number): number {
  const exponent = Math.round(Math.log2(typicalValue));
  return Math.abs(exponent) > 200 && Math.abs(exponent) < 1023 ? 2 ** -exponent : 1;
}

/** Roughly what the base weights must be multiplied by, given each total over its magnitude. */
function typicalFactor(
  { columns, base, distance }: Task,
  magnitudes: Float64Array,
  ratios: Float64Array,
): number {
  const most = Math.max(...ratios) || 1;
  // However small the weights, 1 + u keeps only the digits of 1.
  if (most < 2) return Math.min(1, Math.max(most, distance === raking ? 0 : 1e-2));
  // Where a column's values have one sign, its ratio is a mean of the factors. The least of those errs on the strict side.
  const means = ratios.filter(
    (ratio, j) => ratio > 0 && Math.abs(dot(columns[j], base)) > 0.99 * magnitudes[j],
  );
  return Math.max(1, Math.min(most, ...means));
}

/** A gap is relative to its total or, if larger, to a hundredth of the size of the terms that make it. */
export function problemOf(task: Task): TaskProblem {
  const { base, distance, range, q } = task;
  const baseTotal = accurateSum(base);
  const magnitudes = Float64Array.from(task.columns, (column) => magnitude(column, base));
  const ratios = magnitudes.map((size, j) => (size > 0 ? Math.abs(task.targets[j]) / size : 0));
  const factor = typicalFactor(task, magnitudes, ratios);
  const rescalings = magnitudes.map((size) => rescaling(size / baseTotal));
  const columns = task.columns.map((column, j) =>
    rescalings[j] === 1 ? column : scaled(column, rescalings[j]),
  );
  const targets = task.targets.map((target, j) => target * rescalings[j]);
  return {
    design: denseDesign(columns, base.length),
    distance,
    base,
    q,
    bounds: range && boundsOf(base, range),
    targets,
    scales: magnitudes.map(
      (size, j) => Math.max(Math.abs(targets[j]), 0.01 * size * rescalings[j] * factor) || 1,
    ),
    mass: UNBOUNDED_MASS * Math.max(1, ...ratios) * baseTotal,
    rescalings,
  };
}
