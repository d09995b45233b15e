import { sum } from "@w/core/internal";
import { type SolvedPlan, withReachableSizes } from "@w/rim/internal";
import type { Fit, CalibrationRegression } from "./regression.js";

/** Adds to each row's score the effect that the row has on the targets, given the fit of the influence values. */
export type Correction = (scores: Float64Array, fit: Fit) => void;

function blockOfRows({ plan: { binding } }: SolvedPlan): Int32Array {
  const { rows, cells, blockOfCell } = binding;
  return new Int32Array(rows).map((_, row) => blockOfCell[cells.ofRow ? cells.ofRow[row] : row]);
}

/** Each block's weight, and the sum of its weights times the fitted values: what the figure gains as the block grows. */
function blockSums(
  { plan, result }: SolvedPlan,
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
export function forUnweighted(raking: SolvedPlan): Correction | undefined {
  const { blockCounts, binding, people, meanWeight } = raking.plan;
  const { excludedBlock, unweightedBlock } = binding;
  if (blockCounts[unweightedBlock] === 0) return undefined;
  const blockOfRow = blockOfRows(raking);
  return (scores, { fitted }) => {
    const { weights, gains } = blockSums(raking, blockOfRow, fitted);
    const given = (meanWeight * sum(gains)) / sum(weights.subarray(0, excludedBlock));
    let net = 0;
    blockOfRow.forEach((block, row) => {
      if (block === unweightedBlock) net += scores[row] -= given;
    });
    // Any row at all lowers the mean weight.
    blockOfRow.forEach((block, row) => {
      if (block !== excludedBlock) scores[row] -= net / people;
    });
  };
}

/** Under `closest`, the blocks that cannot reach their sizes because every row is at a bound, and the others. */
export interface FullBlocks {
  readonly full: ReadonlySet<number>;
  readonly free: readonly number[];
}

export function fullBlocksOf(raking: SolvedPlan, regression: CalibrationRegression): FullBlocks | undefined {
  const { plan, totals } = raking;
  if (!plan.binding.options.closest || withReachableSizes(plan, totals) === totals) return undefined;
  const free = new Set(blockOfRows(raking).filter((_, row) => regression.weights[row] > 0));
  const full = new Set([...plan.binding.blocks.keys()].filter((block) => !free.has(block)));
  return free.size === 0 ? undefined : { full, free: [...free] };
}

/** A full block is as large as its rows make it, and the free blocks share the difference equally. */
export function forFullBlocks(raking: SolvedPlan, blocks: FullBlocks | undefined): Correction | undefined {
  if (!blocks) return undefined;
  const blockOfRow = blockOfRows(raking);
  return (scores, { fitted }) => {
    const { weights, gains } = blockSums(raking, blockOfRow, fitted);
    const gain = sum(blocks.free.map((block) => gains[block] / weights[block])) / blocks.free.length;
    blockOfRow.forEach((block, row) => {
      if (blocks.full.has(block)) scores[row] -= raking.result.weights[row] * gain;
    });
  };
}
