import { type Problem, codedDesign, raking } from "@w/calibrate/internal";
import { allocateCodes } from "@w/core/internal";
import type { MarginLayout } from "../targets.js";
import type { Cell } from "./cell-counts.js";

/** Bounds on a weight, where the mean weight is 1. */
export type Bounds = readonly [low: number, high: number];

/** Cells and targets as the solver takes them. */
export interface CellProblem {
  readonly problem: Problem;
  /** The solver's column that holds the sum of the weights. */
  readonly totalColumn: number;
  /** `x'λ` for any answers. */
  readonly score: (answers: ArrayLike<number>, multipliers: Float64Array) => number;
}

/** Whether these answers include a level whose target is zero. */
export function isRuledOut({ variables }: MarginLayout, answers: ArrayLike<number>): boolean {
  return variables.some(({ kind, goals }, v) => kind !== "mean" && goals[answers[v]] === 0);
}

/**
 * What a mean's miss is divided by: its column's standard deviation, or the size of the value if the column is
 * constant.
 */
function spreadOf(cells: readonly Cell[], v: number, rows: number): number {
  const origin = cells[0].answers[v];
  const mean = cells.reduce((sum, { answers, count }) => sum + count * (answers[v] - origin), 0) / rows;
  const squares = cells.reduce(
    (sum, { answers, count }) => sum + count * (answers[v] - origin - mean) ** 2,
    0,
  );
  return Math.sqrt(squares / rows) || Math.abs(origin) || 1;
}

function baseAndBounds(
  layout: MarginLayout,
  cells: readonly Cell[],
  rows: number,
  bounds: Bounds | undefined,
): Pick<Problem, "base" | "bounds"> {
  const counts = new Float64Array(cells.map(({ count }) => count));
  const allowed = layout.goals.includes(0)
    ? counts.map((count, c) => (isRuledOut(layout, cells[c].answers) ? 0 : count))
    : counts;
  const [low, high] = bounds ?? [0, Infinity];
  // Rows of a level whose target is zero get no weight, unless the others cannot make up the total without them.
  const base = allowed.reduce((a, b) => a + b, 0) * high >= rows ? allowed : counts;
  if (!bounds) return { base };
  return {
    base,
    bounds: { lower: allowed.map((count) => count * low), upper: base.map((count) => count && count * high) },
  };
}

/** The raking problem of some cells, of which there is at least one, for weights that sum to `rows`. */
export function cellProblem(
  layout: MarginLayout,
  cells: readonly Cell[],
  rows: number,
  bounds: Bounds | undefined,
): CellProblem {
  const numbered = layout.variables.map((variable, v) => ({ ...variable, v }));
  const coded = numbered
    .filter(({ kind }) => kind !== "mean")
    .sort((a, b) => b.levels.length - a.levels.length);
  const means = numbered
    .filter(({ kind }) => kind === "mean")
    .map(({ v, goals: [goal] }) => ({ v, goal, spread: spreadOf(cells, v, rows) }));

  const factors = coded.map(({ v, levels }) => {
    const codes = allocateCodes(cells.length, levels.length);
    for (let c = 0; c < codes.length; c++) codes[c] = cells[c].answers[v];
    return { codes, size: levels.length };
  });
  const numeric = means.map(
    ({ v, goal, spread }) => new Float64Array(cells.map(({ answers }) => (answers[v] - goal) / spread)),
  );
  const design = codedDesign(
    [...factors, { codes: allocateCodes(cells.length, 1), size: 1 }],
    numeric,
    cells.length,
  );
  const shares = [...coded.flatMap(({ goals }) => [...goals]), 1, ...means.map(() => 0)];
  const totalColumn = design.size - means.length - 1;

  return {
    problem: {
      design,
      distance: raking,
      ...baseAndBounds(layout, cells, rows, bounds),
      targets: new Float64Array(shares.map((share) => share * rows)),
      scales: new Float64Array(design.size).fill(rows),
      mass: rows,
    },
    totalColumn,
    score(answers, multipliers) {
      let [sum, start] = [multipliers[totalColumn], 0];
      for (const { v, levels } of coded) {
        sum += multipliers[start + answers[v]];
        start += levels.length;
      }
      for (const { v, goal, spread } of means) sum += (multipliers[++start] * (answers[v] - goal)) / spread;
      return sum;
    },
  };
}
