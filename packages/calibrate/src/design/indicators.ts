import { type Amounts, type Codes, type Factor, arrayOf } from "@w/core/internal";
import { type Pack, packFactors } from "./packs.js";
import { LARGEST_IN_QUARTET, type Quartet, addScoresOf, addTotalsOf, quartetOf, scaleBy } from "./quartet.js";

/** The tables of four packs of this many combinations stay in the second-level cache. */
const LARGEST_PACK = 4096;
/** A pack has at least this many units for each combination, so that its table costs little beside a pass. */
const UNITS_PER_COMBINATION = 16;

/** Small packs that need no more passes than the largest would. */
function packsOf(factors: readonly Factor[], units: number): Pack[] {
  const largest = Math.min(LARGEST_PACK, units / UNITS_PER_COMBINATION);
  const fewest = packFactors(factors, largest);
  const room = 4 * Math.ceil(fewest.length / 4);
  // Packs that all had this many combinations would just fill the room. Real ones differ, and need more.
  const even = factors.reduce((product, { size }) => product * (size || 1) ** (1 / room), 1);
  for (let most = 1.5 * even; most < largest; most *= 2) {
    const packs = packFactors(factors, most);
    if (packs.length <= room) return packs;
  }
  return fewest;
}

/** A design's factors as the passes over its units take them. */
interface Packed {
  readonly quartets: Quartet[];
  /** Factors too large for a quartet, which take a pass each. */
  readonly large: { readonly codes: Codes; readonly firstColumn: number }[];
}

function packed(factors: readonly Factor[], units: number): Packed {
  const { quartets, large }: Packed = { quartets: [], large: [] };
  const packs: Pack[] = [];
  for (const pack of packsOf(factors, units)) {
    if (pack.size <= LARGEST_IN_QUARTET) packs.push(pack);
    else large.push({ codes: pack.factors[0].codes, firstColumn: pack.firstColumn });
  }
  for (let p = 0; p < packs.length; p += 4) quartets.push(quartetOf(packs.slice(p, p + 4), units));
  return { quartets, large };
}

/** The columns of a design that are an indicator for each level of some factors. One pass serves about 20 factors. */
export class Indicators {
  readonly factors: readonly Factor[];
  readonly #units: number;
  #packed: Packed | undefined;

  constructor(factors: readonly Factor[], units: number) {
    this.factors = factors;
    this.#units = units;
  }

  /** Whether a single pass serves all the factors, as `scaledTotals` and `scaleLast` need. */
  get isOnePass(): boolean {
    const { quartets, large } = this.#packs();
    return quartets.length === 1 && large.length === 0;
  }

  /** `out += X λ`, for as many units as `out` holds, from unit `start`. */
  addScores(multipliers: Float64Array, out: Float64Array, start = 0): void {
    const { quartets, large } = this.#packs();
    for (const { codes, firstColumn } of large)
      for (let i = 0; i < out.length; i++) out[i] += multipliers[firstColumn + codes[start + i]];
    for (const quartet of quartets) addScoresOf(quartet, multipliers, out, start);
  }

  /** `totals += X' w`. */
  addTotals(weights: Amounts, totals: Float64Array): void {
    const { quartets, large } = this.#packs();
    for (const { codes, firstColumn } of large) {
      const each = arrayOf(weights);
      for (let i = 0; i < each.length; i++) totals[firstColumn + codes[i]] += each[i];
    }
    for (const quartet of quartets) addTotalsOf(quartet, weights, totals);
  }

  /** Sets each unit's weight to its `base` times its levels' `ratios`. */
  scale(base: Amounts, ratios: Float64Array, weights: Float64Array): Float64Array {
    const { quartets, large } = this.#packs();
    let from = base;
    for (const { codes, firstColumn } of large) {
      const each = arrayOf(from);
      for (let i = 0; i < weights.length; i++) weights[i] = each[i] * ratios[firstColumn + codes[i]];
      from = weights;
    }
    for (const quartet of quartets) {
      scaleBy(quartet, ratios, from, weights);
      from = weights;
    }
    return weights;
  }

  /** Sets `totals` to those of the weights that `scale` would give, without storing them. */
  scaledTotals(base: Amounts, ratios: Float64Array, totals: Float64Array): void {
    addTotalsOf(this.#packs().quartets[0], base, totals.fill(0), ratios);
  }

  /**
   * The weights of `scale`. Touching new memory costs as much as several passes, so each weight is written over its
   * unit's places, which are as long. Any later use packs the factors again.
   */
  scaleLast(base: Amounts, ratios: Float64Array): Float64Array {
    const weights = this.scale(base, ratios, new Float64Array(this.#packs().quartets[0].places.buffer));
    this.#packed = undefined;
    return weights;
  }

  #packs(): Packed {
    return (this.#packed ??= packed(this.factors, this.#units));
  }
}
