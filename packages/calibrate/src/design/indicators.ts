import { type Codes, type Factor, forKeyRuns } from "@w/core/internal";
import { type Pack, addToLevels, combineLevels, packFactors } from "./packs.js";

/** The tables of four packs of this many combinations stay in the second-level cache. */
const LARGEST_PACK = 4096;
/** A pack has at least this many units for each combination, so that its table costs little beside a pass. */
const UNITS_PER_COMBINATION = 16;
/** Four packs of this many combinations can still be told apart by 16 bits. Only a single factor can be larger. */
const LARGEST_IN_QUARTET = 2 ** 14;
const EMPTY: Pack = { factors: [], size: 1, firstColumn: 0 };

// Scratch space for one pass: a value and a sum for each combination. As constants with an entry for every 16-bit
// number, they are read without a check of the index.
const VALUES = new Float64Array(2 ** 16);
const SUMS = new Float64Array(2 ** 16);

/** Four packs, which one pass over the units serves. */
interface Quartet {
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

function quartetOf(some: readonly Pack[], units: number): Quartet {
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

/** The smallest packs that need no more passes than the largest would. */
function packsOf(factors: readonly Factor[], units: number): Pack[] {
  let most = Math.min(LARGEST_PACK, units / UNITS_PER_COMBINATION);
  const room = 4 * Math.ceil(packFactors(factors, most).length / 4);
  while (most > 2 && packFactors(factors, most / 2).length <= room) most /= 2;
  return packFactors(factors, most);
}

function fillValues({ packs, starts }: Quartet, values: Float64Array, isProduct: boolean): void {
  for (let p = 0; p < 4; p++) combineLevels(packs[p], values, isProduct, VALUES, starts[p]);
}

function collectSums({ packs, starts }: Quartet, totals: Float64Array): void {
  for (let p = 0; p < 4; p++) addToLevels(packs[p], SUMS, starts[p], totals);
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

function scaleAndSum(places: Int32Array, from: Float64Array, to: Float64Array): void {
  for (let i = 0; i < to.length; i++) {
    const x = places[i << 1];
    const y = places[(i << 1) | 1];
    const weight =
      from[i] * (VALUES[x & 0xffff] * VALUES[x >>> 16]) * (VALUES[y & 0xffff] * VALUES[y >>> 16]);
    to[i] = weight;
    SUMS[x & 0xffff] += weight;
    SUMS[x >>> 16] += weight;
    SUMS[y & 0xffff] += weight;
    SUMS[y >>> 16] += weight;
  }
}

/** The columns of a design that are an indicator for each level of some factors. One pass serves about 20 factors. */
export class Indicators {
  readonly #quartets: Quartet[] = [];
  /** Factors too large for a quartet, which take a pass each. */
  readonly #large: { readonly codes: Codes; readonly firstColumn: number }[] = [];

  constructor(factors: readonly Factor[], units: number) {
    const packs: Pack[] = [];
    for (const pack of packsOf(factors, units)) {
      if (pack.size <= LARGEST_IN_QUARTET) packs.push(pack);
      else this.#large.push({ codes: pack.factors[0].codes, firstColumn: pack.firstColumn });
    }
    for (let p = 0; p < packs.length; p += 4) this.#quartets.push(quartetOf(packs.slice(p, p + 4), units));
  }

  /** `out += X λ`. */
  addScores(multipliers: Float64Array, out: Float64Array): void {
    for (const { codes, firstColumn } of this.#large)
      for (let i = 0; i < out.length; i++) out[i] += multipliers[firstColumn + codes[i]];
    for (const quartet of this.#quartets) {
      fillValues(quartet, multipliers, false);
      addValues(quartet.places, out);
    }
  }

  /** `totals += X' w`. */
  addTotals(weights: Float64Array, totals: Float64Array): void {
    this.#addTotals(weights, totals, undefined);
  }

  /** Sets each unit's weight to its `base` times its levels' `ratios`, and in the same pass `totals` to `X' w`. */
  scale(base: Float64Array, ratios: Float64Array, weights: Float64Array, totals: Float64Array): void {
    let from = base;
    for (const { codes, firstColumn } of this.#large) {
      for (let i = 0; i < weights.length; i++) weights[i] = from[i] * ratios[firstColumn + codes[i]];
      from = weights;
    }
    for (const quartet of this.#quartets) {
      fillValues(quartet, ratios, true);
      SUMS.fill(0, 0, quartet.starts[4]);
      scaleAndSum(quartet.places, from, weights);
      from = weights;
    }
    // Only the last pass summed the final weights.
    const last = this.#quartets.at(-1);
    totals.fill(0);
    if (last) collectSums(last, totals);
    this.#addTotals(weights, totals, last);
  }

  #addTotals(weights: Float64Array, totals: Float64Array, except: Quartet | undefined): void {
    for (const { codes, firstColumn } of this.#large)
      for (let i = 0; i < weights.length; i++) totals[firstColumn + codes[i]] += weights[i];
    for (const quartet of this.#quartets) {
      if (quartet === except) continue;
      SUMS.fill(0, 0, quartet.starts[4]);
      sumWeights(quartet.places, weights);
      collectSums(quartet, totals);
    }
  }
}
