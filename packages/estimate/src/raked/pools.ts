import { distinctValues, findCells } from "@w/core/internal";
import type { Plan, PlanTotals } from "@w/rim/internal";
import type { Pools } from "../sample/weighted-sample.js";

/** The pools of a raking: the rows of one unit or, where bounds may part them, of one unit and base weight. */
export interface RakingPools extends Pools {
  /** The pools as rows to be raked, each standing for as many people as it has mass. */
  readonly asRows: PlanTotals["rows"];
  /** The pools that get the mean weight. */
  readonly unweighted: readonly number[];
}

function poolRows({ binding, units, parts }: Plan): Omit<RakingPools, "unweighted"> {
  const { rowBase } = units;
  const unitOfRow = units.ofRow ?? new Int32Array(binding.rows).map((_, row) => row);
  const masses = new Float64Array(binding.rows).fill(1);
  if (!rowBase || !binding.options.bounds) {
    rowBase?.forEach((base, row) => {
      if (units.parts[unitOfRow[row]] < parts.length) masses[row] = base;
    });
    return { size: units.size, ofRow: unitOfRow, masses, asRows: { ofRow: undefined, rowBase: undefined } };
  }
  const { size, ofRow, codes } = findCells(
    [{ codes: unitOfRow, size: units.size }, distinctValues(rowBase)],
    binding.rows,
  );
  const base = new Float64Array(size);
  for (let row = 0; row < ofRow.length; row++) base[ofRow[row]] = rowBase[row];
  return { size, ofRow, masses, asRows: { ofRow: Int32Array.from(codes[0]), rowBase: base } };
}

export function poolsOf(plan: Plan): RakingPools {
  const pools = poolRows(plan);
  const { ofRow: unitOfPool } = pools.asRows;
  const unweighted: number[] = [];
  for (let pool = 0; pool < pools.size; pool++)
    if (plan.units.parts[unitOfPool ? unitOfPool[pool] : pool] === plan.unweightedPart) unweighted.push(pool);
  return { ...pools, unweighted };
}
