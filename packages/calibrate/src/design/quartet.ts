import { type Amounts, addMargins, kernel } from "@w/core/internal";
import { type Pack, combineLevels } from "./packs.js";

/** Four packs of this many combinations can still be told apart by 16 bits. Only a single factor can be larger. */
export const LARGEST_IN_QUARTET: number = 2 ** 14;
const EMPTY: Pack = { factors: [], sizes: [], size: 1, firstColumn: 0 };

/** Four packs, which one pass over the units serves. */
export interface Quartet {
  readonly packs: readonly Pack[];
  /** Where each pack's combinations start in `values` and `sums`. */
  readonly starts: readonly number[];
  /** Four 16-bit numbers for each unit, two to a word: where its combination in each pack lies. */
  readonly places: Int32Array;
  /** Scratch space for one pass: a value and a sum for each combination. */
  readonly values: Float64Array;
  readonly sums: Float64Array;
}

export function quartetOf(some: readonly Pack[], units: number): Quartet {
  const packs = some.concat(EMPTY, EMPTY, EMPTY).slice(0, 4);
  const starts = [0];
  for (let p = 0; p < 4; p++) starts.push(starts[p] + packs[p].size);
  const places = new Int32Array(2 * units);
  const [a, b, c, d] = packs;
  kernel(
    "writePlaces",
    units,
    a.factors,
    b.factors,
    c.factors,
    d.factors,
    places,
    starts[1],
    starts[2],
    starts[3],
  );
  return { packs, starts, places, values: new Float64Array(starts[4]), sums: new Float64Array(starts[4]) };
}

/** Each combination's sum or product of its levels' entries in `byLevel`. */
function valuesOf(
  { packs, starts, values }: Quartet,
  byLevel: Float64Array,
  isProduct: boolean,
): Float64Array {
  for (let p = 0; p < 4; p++) combineLevels(packs[p], byLevel, isProduct, values, starts[p]);
  return values;
}

/** Adds its levels' `multipliers` to `out`, for each unit from `start`. */
export function addScoresOf(
  quartet: Quartet,
  multipliers: Float64Array,
  out: Float64Array,
  start: number,
): void {
  const places = quartet.places.subarray(2 * start, 2 * (start + out.length));
  kernel("addAtPlaces", out.length, places, out, out, valuesOf(quartet, multipliers, false));
}

/** Adds the sums of `weights` to the levels' `totals`. With `ratios`, they are summed as `scaleBy` would leave them. */
export function addTotalsOf(
  quartet: Quartet,
  weights: Amounts,
  totals: Float64Array,
  ratios?: Float64Array,
): void {
  const { packs, starts, places, sums } = quartet;
  sums.fill(0);
  if (ratios)
    kernel("sumScaledAtPlaces", weights.length, places, weights, valuesOf(quartet, ratios, true), sums);
  else kernel("sumAtPlaces", weights.length, places, weights, sums);
  for (let p = 0; p < 4; p++) addMargins(packs[p].sizes, sums, starts[p], totals, packs[p].firstColumn);
}

/** Sets `to` to `from` times each unit's levels' `ratios`. */
export function scaleBy(quartet: Quartet, ratios: Float64Array, from: Amounts, to: Float64Array): void {
  kernel("scaleAtPlaces", to.length, quartet.places, from, to, valuesOf(quartet, ratios, true));
}
