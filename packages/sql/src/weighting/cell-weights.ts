import type { Plan, UnitFactors } from "@w/rim/internal";
import type { Dialect } from "../dialects/dialect.js";
import { type Key, numberIn } from "../counting/key.js";
import type { Count } from "../counting/read-counts.js";

/** How the rows that agree on every key get their weight. */
export interface CellWeight {
  /** For each key, the bytes of its text in hexadecimal. */
  readonly keys: readonly string[];
  /** The plan's unit that holds these rows. */
  readonly unit: number;
  /**
   * Whether the weight is the same whatever the base weight: 0, the mean weight, or a bound. Other cells are
   * called free.
   */
  readonly isFixed: boolean;
  /** The weight. In a free cell of a table with base weights, it is instead the factor that multiplies them. */
  readonly value: number;
}

/** Everything that the weighting query is written from. */
export interface QueryWeights {
  readonly plan: Plan;
  readonly keys: readonly Key[];
  readonly cells: readonly CellWeight[];
  /** In the units of the final weights; infinite where there is none. */
  readonly low: number;
  readonly high: number;
}

/** Whether a count's rows are raked and have weight, rather than being excluded or given the mean weight. */
export function isRaked({ units, parts }: Plan, weights: Float64Array, row: number): boolean {
  return units.parts[units.ofRow ? units.ofRow[row] : row] < parts.length && weights[row] !== 0;
}

/** Pools the counts that have the same keys, which lie next to each other. `weights` has one person's for each count. */
export function weightingOf(
  plan: Plan,
  keys: readonly Key[],
  counts: readonly Count[],
  { factors, low, high }: UnitFactors,
  weights: Float64Array,
): QueryWeights {
  const cells: CellWeight[] = [];
  let end = 0;
  for (let row = 0; row < counts.length; row = end) {
    const { keys: own, base } = counts[row];
    while (end < counts.length && counts[end].keys.every((key, k) => key === own[k])) end++;
    const unit = plan.units.ofRow ? plan.units.ofRow[row] : row;
    const shared = weights.subarray(row, end);
    const isFixed =
      !isRaked(plan, weights, row) || [low, high].some((bound) => shared.every((weight) => weight === bound));
    cells.push({ keys: own, unit, isFixed, value: base && !isFixed ? factors[unit] : weights[row] });
  }
  return { plan, keys, cells, low, high };
}

/** In SQL, the weight of a row whose cell is not fixed, given the cell's value. */
export function freeWeight(dialect: Dialect, { keys, low, high }: QueryWeights, value: string): string {
  const base = keys.find(({ isBase }) => isBase);
  let weight = base ? `${numberIn(dialect, base.column)} * ${value}` : value;
  if (low > -Infinity) weight = `greatest(${weight}, ${dialect.number(low)})`;
  return high < Infinity ? `least(${weight}, ${dialect.number(high)})` : weight;
}
