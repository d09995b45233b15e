import type { Pack } from "../design/pack-factors.js";
import type { Problem } from "./problem.js";

const SWEEPS_IN_A_PACK = 2;

function sumByColumn(
  column: Int32Array,
  sums: Float64Array,
  factors: Float64Array,
  totals: Float64Array,
): void {
  for (let k = 0; k < sums.length; k++) totals[column[k]] += sums[k] * factors[k];
}

function scaleByColumn(column: Int32Array, factors: Float64Array, ratios: Float64Array): void {
  for (let k = 0; k < factors.length; k++) factors[k] *= ratios[column[k]];
}

/**
 * Gives each combination the product of its levels' `ratios`: for "female, young",
 * `ratios[female] * ratios[young]`.
 */
export function combineRatios({ columns, size }: Pack, ratios: Float64Array): Float64Array {
  const factors = new Float64Array(size).fill(1);
  for (const column of columns) scaleByColumn(column, factors, ratios);
  return factors;
}

/**
 * Rakes a pack's table of summed weights in place of the units themselves, and keeps each level's multiplier up
 * to date.
 */
export class PackRaker {
  readonly multipliers: Float64Array;
  readonly #problem: Problem;
  /** Scratch space, with an entry for each column. */
  readonly #totals: Float64Array;

  constructor(problem: Problem, start: Float64Array | undefined) {
    this.#problem = problem;
    this.#totals = new Float64Array(problem.design.size);
    this.multipliers = start?.slice() ?? new Float64Array(problem.design.size);
  }

  /** Rakes a pack's `sums`, leaves each combination's factor in `factors`, and returns the largest gap beforehand. */
  rake(pack: Pack, sums: Float64Array, factors: Float64Array): number {
    const { targets, scales } = this.#problem;
    const [{ columns, edges }, totals] = [pack, this.#totals];
    const sum = (v: number): void => {
      sumByColumn(columns[v], sums, factors, totals.fill(0, edges[v], edges[v + 1]));
    };
    factors.fill(1);
    for (let v = 0; v < columns.length; v++) sum(v);
    let gap = 0;
    for (let j = edges[0]; j < edges[columns.length]; j++)
      gap = Math.max(gap, Math.abs(totals[j] - targets[j]) / scales[j]);

    for (let turn = 0; turn < (columns.length > 1 ? SWEEPS_IN_A_PACK * columns.length : 1); turn++) {
      const v = turn % columns.length;
      if (turn > 0) sum(v);
      for (let j = edges[v]; j < edges[v + 1]; j++) {
        totals[j] = totals[j] > 0 ? targets[j] / totals[j] : 1;
        if (totals[j] > 0) this.multipliers[j] += Math.log(totals[j]);
      }
      scaleByColumn(columns[v], factors, totals);
    }
    return gap;
  }
}
