import { type Factor, tabulate } from "@w/core/internal";

const MOST_ITERATIONS = 1000;

/** A group of columns: an indicator for each level of a factor, each times `values` where those are given. */
export interface ColumnGroup extends Factor {
  readonly values?: Float64Array;
}

function times(values: Float64Array, by: Float64Array | undefined): Float64Array {
  return by ? values.map((value, i) => value * by[i]) : values;
}

function squares(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** One group's part of each row's fitted value. */
export function termOf({ codes, values }: ColumnGroup, coefficients: Float64Array): Float64Array {
  const term = new Float64Array(codes.length);
  for (let i = 0; i < term.length; i++) term[i] = coefficients[codes[i]];
  return times(term, values);
}

/**
 * Coefficients for each group whose terms add up to `y`, to within `tolerance` in every row; or `undefined`
 * if none are found. Conjugate gradients on the normal equations need no matrix, so levels may be many.
 */
export function fitExactly(
  groups: readonly ColumnGroup[],
  y: Float64Array,
  tolerance: number,
): Float64Array[] | undefined {
  const ones = new Float64Array(y.length).fill(1);
  const sums = (group: ColumnGroup, values: Float64Array): Float64Array =>
    tabulate([group], times(values, group.values))[0];
  const norms = groups.map((group) => sums(group, group.values ?? ones).map((sum) => Math.sqrt(sum) || 1));
  const coefficients = groups.map(({ size }) => new Float64Array(size));
  let directions = groups.map(({ size }) => new Float64Array(size));
  const residuals = y.slice();
  let previous = Infinity;

  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    if (residuals.every((residual) => Math.abs(residual) <= tolerance)) return coefficients;
    const gradients = groups.map((group, g) => sums(group, residuals).map((sum, k) => sum / norms[g][k]));
    const size = gradients.reduce((sum, gradient) => sum + squares(gradient), 0);
    // The fit can improve no further but still misses, so there is no exact one.
    if (!(size > 1e-16 * squares(residuals))) return undefined;
    const carried = size / previous;
    directions = directions.map((old, g) =>
      old.map((step, k) => gradients[g][k] / norms[g][k] + carried * step),
    );
    previous = size;

    const change = new Float64Array(y.length);
    groups.forEach((group, g) => {
      termOf(group, directions[g]).forEach((term, i) => (change[i] += term));
    });
    const length = size / squares(change);
    directions.forEach((direction, g) => {
      direction.forEach((step, k) => (coefficients[g][k] += length * step));
    });
    change.forEach((each, i) => (residuals[i] -= length * each));
  }
  return undefined;
}
