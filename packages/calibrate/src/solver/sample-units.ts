import { type Factor, gatherCodes } from "@w/core/internal";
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

/**
 * Takes each unit with the chance `weight * rate`, and divides its weight by that. The units lie along a line, each
 * as long as its chance, and one point is drawn in each stretch of length 1. Returns how many were taken.
 */
function draw(weights: Float64Array, rates: Float64Array, picks: Int32Array, drawn: Float64Array): number {
  let count = 0;
  let place = 0.5;
  let ahead = place;
  for (let i = 0, seed = 1; i < weights.length; i++) {
    const chance = weights[i] * rates[i];
    if (chance < 1 && (ahead -= chance) >= 0) continue;
    let weight = chance < 1 ? 0 : weights[i];
    for (; ahead < 0; weight += 1 / rates[i]) {
      // A fixed sequence of random places keeps out of step with a repeating file, and gives the same sample each time.
      seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
      const next = 0.5 + seed / 2 ** 32;
      ahead += 1 - place + next;
      place = next;
    }
    picks[count] = i;
    drawn[count++] = weight;
  }
  return count;
}

/**
 * A sample of a design of levels, whose weights sum to `totals`. A unit's chance is in proportion to the sum of its
 * shares of its levels' totals, so heavy units and those of rare levels are all taken. `scratch` has an entry for each unit.
 */
export function sampleUnits(
  { design, weights }: WeightedUnits,
  totals: Float64Array,
  scratch: Float64Array,
): WeightedUnits {
  design.apply(
    totals.map((total) => (total > 1e-280 ? DRAWS_PER_COLUMN / total : 0)),
    scratch,
  );
  const most = DRAWS_PER_COLUMN * design.size + 2;
  const [picks, drawn] = [new Int32Array(most), new Float64Array(most)];
  const count = Math.min(most, draw(weights, scratch, picks, drawn));
  return {
    design: designOf(design, picks.subarray(0, count)),
    weights: drawn.subarray(0, count),
    isSample: true,
  };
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
