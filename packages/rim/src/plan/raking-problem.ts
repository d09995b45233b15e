import { type Members, type Problem, accurateSum, linear, raking, scaled } from "@w/calibrate/internal";
import { arrayOf, gatherCodes } from "@w/core/internal";
import { fromNearestValue } from "./recentre-mean.js";
import type { PlanTotals } from "./plan-totals.js";
import {
  type WeightRange,
  equationsOf,
  marginsOf,
  massOf,
  totalOf,
  wholeOf,
  without,
  zeroedUnits,
} from "./part-problem.js";
import { select } from "./part-terms.js";
import { indexesOf, partition, placesIn } from "./partition.js";
import type { Part, PartVariable, Plan } from "./plan.js";
import { factorRange, partLimits } from "./ratio-bounds.js";

/** A part as the solver takes it. */
export interface RakingProblem extends Problem {
  /** The variables whose levels are the first columns, in that order. */
  readonly variables: readonly PartVariable[];
  /** What the part's base weights were multiplied by, so that they sum to its total. */
  readonly baseScale: number;
  /** Under `ratioBounds`, the least and the most that the base weights, as they were given, may be multiplied by. */
  readonly factorRange: WeightRange | undefined;
  /** Whether a column must be met even where the others cannot be. */
  readonly isExact: (column: number) => boolean;
  /** For each unit, 1 if a target of zero leaves it no weight. */
  readonly zeroed: Uint8Array | undefined;
}

interface PartRows {
  readonly rows: Int32Array;
  readonly units: Int32Array;
}

const sortedRows = new WeakMap<PlanTotals["rows"], Map<Part, PartRows>>();

/** A part's rows, and each one's place among the part's units. They are sorted out once for all parts. */
function rowsOf(plan: Plan, part: Part, all: PlanTotals["rows"]): PartRows {
  let byPart = sortedRows.get(all);
  if (!byPart) {
    const { parts, size } = plan.units;
    const { ofRow } = all;
    const rowsByPart = partition(ofRow ? gatherCodes(parts, ofRow) : parts, plan.parts.length);
    const places = placesIn(partition(parts, plan.parts.length), size);
    byPart = new Map(
      plan.parts.map((each, p) => {
        const rows = indexesOf(rowsByPart, p);
        return [each, { rows, units: rows.map((row) => places[ofRow ? ofRow[row] : row]) }];
      }),
    );
    sortedRows.set(all, byPart);
  }
  return byPart.get(part) ?? { rows: new Int32Array(), units: new Int32Array() };
}

function membersOf(
  plan: Plan,
  part: Part,
  { rows: all, rowPeople }: PlanTotals,
  problem: Pick<RakingProblem, "base" | "baseScale">,
  [low, high]: WeightRange,
): Members | undefined {
  const { rowBase } = all;
  // The rows of a household, like a row on its own, have one base weight and reach a bound together.
  if (!rowBase || !all.ofRow || part.pooling) return undefined;
  const [{ baseScale }, unitBase] = [problem, arrayOf(problem.base)];
  const { rows, units } = rowsOf(plan, part, all);
  const [base, people] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let k = 0; k < rows.length; k++) {
    base[k] = rowBase[rows[k]] * baseScale;
    if (base[k] > 0 && unitBase[units[k]] > 0) people[k] = rowPeople ? rowPeople[rows[k]] : 1;
  }
  return { units, base, people, low, high };
}

/** A part's variables in an order that does not depend on the scheme's, the largest first as the solver likes. */
function sortedVariables({ variables }: Part): PartVariable[] {
  return variables.toSorted((a, b) => b.size - a.size || (a.name < b.name ? -1 : 1));
}

/**
 * The problem of one part, for the table's or a replicate's totals. `forClosest` adds the blocks' sizes as
 * columns even where the variables imply them.
 */
export function rakingProblem(plan: Plan, part: Part, totals: PlanTotals, forClosest = false): RakingProblem {
  const { bounds: range, method } = plan.binding.options;
  const { blockTotals } = totals;
  const variables = sortedVariables(part);
  let firstExact = variables.reduce((sum, { size }) => sum + size, 0);
  const hasSizes = forClosest || variables.length === 0;
  if (hasSizes) variables.push(part.sizes);
  const margins = variables.map((each) => marginsOf(each, blockTotals, totals.levelShares?.get(each)));
  if (hasSizes && plan.householdsSpanBlocks) {
    firstExact += part.sizes.size;
    margins.push(wholeOf(part, blockTotals));
  }
  const means = forClosest ? part.means.map(fromNearestValue) : part.means;
  const equations = equationsOf(part, margins, means, blockTotals);
  const firstMean = equations.design.size - part.means.length;

  const zeroed = zeroedUnits(part, margins);
  const total = totalOf(part.blocks, blockTotals);
  const given = part.units || zeroed ? without(select(totals.base, part.units), zeroed) : totals.base;
  const baseScale =
    total / ((given === plan.binding.counts ? plan.people : accurateSum(arrayOf(given))) || 1);
  const base = baseScale === 1 ? given : scaled(arrayOf(given), baseScale);
  const distance = method === "linear" ? linear : raking;
  const limits = partLimits(plan, part, totals, zeroed);
  const bounds = limits && {
    ...limits,
    members: range && membersOf(plan, part, totals, { base, baseScale }, range),
  };
  const mass = massOf(total, bounds ? 0 : distance.floor);
  const isExact = (column: number): boolean => column >= firstExact && column < firstMean;
  return {
    design: equations.design,
    targets: equations.targets,
    scales: equations.scales,
    variables,
    distance,
    base,
    bounds,
    mass,
    baseScale,
    factorRange: factorRange(plan, totals),
    isExact,
    zeroed,
  };
}
