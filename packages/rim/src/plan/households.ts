import type { Pooling } from "@w/calibrate/internal";
import { gatherCodes } from "@w/core/internal";
import type { Binding } from "@w/schemes/internal";
import { type Partition, partition } from "./partition.js";

/** Households as units. Two more follow them: the excluded rows, and those that get the mean weight. */
export interface Households {
  readonly size: number;
  readonly ofRow: Int32Array;
  /** The block of each unit's first row. */
  readonly blocks: Int32Array;
  readonly spanBlocks: boolean;
  readonly rows: Partition;
}

/** Groups the rows that are in a block by household. */
export function householdsOf(
  binding: Binding,
  { codes, size }: NonNullable<Binding["households"]>,
): Households {
  const { cells, blockOfCell, excludedBlock, unweightedBlock } = binding;
  const blockOfRow = cells.ofRow ? gatherCodes(blockOfCell, cells.ofRow) : blockOfCell;
  const unitOf = new Int32Array(size).fill(-1);
  const blocks: number[] = [];
  let spanBlocks = false;
  blockOfRow.forEach((block, row) => {
    if (block === excludedBlock || block === unweightedBlock) return;
    if (unitOf[codes[row]] < 0) unitOf[codes[row]] = blocks.push(block) - 1;
    else spanBlocks ||= blocks[unitOf[codes[row]]] !== block;
  });
  const count = blocks.length;
  const excludedUnit = blocks.push(excludedBlock) - 1;
  const unweightedUnit = blocks.push(unweightedBlock) - 1;
  const ofRow = new Int32Array(binding.rows).map((_, row) => {
    if (blockOfRow[row] === excludedBlock) return excludedUnit;
    return blockOfRow[row] === unweightedBlock ? unweightedUnit : unitOf[codes[row]];
  });
  const rows = partition(ofRow, count);
  return { size: blocks.length, ofRow, blocks: Int32Array.from(blocks), spanBlocks, rows };
}

/** The cells of some households' rows, where `placeOfCell` numbers the binding's cells within their part. */
export function poolingOf(
  { rows }: Households,
  units: Int32Array,
  { ofRow }: Binding["cells"],
  placeOfCell: Int32Array,
): Pooling {
  const starts = new Int32Array(units.length + 1);
  units.forEach((unit, k) => (starts[k + 1] = starts[k] + rows.starts[unit + 1] - rows.starts[unit]));
  const cells = new Int32Array(starts[units.length]);
  let member = 0;
  for (const unit of units) {
    for (let k = rows.starts[unit]; k < rows.starts[unit + 1]; k++) {
      cells[member++] = placeOfCell[ofRow ? ofRow[rows.order[k]] : rows.order[k]];
    }
  }
  return { starts, cells };
}
