import { arrayOf, sum } from "@w/core/internal";
import { type SolvedPlan, type SampleBases, sampleBases } from "@w/rim/internal";
import type { Block } from "@w/schemes/internal";
import type { Correction, FullBlocks } from "./moving-sizes.js";
import type { Fit } from "./regression.js";

// Some targets are shares of the sample's own base weight: those of waves, of segments without sizes,
// and of kept missing answers. A figure moves by `coefficient · change` when a target does, so each row's
// score gains its base weight times the derivative of `Σ coefficient · target` in that base weight.

/** What the figure gains from a unit of weight added to each block, and spread over its levels as their shares are. */
function blockGains({ parts }: Fit, count: number, pinned: FullBlocks | undefined): Float64Array {
  const gains = new Float64Array(count);
  for (const { variables, coefficients } of parts) {
    variables
      .flatMap(({ levels }) => levels)
      .forEach(({ block, share }, column) => (gains[block] += share * coefficients[column]));
  }
  if (!pinned) return gains;
  const passedOn = sum(pinned.free.map((block) => gains[block])) / pinned.free.length;
  return gains.map((gain, block) => (pinned.full.has(block) ? passedOn : gain));
}

/** The derivative of `Σ gain · share` in each block's base weight. */
function blockSlopes(blocks: readonly Block[], bases: Float64Array, gains: Float64Array): number[] {
  const waveCount = blocks[blocks.length - 1].waveIndex + 1;
  const waves = Array.from({ length: waveCount }, () => ({ share: 0, gain: 0, sizedShare: 0, sizedGain: 0 }));
  blocks.forEach(({ waveIndex, share, size }, b) => {
    const wave = waves[waveIndex];
    wave.share += share;
    wave.gain += share * gains[b];
    if (size === undefined) return;
    wave.sizedShare += share;
    wave.sizedGain += share * gains[b];
  });
  const [whole, overall] = [sum(bases), sum(waves.map(({ gain }) => gain))];
  return blocks.map(({ waveIndex, share, size }, b) => {
    const { sizedShare, sizedGain, ...wave } = waves[waveIndex];
    const average = wave.gain / wave.share;
    // Blocks with sizes pool their base weight. A block without one keeps its own, and more where a size of 0 frees some.
    const pooled = sizedShare > 0 ? sizedGain / sizedShare : average;
    const gain = size === undefined ? average + ((gains[b] - average) * share * whole) / bases[b] : pooled;
    return (gain - overall) / whole;
  });
}

/** Adds to each cell's slope the effect of its base weight on the kept levels of its block, whose targets are `blockTotal · kept / base`. */
function addKeptSlopes(
  { totals: { blockTotals } }: SolvedPlan,
  { parts }: Fit,
  bases: SampleBases,
  slopes: Float64Array,
): void {
  for (const { part, variables, coefficients } of parts) {
    let first = 0;
    for (const variable of variables) {
      const { levels, codes } = variable;
      const own = coefficients.subarray(first, (first += levels.length));
      if (!bases.ofLevel.has(variable)) continue;
      const ofLevel = new Float64Array(levels.length);
      levels.forEach(({ name, block, share: kept }, k) => {
        if (name !== null || kept === 1) return;
        // The kept level is the last of its block's.
        let start = k;
        while (start > 0 && levels[start - 1].block === block) start--;
        const others = sum(levels.slice(start, k).map(({ share }, j) => share * own[start + j])) / (1 - kept);
        const slope = ((own[k] - others) * blockTotals[block]) / bases.ofBlock[block];
        ofLevel.fill(-kept * slope, start, k)[k] = (1 - kept) * slope;
      });
      for (let c = 0; c < codes.length; c++) slopes[part.cells ? part.cells[c] : c] += ofLevel[codes[c]];
    }
  }
}

/** The correction for targets that are taken from the sample, if there are any. */
export function forSampleShares(raking: SolvedPlan, pinned: FullBlocks | undefined): Correction | undefined {
  const { plan, totals } = raking;
  const bases = sampleBases(plan, arrayOf(totals.base));
  if (!bases) return undefined;
  const { blocks, blockOfCell, cells, baseWeights } = plan.binding;
  const { ofRow } = cells;
  const raked = sum(totals.blockTotals);
  return (scores, fit) => {
    const ofBlock = blockSlopes(blocks, bases.ofBlock, blockGains(fit, blocks.length, pinned));
    const slopes = new Float64Array(cells.size).map(
      (_, cell) => raked * (ofBlock.at(blockOfCell[cell]) ?? 0),
    );
    addKeptSlopes(raking, fit, bases, slopes);
    for (let row = 0; row < scores.length; row++) {
      const slope = slopes[ofRow ? ofRow[row] : row];
      // A row that is not raked has no slope, and may have no base weight either.
      if (slope !== 0) scores[row] += plan.meanWeight * slope * (baseWeights ? baseWeights[row] : 1);
    }
  };
}
