import { distinctValues, findCells, tabulate } from "@w/core/internal";
import { type Plan, chainOf } from "@w/rim/internal";
import type { BoundSteps } from "@w/schemes/internal";
import type { RakingPools } from "./raking-pools.js";

/** Gives each pool of a household the mean base weight of its people, in place. */
function shareInHouseholds(units: Int32Array, size: number, bases: Float64Array, people: Float64Array): void {
  const byUnit = [{ codes: units, size }];
  const [[members], [sums]] = [
    tabulate(byUnit, people),
    tabulate(
      byUnit,
      bases.map((base, pool) => base * people[pool]),
    ),
  ];
  for (let pool = 0; pool < bases.length; pool++) bases[pool] = sums[units[pool]] / members[units[pool]] || 0;
}

/**
 * The pools of a weighting with steps: the rows of one raking unit and one cell of the steps. Each replicate takes
 * the steps again, and their factors make its base weights. `countsPeople` says that raking needs the number of
 * people in a pool as well as their weight, and so a pool's rows must share a base weight too.
 */
export function steppedPools(
  plan: Plan,
  steps: BoundSteps,
  unitOfRow: Int32Array,
  countsPeople: boolean,
): Omit<RakingPools, "unweighted"> {
  const { units, binding } = plan;
  const { cells, baseWeights } = steps;
  const chain = chainOf(steps);
  const keys = [{ codes: unitOfRow, size: units.size }, cells];
  const { size, ofRow, codes } = findCells(
    countsPeople ? [...keys, distinctValues(baseWeights)] : keys,
    binding.rows,
  );
  const [unitOfPool, cellOfPool] = codes.map((each) => Int32Array.from(each));
  const bases = new Float64Array(size).fill(1);
  if (countsPeople) for (let row = 0; row < ofRow.length; row++) bases[ofRow[row]] = baseWeights[row];
  return {
    size,
    ofRow,
    masses: countsPeople ? new Float64Array(binding.rows).fill(1) : baseWeights,
    unitOfPool,
    cost: chain.cost,
    asRows(masses) {
      const cellMasses = new Float64Array(cells.size);
      for (let pool = 0; pool < size; pool++) cellMasses[cellOfPool[pool]] += masses[pool] * bases[pool];
      const { factors, fallback } = chain.replicate(cellMasses);
      const rowBase = new Float64Array(size);
      for (let pool = 0; pool < size; pool++) rowBase[pool] = bases[pool] * factors[cellOfPool[pool]];
      if (binding.households) shareInHouseholds(unitOfPool, units.size, rowBase, masses);
      return { rows: { ofRow: unitOfPool, rowBase }, fallback };
    },
  };
}
