import { sum, tabulate } from "@w/core/internal";
import { sharesInWave } from "@w/schemes/internal";
import { select } from "./part-terms.js";
import type { Part, PartVariable, Plan } from "./plan.js";

// Some targets are shares of the sample's own base weight: those of waves, of segments without sizes,
// and of kept missing answers. A replicate has other base weights, and so works them out afresh.

/** The sums of base weights that such targets are taken from. */
export interface SampleBases {
  readonly ofBlock: Float64Array;
  /** By level, for each variable that keeps missing answers. */
  readonly ofLevel: ReadonlyMap<PartVariable, Float64Array>;
}

const keepsMissing = ({ levels }: PartVariable): boolean => levels.some(({ name }) => name === null);

/** The base weight in each of a part's cells. The rows of a household have equal parts of its base weight. */
function cellBases({ units, pooling, cellCount }: Part, unitBases: Float64Array): Float64Array {
  const own = select(unitBases, units);
  if (!pooling) return own;
  const { starts, cells } = pooling;
  const bases = new Float64Array(cellCount);
  own.forEach((base, unit) => {
    for (let k = starts[unit]; k < starts[unit + 1]; k++)
      bases[cells[k]] += base / (starts[unit + 1] - starts[unit]);
  });
  return bases;
}

/** Sums the units' base weights by block and level; `undefined` if the scheme gives every target itself. */
export function sampleBases(
  { binding: { blocks }, parts }: Plan,
  unitBases: Float64Array,
): SampleBases | undefined {
  const areSized =
    blocks.length === 1 || blocks.every(({ size, waveIndex }) => size !== undefined && waveIndex === 0);
  if (areSized && !parts.some(({ variables }) => variables.some(keepsMissing))) return undefined;
  const ofBlock = new Float64Array(blocks.length);
  const ofLevel = new Map<PartVariable, Float64Array>();
  for (const part of parts) {
    const keeping = part.variables.filter(keepsMissing);
    const [sizes, ...byLevel] = tabulate([part.sizes, ...keeping], cellBases(part, unitBases));
    part.blocks.forEach((block, b) => (ofBlock[block] = sizes[b]));
    keeping.forEach((variable, v) => ofLevel.set(variable, byLevel[v]));
  }
  return { ofBlock, ofLevel };
}

/** Each block's share of the weight of all blocks. */
export function blockShares({ binding: { blocks } }: Plan, { ofBlock }: SampleBases): number[] {
  const waves: { size: number | undefined; base: number }[][] = [];
  blocks.forEach(({ waveIndex, size }, b) => (waves[waveIndex] ??= []).push({ size, base: ofBlock[b] }));
  const whole = sum(ofBlock);
  const shares: number[] = [];
  for (const members of waves) {
    const waveShare = sum(members.map(({ base }) => base)) / whole;
    // A wave that a replicate leaves empty has no shares within it.
    for (const share of sharesInWave(members)) shares.push(waveShare * share || 0);
  }
  return shares;
}

/** Each level's share of its block, for the variables that keep missing answers. The other levels divide the rest as before. */
export function levelShares({ ofBlock, ofLevel }: SampleBases): Map<PartVariable, number[]> {
  const shares = new Map<PartVariable, number[]>();
  for (const [variable, bases] of ofLevel) {
    const kept = new Map<number, { before: number; now: number }>();
    variable.levels.forEach(({ name, block, share }, k) => {
      if (name === null && share < 1 && ofBlock[block] > 0)
        kept.set(block, { before: share, now: Math.min(1, bases[k] / ofBlock[block]) });
    });
    const own = variable.levels.map(({ name, block, share }) => {
      const change = kept.get(block);
      if (!change) return share;
      return name === null ? change.now : (share * (1 - change.now)) / (1 - change.before);
    });
    shares.set(variable, own);
  }
  return shares;
}
