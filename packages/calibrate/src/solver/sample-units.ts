import { type Amounts, type Factor, Ones, gatherCodes } from "@w/core/internal";
import { codedDesign } from "../design/coded-design.js";
import type { DesignMatrix } from "../design/design.js";

/** Units with a weight each: all those of a design, or some that stand for them. */
export interface WeightedUnits {
  readonly design: DesignMatrix;
  readonly weights: Float64Array;
  /** Whether they were drawn, so that their sums only estimate those of all the units. */
  readonly isSample?: boolean;
}

/** With this many units for each column, a sample's Gram matrix is within about a fifth of the true one. */
const DRAWS_PER_COLUMN = 100;

/** Whether a design has so many units for its columns that some of them can stand for the rest. */
export function isWorthSampling({ levels, units, size }: DesignMatrix): boolean {
  return levels !== undefined && units > 5 * DRAWS_PER_COLUMN * size;
}

function designOf({ levels }: DesignMatrix, picks: Int32Array): DesignMatrix {
  const pick = ({ codes, size }: Factor): Factor => ({ codes: gatherCodes(codes, picks), size });
  return codedDesign(levels?.factors.map(pick) ?? [], [], picks.length);
}

/** The units whose chances are worked out at a time. */
const RUN_UNITS = 2 ** 14;

/**
 * Takes each unit with the chance `weight * rate`, and divides its weight by that. The units lie along a line, each
 * as long as its chance, and one point is drawn in each stretch of length 1.
 */
class Draw {
  readonly picks: Int32Array;
  readonly weights: Float64Array;
  count = 0;
  /** A fixed sequence of random places keeps out of step with a repeating file, and gives the same sample each time. */
  #seed = 2 ** 29;

  constructor(most: number) {
    this.picks = new Int32Array(most);
    this.weights = new Float64Array(most);
  }

  /**
   * Draws from the units that `weights` has, from unit `start`, where the next point lies `first` ahead. Returns how
   * far it is to the next point after them.
   */
  add(weights: Float64Array, rates: Float64Array, start: number, first: number): number {
    let ahead = first;
    for (let i = 0; i < weights.length; i++) {
      const own = weights[i];
      const chance = own * rates[i];
      if (chance < 1 && (ahead -= chance) >= 0) continue;
      let weight = chance < 1 ? 0 : own;
      for (; ahead < 0; weight += 1 / rates[i]) {
        const last = this.#seed;
        this.#seed = (Math.imul(last, 1664525) + 1013904223) & 0x3fffffff;
        ahead += 1 + (this.#seed - last) / 2 ** 30;
      }
      this.picks[this.count] = start + i;
      this.weights[this.count++] = weight;
    }
    return ahead;
  }
}

/**
 * A sample of a design of levels, whose weights sum to `totals`. A unit's chance is in proportion to the sum of its
 * shares of its levels' totals, so heavy units and those of rare levels are all taken.
 */
export function sampleUnits(design: DesignMatrix, weights: Amounts, totals: Float64Array): WeightedUnits {
  const perWeight = totals.map((total) => (total > 1e-280 ? DRAWS_PER_COLUMN / total : 0));
  // The chances add up to the draws for every column.
  const draw = new Draw(DRAWS_PER_COLUMN * design.size + 2);
  const room = new Float64Array(RUN_UNITS);
  const ones = new Ones(RUN_UNITS);
  let ahead = 0.5;
  for (let start = 0; start < design.units; start += RUN_UNITS) {
    const rates = room.subarray(0, design.units - start).fill(0);
    design.levels?.addScores(perWeight, rates, start);
    const run =
      weights instanceof Ones
        ? ones.array.subarray(0, rates.length)
        : weights.subarray(start, start + RUN_UNITS);
    ahead = draw.add(run, rates, start, ahead);
  }
  const picks = draw.picks.subarray(0, draw.count);
  return { design: designOf(design, picks), weights: draw.weights.subarray(0, draw.count), isSample: true };
}

/** The units whose weight is not 0, where those are the fewer by far. */
export function unitsWithWeight(all: WeightedUnits): WeightedUnits {
  const { design, weights } = all;
  const most = design.units >> 1;
  const [picks, kept] = [new Int32Array(most), new Float64Array(most)];
  let count = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    if (count === most) return all;
    picks[count] = i;
    kept[count++] = weights[i];
  }
  return { design: designOf(design, picks.subarray(0, count)), weights: kept.subarray(0, count) };
}
