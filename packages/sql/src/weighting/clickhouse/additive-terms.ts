import { gather, gatherCodes } from "@w/core/internal";
import { type Part, indexesOf, partition } from "@w/rim/internal";
import type { QueryWeights } from "../cell-weights.js";
import { type ColumnGroup, fitExactly, termOf } from "./least-squares.js";

/** The largest error allowed in a sum of terms. For raking, that is the relative error in the weight. */
const ROUNDING = 1e-12;

/** The values of the cells that are not fixed, as `scale` times a sum of terms, or its exponential. */
interface AdditiveTerms {
  /** For each variable and mean, its term in each of those cells. */
  readonly terms: readonly Float64Array[];
  readonly isExponential: boolean;
  readonly scale: number;
}

/** A part's variables and means over some of its cells, under names that are the same in every part. */
function columnsOf({ variables, sizes, means }: Part, places: Int32Array): Map<string, ColumnGroup> {
  const groups = new Map<string, ColumnGroup>();
  for (const { name, codes: all, size, levels } of variables) {
    // Where a block has no targets for a variable its term is held at 0, which takes no room in the query.
    const codes = gatherCodes(all, places);
    const values = Float64Array.from(codes, (code) => Number(levels[code].name !== undefined));
    groups.set(`levels ${name}`, { codes, size, values });
  }
  groups.set("blocks", { codes: gatherCodes(sizes.codes, places), size: sizes.size });
  for (const { name, deviations } of means)
    groups.set(`mean ${name}`, {
      codes: new Uint8Array(places.length),
      size: 1,
      values: gather(deviations, places),
    });
  return groups;
}

/**
 * Splits the values of the `free` cells into a term for each variable, so that a query need only list the
 * levels. The terms are fitted to the values rather than taken from the solver, whose own multipliers are
 * too large to add up under `closest`. There is no result unless they give back every value.
 */
export function additiveTerms(
  { plan, cells }: QueryWeights,
  free: readonly number[],
): AdditiveTerms | undefined {
  const isExponential = plan.binding.options.method !== "linear";
  const scale = free.reduce((sum, cell) => sum + Math.abs(cells[cell].value), 0) / free.length;
  const ratios = Float64Array.from(free, (cell) => cells[cell].value / scale);
  const scores = isExponential ? ratios.map(Math.log) : ratios;
  const units = Int32Array.from(free, (cell) => cells[cell].unit);
  const byPart = partition(gatherCodes(plan.units.parts, units), plan.parts.length);
  const placeOfUnit = Int32Array.from(plan.units.parts.keys());
  for (const part of plan.parts) part.units?.forEach((unit, place) => (placeOfUnit[unit] = place));

  const terms = new Map<string, Float64Array>();
  for (const [p, part] of plan.parts.entries()) {
    const members = indexesOf(byPart, p);
    const groups = [
      ...columnsOf(
        part,
        members.map((member) => placeOfUnit[units[member]]),
      ),
    ];
    const coefficients = fitExactly(
      groups.map(([, group]) => group),
      gather(scores, members),
      ROUNDING,
    );
    if (!coefficients) return undefined;
    groups.forEach(([name, group], g) => {
      const term = terms.get(name) ?? new Float64Array(free.length);
      termOf(group, coefficients[g]).forEach((value, k) => (term[members[k]] = value));
      terms.set(name, term);
    });
  }
  return { terms: [...terms.values()], isExponential, scale };
}
