import { type Solution, aiming, solveClosest, solveWithin } from "@w/calibrate/internal";
import { kishSize } from "@w/core/internal";
import { addToTotals } from "../margins.js";
import type { MarginLayout } from "../targets.js";
import type { Cell } from "./cell-counts.js";
import { type Bounds, type CellProblem, cellProblem, isRuledOut } from "./cell-problem.js";

/** The largest gap at which a target counts as met. */
export const TOLERANCE = 1e-10;
const CONTROL = { tolerance: TOLERANCE, maxIterations: 1000 };

/** The weights of some cells, and what they come to. */
export interface RakedCells {
  /** The weight of one row of each cell. */
  readonly weights: readonly number[];
  readonly feasible: boolean;
  /** Each column's weighted share or mean. */
  readonly margins: Float64Array;
  readonly effectiveSampleSize: number;
  /** What was solved, if there were any rows. */
  readonly equations?: CellProblem;
  /**
   * The weight for answers that no cell has, from their levels' factors; `undefined` where those do not
   * determine it.
   */
  readonly predict: (answers: ArrayLike<number>) => number | undefined;
}

/** Each column's total, where a row of each cell has the weight given, or 1. */
export function totalsOf(
  layout: MarginLayout,
  cells: readonly Cell[],
  weights?: readonly number[],
): Float64Array {
  const totals = new Float64Array(layout.goals.length);
  cells.forEach(({ answers, count }, c) => {
    addToTotals(layout, answers, count * (weights?.[c] ?? 1), totals);
  });
  return totals;
}

/**
 * Rakes cells to the targets with a mean weight of 1, or as near to them as the bounds allow.
 *
 * It always starts from equal weights. Starting from an earlier answer would save a few iterations, but
 * the last digits would then depend on when that answer had been asked for.
 */
export function rakeCells(
  layout: MarginLayout,
  cells: readonly Cell[],
  bounds: Bounds | undefined,
): RakedCells {
  const rows = cells.reduce((sum, { count }) => sum + count, 0);
  if (rows === 0) {
    const margins = layout.goals.map(() => NaN);
    return { weights: [], feasible: false, margins, effectiveSampleSize: 0, predict: () => undefined };
  }
  const equations = cellProblem(layout, cells, rows, bounds);
  const { problem, totalColumn, score } = equations;
  const closest = (): Solution => solveClosest(problem, (column) => column === totalColumn, aiming(CONTROL));
  const exact = solveWithin(problem, CONTROL, closest);
  const solution = exact.status === "solved" ? exact : closest();

  const [low, high] = bounds ?? [0, Infinity];
  const clip = (weight: number, answers: ArrayLike<number>): number =>
    Math.min(weight < low && !isRuledOut(layout, answers) ? low : weight, high);
  const weights = cells.map(({ answers, count }, c) => clip(solution.weights[c] / count, answers));
  const total = cells.reduce((sum, { count }, c) => sum + count * weights[c], 0);
  const squares = cells.reduce((sum, { count }, c) => sum + count * weights[c] ** 2, 0);
  return {
    weights,
    equations,
    feasible: solution.maxGap <= TOLERANCE,
    margins: totalsOf(layout, cells, weights).map((sum) => sum / total),
    effectiveSampleSize: kishSize(total, squares),
    predict(answers) {
      if (solution !== exact) return undefined;
      if (isRuledOut(layout, answers)) return 0;
      const weight = clip(Math.exp(score(answers, solution.multipliers)), answers);
      // Where some weights had to vanish, the factors run off to zero and infinity.
      return weight <= rows ? weight : undefined;
    },
  };
}
