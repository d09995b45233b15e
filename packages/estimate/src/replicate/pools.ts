import { distinctValues, findCells } from "@w/core/internal";
import type { Plan } from "@w/rim/internal";

/**
 * Rows whose weights keep their ratio in every replicate: those of one unit or, where bounds may
 * part them, of one unit and base weight. A row drawn m times weighs `m · mass · factor of its pool`.
 */
export interface Pools {
  readonly size: number;
  readonly ofRow: Int32Array;
  /** What each row adds to its pool: its base weight where the pool does not fix that, and otherwise 1. */
  readonly masses: Float64Array;
  /** The plan with a row for each pool, to be loaded with the pools' masses. */
  readonly plan: Plan;
}

export function poolsOf(plan: Plan): Pools {
  const { binding, units, parts } = plan;
  const { rowBase } = units;
  const unitOfRow = units.ofRow ?? new Int32Array(binding.rows).map((_, row) => row);
  const masses = new Float64Array(binding.rows).fill(1);
  const withRows = (rows: number, ofRow?: Int32Array, base?: Float64Array): Plan => ({
    ...plan,
    binding: { ...binding, rows },
    units: { ...units, ofRow, rowBase: base },
  });

  if (!rowBase || !binding.options.bounds) {
    rowBase?.forEach((base, row) => {
      if (units.parts[unitOfRow[row]] < parts.length) masses[row] = base;
    });
    return { size: units.size, ofRow: unitOfRow, masses, plan: withRows(units.size) };
  }
  const { size, ofRow, codes } = findCells(
    [{ codes: unitOfRow, size: units.size }, distinctValues(rowBase)],
    binding.rows,
  );
  const base = new Float64Array(size);
  for (let row = 0; row < ofRow.length; row++) base[ofRow[row]] = rowBase[row];
  return { size, ofRow, masses, plan: withRows(size, Int32Array.from(codes[0]), base) };
}
