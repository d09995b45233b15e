import { type Amounts, type Codes, allocateCodes, arrayOf, gather, gatherCodes } from "@w/core/internal";
import { dot } from "@w/calibrate/internal";
import type { Binding } from "@w/schemes/internal";
import type { Part, PartLevel, PartMean, PartVariable } from "./plan.js";

/** What the terms of every part share. */
interface TermContext {
  readonly binding: Binding;
  readonly blockCounts: Float64Array;
  /** The standard deviation of each mean's column. */
  readonly spreads: readonly number[];
}

/** Whether indexes count up one by one, and are so many that a copy of their values would matter. */
function areNeighbours(indexes: Int32Array): boolean {
  if (indexes.length < 2 ** 12) return false;
  for (let k = 1; k < indexes.length; k++) if (indexes[k] !== indexes[0] + k) return false;
  return true;
}

/** The values of some cells or units, or all of them. Neighbours are given as a view, and not a copy. */
export function select(amounts: Amounts, indexes: Int32Array | undefined): Float64Array {
  const values = arrayOf(amounts);
  if (!indexes) return values;
  return areNeighbours(indexes)
    ? values.subarray(indexes[0], indexes[0] + indexes.length)
    : gather(values, indexes);
}

function selectCodes(codes: Codes, indexes: Int32Array | undefined): Codes {
  return indexes ? gatherCodes(codes, indexes) : codes;
}

/** The standard deviation of a mean's column over the blocks; for a constant column, the size of its target. */
export function spreadOf(binding: Binding, { values, target }: Binding["means"][number]): number {
  const { blockOfCell, blocks } = binding;
  const counts = arrayOf(binding.counts);
  const counted = (c: number): boolean =>
    blockOfCell[c] < blocks.length && !Number.isNaN(values[c]) && counts[c] > 0;
  let largest = 0;
  for (let c = 0; c < values.length; c++) if (counted(c)) largest = Math.max(largest, Math.abs(values[c]));
  // In units of a power of two near the largest value, no square overflows and no digit is lost.
  const unit = 2 ** Math.floor(Math.log2(largest || 1));
  let [people, mean, squares] = [0, 0, 0];
  for (let c = 0; c < values.length; c++) {
    if (!counted(c)) continue;
    const value = values[c] / unit;
    // Welford's update: the mean of squares cancels badly far from zero.
    const deviation = value - mean;
    people += counts[c];
    mean += deviation * (counts[c] / people);
    squares += counts[c] * deviation * (value - mean);
  }
  return unit * Math.sqrt(squares / people) || Math.abs(target) || 1;
}

function variableOf(
  { binding, blockCounts }: TermContext,
  part: Pick<Part, "blocks" | "cells" | "cellCount">,
  v?: number,
): PartVariable {
  const levels: PartLevel[] = [];
  const firstLevel = new Map<number, number>();
  for (const block of part.blocks) {
    firstLevel.set(block, levels.length);
    const targets = v === undefined ? undefined : binding.blocks[block].targets[v];
    if (!targets) levels.push({ block, name: undefined, share: 1, count: blockCounts[block] });
    targets?.levels.forEach((name, k) =>
      levels.push({ block, name, share: targets.shares[k], count: targets.counts[k] }),
    );
  }
  const name = v === undefined ? binding.groupVariable : binding.variables[v].name;
  const own =
    v === undefined ? new Uint8Array(part.cellCount) : selectCodes(binding.variables[v].codes, part.cells);
  if (part.blocks.length === 1) return { name, levels, size: levels.length, codes: own };

  const blockOfCell = selectCodes(binding.blockOfCell, part.cells);
  const codes = allocateCodes(part.cellCount, levels.length);
  for (let c = 0; c < codes.length; c++) codes[c] = (firstLevel.get(blockOfCell[c]) ?? 0) + own[c];
  return { name, levels, size: levels.length, codes };
}

function meansOf(
  { binding, blockCounts, spreads }: TermContext,
  { blocks, cells }: Pick<Part, "blocks" | "cells">,
): PartMean[] {
  const waveOf = binding.blocks.map(({ waveIndex }) => waveIndex);
  const blockOfCell = selectCodes(binding.blockOfCell, cells);
  const counts = select(binding.counts, cells);
  // Rows with no wave, which `missing: "keep"` keeps, have no targets.
  const raked = blocks.filter(
    (block) => binding.options.by === undefined || binding.blocks[block].wave !== null,
  );
  return [...new Set(raked.map((block) => waveOf[block]))].flatMap((wave) => {
    const inWave = blocks.filter((block) => waveOf[block] === wave);
    const people = inWave.reduce((sum, block) => sum + blockCounts[block], 0);
    return binding.means
      .map(({ name, target, values: all }, m) => {
        const values = select(all, cells);
        const answered = values.map((value, c) =>
          waveOf[blockOfCell[c]] === wave && !Number.isNaN(value) ? 1 : 0,
        );
        const deviations = values.map((value, c) => (answered[c] ? (value - target) / spreads[m] : 0));
        const count = dot(answered, counts);
        return {
          name,
          blocks: inWave,
          target,
          spread: spreads[m],
          deviations,
          answered,
          count,
          coverage: count / people,
        };
      })
      .filter(({ count }) => count > 0);
  });
}

/** The sizes, variables and means that apply to some blocks, over their cells. */
export function termsOf(
  context: TermContext,
  part: Pick<Part, "blocks" | "cells" | "cellCount">,
): Pick<Part, "sizes" | "variables" | "means"> {
  const { variables, blocks, means } = context.binding;
  const targeted = variables
    .map((_, v) => v)
    .filter((v) => part.blocks.some((block) => blocks[block].targets[v]));
  return {
    sizes: variableOf(context, part),
    variables: targeted.map((v) => variableOf(context, part, v)),
    means: means.length > 0 ? meansOf(context, part) : [],
  };
}
