import { withReachableSizes } from "@w/rim/internal";
import { sum } from "@w/schemes/internal";
import type { Sample } from "../sample/sample.js";
import type { Regression } from "./regression.js";

/** Corrects each row's score, given the fitted value of each unit, for weight that the row takes from other blocks. */
export type Correction = (scores: Float64Array, fitted: Float64Array) => void;

function blockOfRows({ plan: { binding } }: Sample): Int32Array {
  const { rows, cells, blockOfCell } = binding;
  return new Int32Array(rows).map((_, row) => blockOfCell[cells.ofRow ? cells.ofRow[row] : row]);
}

/** Each block's weight, and the sum of its weights times the fitted values: what the figure gains as the block grows. */
function blockSums(
  { plan, result }: Sample,
  blockOfRow: Int32Array,
  fitted: Float64Array,
): { weights: Float64Array; gains: Float64Array } {
  const { ofRow } = plan.units;
  const [weights, gains] = [0, 1].map(() => new Float64Array(plan.blockCounts.length));
  result.weights.forEach((weight, row) => {
    weights[blockOfRow[row]] += weight;
    gains[blockOfRow[row]] += weight * fitted[ofRow ? ofRow[row] : row];
  });
  return { weights, gains };
}

/** Under `missing: "unweighted"` the rows with the mean weight have their share of the sample, and the raked rows the rest. */
function forUnweighted(sample: Sample): Correction | undefined {
  const { blockCounts, binding, people } = sample.plan;
  const { excludedBlock: excluded, unweightedBlock: unweighted } = binding;
  if (blockCounts[unweighted] === 0) return undefined;
  const blockOfRow = blockOfRows(sample);
  return (scores, fitted) => {
    const { weights, gains } = blockSums(sample, blockOfRow, fitted);
    const given = (sample.plan.meanWeight * sum(gains)) / sum(weights.subarray(0, excluded));
    let net = 0;
    blockOfRow.forEach((block, row) => {
      if (block === unweighted) net += scores[row] -= given;
    });
    // Any row at all lowers the mean weight.
    blockOfRow.forEach((block, row) => {
      if (block !== excluded) scores[row] -= net / people;
    });
  };
}

/** Under `closest` a block with every row at a bound is as large as its rows make it, and the others share the difference. */
function forFullBlocks(sample: Sample, regression: Regression): Correction | undefined {
  const { plan, totals, result } = sample;
  if (!plan.binding.options.closest || withReachableSizes(plan, totals) === totals) return undefined;
  const blockOfRow = blockOfRows(sample);
  const count = plan.binding.blocks.length;
  const free = new Set(blockOfRow.filter((_, row) => regression.weights[row] > 0));
  if (free.size === 0) return undefined;
  return (scores, fitted) => {
    const { weights, gains } = blockSums(sample, blockOfRow, fitted);
    const gain = sum(Array.from(free, (block) => gains[block] / weights[block])) / free.size;
    blockOfRow.forEach((block, row) => {
      if (block < count && !free.has(block)) scores[row] -= result.weights[row] * gain;
    });
  };
}

/** The corrections for the two cases in which the blocks' sizes depend on the sample. */
export function sizeCorrections(sample: Sample, regression: Regression): Correction[] {
  return [forFullBlocks(sample, regression), forUnweighted(sample)].filter((each) => each !== undefined);
}
