import type { Binding } from "@w/schemes/internal";
import type { CellWeights } from "./cell-weights.js";

/** The weights of one segment or wave, over the mean weight of the whole table. */
export interface BlockFigures {
  rows: number;
  sum: number;
  squares: number;
  min: number;
  max: number;
}

export function blockFiguresOf({ blocks, blockOfCell }: Binding, cells: CellWeights): BlockFigures[] {
  const figures = blocks.map(() => ({ rows: 0, sum: 0, squares: 0, min: Infinity, max: -Infinity }));
  for (let cell = 0; cell < cells.counts.length; cell++) {
    if (blockOfCell[cell] >= blocks.length) continue;
    const block = figures[blockOfCell[cell]];
    block.rows += cells.counts[cell];
    block.sum += cells.sums[cell];
    block.squares += cells.squares[cell];
    block.min = Math.min(block.min, cells.mins[cell]);
    block.max = Math.max(block.max, cells.maxes[cell]);
  }
  return figures;
}
