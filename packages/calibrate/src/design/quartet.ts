import { type Amounts, type Codes, addMargins, forAmountRuns, forKeyRuns } from "@w/core/internal";
import { type Pack, combineLevels } from "./packs.js";

/** Four packs of this many combinations can still be told apart by 16 bits. Only a single factor can be larger. */
export const LARGEST_IN_QUARTET: number = 2 ** 14;
const EMPTY: Pack = { factors: [], sizes: [], size: 1, firstColumn: 0 };

// Scratch space for one pass: a value and a sum for each combination. As constants with an entry for every 16-bit
// number, they are read without a check of the index.
const VALUES = new Float64Array(2 ** 16);
const SUMS = new Float64Array(2 ** 16);

/** Four packs, which one pass over the units serves. */
export interface Quartet {
  readonly packs: readonly Pack[];
  /** Where each pack's combinations start in `VALUES` and `SUMS`, and where the last one's end. */
  readonly starts: readonly number[];
  /** Four 16-bit numbers for each unit, two to a word: where its combination in each pack lies. */
  readonly places: Int32Array;
}

function writePlaces(
  places: Uint16Array,
  at: number,
  start: number,
  high: Codes,
  radix: number,
  low: Codes,
): void {
  for (let i = 0; i < low.length; i++) places[at + 4 * i] = start + Math.imul(high[i], radix) + low[i];
}

export function quartetOf(some: readonly Pack[], units: number): Quartet {
  const packs = [0, 1, 2, 3].map((p) => some.at(p) ?? EMPTY);
  const starts = [0];
  packs.forEach(({ size }, p) => starts.push(starts[p] + size));
  const places = new Uint16Array(4 * units);
  packs.forEach(({ factors }, p) => {
    forKeyRuns(factors, units, ({ high, radix, low, start }) => {
      writePlaces(places, 4 * start + p, starts[p], high, radix, low);
    });
  });
  return { packs, starts, places: new Int32Array(places.buffer) };
}

function fillValues({ packs, starts }: Quartet, values: Float64Array, isProduct: boolean): void {
  for (let p = 0; p < 4; p++) combineLevels(packs[p], values, isProduct, VALUES, starts[p]);
}

function addValues(places: Int32Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) {
    const x = places[i << 1];
    const y = places[(i << 1) | 1];
    out[i] += VALUES[x & 0xffff] + VALUES[x >>> 16] + (VALUES[y & 0xffff] + VALUES[y >>> 16]);
  }
}

function sumWeights(places: Int32Array, weights: Float64Array): void {
  for (let i = 0; i < weights.length; i++) {
    const x = places[i << 1];
    const y = places[(i << 1) | 1];
    const weight = weights[i];
    SUMS[x & 0xffff] += weight;
    SUMS[x >>> 16] += weight;
    SUMS[y & 0xffff] += weight;
    SUMS[y >>> 16] += weight;
  }
}

function scaleWeights(places: Int32Array, from: Float64Array, to: Float64Array): void {
  for (let i = 0; i < from.length; i++) {
    const x = places[i << 1];
    const y = places[(i << 1) | 1];
    to[i] = from[i] * (VALUES[x & 0xffff] * VALUES[x >>> 16]) * (VALUES[y & 0xffff] * VALUES[y >>> 16]);
  }
}

function sumScaled(places: Int32Array, from: Float64Array): void {
  for (let i = 0; i < from.length; i++) {
    const x = places[i << 1];
    const y = places[(i << 1) | 1];
    const weight =
      from[i] * (VALUES[x & 0xffff] * VALUES[x >>> 16]) * (VALUES[y & 0xffff] * VALUES[y >>> 16]);
    SUMS[x & 0xffff] += weight;
    SUMS[x >>> 16] += weight;
    SUMS[y & 0xffff] += weight;
    SUMS[y >>> 16] += weight;
  }
}

/** Adds its levels' `multipliers` to `out`, for each unit from `start`. */
export function addScoresOf(
  quartet: Quartet,
  multipliers: Float64Array,
  out: Float64Array,
  start: number,
): void {
  fillValues(quartet, multipliers, false);
  addValues(quartet.places.subarray(2 * start), out);
}

/** Adds the sums of `weights` to the levels' `totals`. With `ratios`, they are summed as `scaleBy` would leave them. */
export function addTotalsOf(
  quartet: Quartet,
  weights: Amounts,
  totals: Float64Array,
  ratios?: Float64Array,
): void {
  const { packs, starts, places } = quartet;
  SUMS.fill(0, 0, starts[4]);
  if (ratios) fillValues(quartet, ratios, true);
  const sum = ratios ? sumScaled : sumWeights;
  forAmountRuns(weights, (run, start) => {
    sum(places.subarray(2 * start), run);
  });
  for (let p = 0; p < 4; p++) addMargins(packs[p].sizes, SUMS, starts[p], totals, packs[p].firstColumn);
}

/** Sets `to` to `from` times each unit's levels' `ratios`. */
export function scaleBy(quartet: Quartet, ratios: Float64Array, from: Amounts, to: Float64Array): void {
  fillValues(quartet, ratios, true);
  forAmountRuns(from, (run, start) => {
    scaleWeights(quartet.places.subarray(2 * start), run, to.subarray(start));
  });
}
