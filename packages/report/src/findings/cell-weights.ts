import type { Weighting } from "./weighting.js";

/** For each cell of a binding, its weights over the mean weight: their sum, sum of squares and range. */
export interface CellWeights {
  readonly sums: Float64Array;
  readonly squares: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
}

export function cellWeightsOf({ plan, result: { weights } }: Weighting): CellWeights {
  const { size, ofRow } = plan.binding.cells;
  const [sums, squares] = [new Float64Array(size), new Float64Array(size)];
  const [mins, maxes] = [new Float64Array(size).fill(Infinity), new Float64Array(size).fill(-Infinity)];
  for (let row = 0; row < weights.length; row++) {
    const cell = ofRow ? ofRow[row] : row;
    const weight = weights[row] / plan.meanWeight;
    sums[cell] += weight;
    squares[cell] += weight * weight;
    if (weight < mins[cell]) mins[cell] = weight;
    if (weight > maxes[cell]) maxes[cell] = weight;
  }
  return { sums, squares, mins, maxes };
}
