import { distinctValues, findCells } from "@w/core/internal";
import type { Plan } from "@w/rim/internal";
import type { PoolUnits, RakingPools } from "./raking-pools.js";
import { steppedPools } from "./stepped-pools.js";

/** Pools whose base weights are the same in every replicate. */
function fixedRows(rows: PoolUnits): Pick<RakingPools, "unitOfPool" | "cost" | "asRows"> {
  return { unitOfPool: rows.ofRow, cost: 0, asRows: () => ({ rows }) };
}

/** The rows of one unit make a pool or, where bounds may part them, those of one unit and base weight. */
function poolRows(plan: Plan): Omit<RakingPools, "unweighted"> {
  const { binding, units, parts, blockCounts } = plan;
  const { steps, households, options } = binding;
  const { rowBase } = units;
  const unitOfRow = units.ofRow ?? new Int32Array(binding.rows).map((_, row) => row);
  if (steps) {
    const countsPeople = Boolean(options.bounds ?? households) || blockCounts[binding.unweightedBlock] > 0;
    return steppedPools(plan, steps, unitOfRow, countsPeople);
  }
  const masses = new Float64Array(binding.rows).fill(1);
  if (!rowBase || !options.bounds) {
    rowBase?.forEach((base, row) => {
      if (units.parts[unitOfRow[row]] < parts.length) masses[row] = base;
    });
    return {
      size: units.size,
      ofRow: unitOfRow,
      masses,
      ...fixedRows({ ofRow: undefined, rowBase: undefined }),
    };
  }
  const { size, ofRow, codes } = findCells(
    [{ codes: unitOfRow, size: units.size }, distinctValues(rowBase)],
    binding.rows,
  );
  const base = new Float64Array(size);
  for (let row = 0; row < ofRow.length; row++) base[ofRow[row]] = rowBase[row];
  return { size, ofRow, masses, ...fixedRows({ ofRow: Int32Array.from(codes[0]), rowBase: base }) };
}

export function poolsOf(plan: Plan): RakingPools {
  const pools = poolRows(plan);
  const { unitOfPool } = pools;
  const unweighted: number[] = [];
  for (let pool = 0; pool < pools.size; pool++)
    if (plan.units.parts[unitOfPool ? unitOfPool[pool] : pool] === plan.unweightedPart) unweighted.push(pool);
  return { ...pools, unweighted };
}
