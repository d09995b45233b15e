import { type Codes, type Factor, forKeyRuns } from "@w/core/internal";
import { type Pack, addToLevels, combineLevels, packFactors } from "./packs.js";

/** The tables of four packs of this many combinations stay in the second-level cache. */
const LARGEST_PACK = 4096;
/** A pack has at least this many units for each combination, so that its table costs little beside a pass. */
const UNITS_PER_COMBINATION = 16;
const EMPTY: Pack = { factors: [], size: 1, firstColumn: 0 };

/** Four numbers for each unit: where its combination in each of four packs lies in a table. */
type Places = Uint16Array | Int32Array;

/** Four packs, which one pass over the units serves. Their tables lie end to end. */
interface Quartet {
  readonly packs: readonly Pack[];
  readonly starts: readonly number[];
  readonly places: Places;
}

function writePlaces(
  places: Places,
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
  const places = starts[4] <= 2 ** 16 ? new Uint16Array(4 * units) : new Int32Array(4 * units);
  packs.forEach(({ factors }, p) => {
    forKeyRuns(factors, units, ({ high, radix, low, start }) => {
      writePlaces(places, 4 * start + p, starts[p], high, radix, low);
    });
  });
  return { packs, starts, places };
}

/** The smallest packs that need no more passes than the largest would. */
function quartetsOf(factors: readonly Factor[], units: number): Quartet[] {
  let most = Math.min(LARGEST_PACK, units / UNITS_PER_COMBINATION);
  const length = Math.ceil(packFactors(factors, most).length / 4);
  while (most > 2 && packFactors(factors, most / 2).length <= 4 * length) most /= 2;
  const packs = packFactors(factors, most);
  const quartets: Quartet[] = [];
  for (let p = 0; p < packs.length; p += 4) quartets.push(quartetOf(packs.slice(p, p + 4), units));
  return quartets;
}

function addEntries(places: Places, table: Float64Array, out: Float64Array): void {
  for (let i = 0, at = 0; i < out.length; i++, at += 4)
    out[i] += table[places[at]] + table[places[at + 1]] + (table[places[at + 2]] + table[places[at + 3]]);
}

function sumWeights(places: Places, weights: Float64Array, sums: Float64Array): void {
  for (let i = 0, at = 0; i < weights.length; i++, at += 4) {
    const weight = weights[i];
    sums[places[at]] += weight;
    sums[places[at + 1]] += weight;
    sums[places[at + 2]] += weight;
    sums[places[at + 3]] += weight;
  }
}

function scaleAndSum(
  places: Places,
  table: Float64Array,
  from: Float64Array,
  to: Float64Array,
  sums: Float64Array,
): void {
  for (let i = 0, at = 0; i < to.length; i++, at += 4) {
    const a = places[at];
    const b = places[at + 1];
    const c = places[at + 2];
    const d = places[at + 3];
    const weight = from[i] * (table[a] * table[b]) * (table[c] * table[d]);
    to[i] = weight;
    sums[a] += weight;
    sums[b] += weight;
    sums[c] += weight;
    sums[d] += weight;
  }
}

/** The columns of a design that are an indicator for each level of some factors. One pass serves about 20 factors. */
export class Indicators {
  readonly #quartets: readonly Quartet[];
  readonly #table: Float64Array;
  readonly #sums: Float64Array;

  constructor(factors: readonly Factor[], units: number) {
    this.#quartets = quartetsOf(factors, units);
    const longest = this.#quartets.reduce((most, { starts }) => Math.max(most, starts[4]), 0);
    this.#table = new Float64Array(longest);
    this.#sums = new Float64Array(longest);
  }

  /** `out += X λ`. */
  addScores(multipliers: Float64Array, out: Float64Array): void {
    for (const quartet of this.#quartets)
      addEntries(quartet.places, this.#fill(quartet, multipliers, false), out);
  }

  /** `totals += X' w`. */
  addTotals(weights: Float64Array, totals: Float64Array, quartets: number = this.#quartets.length): void {
    for (let q = 0; q < quartets; q++) {
      sumWeights(this.#quartets[q].places, weights, this.#sums.fill(0));
      this.#collect(this.#quartets[q], totals);
    }
  }

  /** Sets each unit's weight to its `base` times its levels' `ratios`, and in the same pass `totals` to `X' w`. */
  scale(base: Float64Array, ratios: Float64Array, weights: Float64Array, totals: Float64Array): void {
    const last = this.#quartets.length - 1;
    for (let q = 0; q <= last; q++) {
      const table = this.#fill(this.#quartets[q], ratios, true);
      scaleAndSum(this.#quartets[q].places, table, q === 0 ? base : weights, weights, this.#sums.fill(0));
    }
    // Only the last pass summed the final weights.
    this.#collect(this.#quartets[last], totals.fill(0));
    this.addTotals(weights, totals, last);
  }

  #fill({ packs, starts }: Quartet, values: Float64Array, isProduct: boolean): Float64Array {
    for (let p = 0; p < 4; p++) combineLevels(packs[p], values, isProduct, this.#table, starts[p]);
    return this.#table;
  }

  #collect({ packs, starts }: Quartet, totals: Float64Array): void {
    for (let p = 0; p < 4; p++) addToLevels(packs[p], this.#sums, starts[p], totals);
  }
}
