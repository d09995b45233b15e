import { respondentsByRow } from "@w/rim/internal";
import type { RakedTable } from "./weighting.js";

/** For each cell of a binding, its respondents and their weights over the mean weight: the sum, sum of squares and range. */
export interface CellWeights {
  readonly counts: Float64Array;
  readonly sums: Float64Array;
  readonly squares: Float64Array;
  readonly mins: Float64Array;
  readonly maxes: Float64Array;
}

export function cellWeightsOf({ plan, result: { weights } }: RakedTable): CellWeights {
  const { size, ofRow } = plan.binding.cells;
  const [counts, sums, squares] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const [mins, maxes] = [new Float64Array(size).fill(Infinity), new Float64Array(size).fill(-Infinity)];
  const respondents = respondentsByRow(plan);
  for (let row = 0; row < weights.length; row++) {
    if (respondents?.[row] === 0) continue;
    const cell = ofRow ? ofRow[row] : row;
    const weight = weights[row] / plan.meanWeight;
    counts[cell]++;
    sums[cell] += weight;
    squares[cell] += weight * weight;
    if (weight < mins[cell]) mins[cell] = weight;
    if (weight > maxes[cell]) maxes[cell] = weight;
  }
  return { counts, sums, squares, mins, maxes };
}
