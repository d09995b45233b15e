import type { Pooling } from "@w/calibrate/internal";
import { type Codes, allocateCodes } from "@w/core/internal";
import type { Binding } from "@w/schemes/internal";
import { type Partition, partition, placesIn } from "./partition.js";

/** Households as units. Where some rows are not raked, two more follow: the excluded, and those that get the mean weight. */
interface Households {
  readonly size: number;
  readonly householdCount: number;
  readonly ofRow: Int32Array;
  /** The block of each unit's first row. */
  readonly blocks: Codes;
  readonly spanBlocks: boolean;
}

/** Groups the rows that are in a block by household. */
export function householdsOf(
  { cells: { ofRow: cellOf }, blockOfCell, excludedBlock, unweightedBlock }: Binding,
  { codes, size }: NonNullable<Binding["households"]>,
): Households {
  const unitOf = new Int32Array(size).fill(-1);
  const blocks = allocateCodes(size + 2, unweightedBlock + 1);
  let [count, spanBlocks, isRenumbered, hasOthers] = [0, false, false, false];
  for (let row = 0; row < codes.length; row++) {
    const block = blockOfCell[cellOf ? cellOf[row] : row];
    const household = codes[row];
    if (block >= excludedBlock) isRenumbered = hasOthers = true;
    else if (unitOf[household] >= 0) spanBlocks ||= blocks[unitOf[household]] !== block;
    else {
      isRenumbered ||= household !== count;
      blocks[count] = block;
      unitOf[household] = count++;
    }
  }
  blocks.set([excludedBlock, unweightedBlock], count);
  const ofRow = codes instanceof Int32Array && !isRenumbered ? codes : new Int32Array(codes.length);
  for (let row = 0; ofRow !== codes && row < codes.length; row++) {
    const block = blockOfCell[cellOf ? cellOf[row] : row];
    ofRow[row] = block < excludedBlock ? unitOf[codes[row]] : count + block - excludedBlock;
  }
  const units = hasOthers ? count + 2 : count;
  return { size: units, householdCount: count, ofRow, blocks: blocks.subarray(0, units), spanBlocks };
}

function isAscending(codes: Int32Array): boolean {
  for (let i = 1; i < codes.length; i++) if (codes[i] < codes[i - 1]) return false;
  return true;
}

/** Where each run starts, and the last ends, among ascending codes that take every value below `size`. */
function startsOf(codes: Int32Array, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let i = 0; i < codes.length; i++) starts[codes[i] + 1] = i + 1;
  return starts;
}

/**
 * For each part, the cells of its households' rows, numbered within the part. There are no partitions where one part
 * has every row.
 */
export function poolingsOf(
  { size, householdCount, ofRow }: Households,
  unitsByPart: Partition | undefined,
  { size: cellCount, ofRow: cellOf }: Binding["cells"],
  cellsByPart: Partition | undefined,
): Pooling[] {
  // Where one part has every row, and households lie together, the rows' own cells are in order already.
  if (cellOf && !cellsByPart && isAscending(ofRow))
    return [{ starts: startsOf(ofRow, householdCount), cells: cellOf }];
  const { order, starts: firstUnits } = unitsByPart ?? partition(new Uint8Array(size), 1);
  // First each household's number of rows, and then the place of its next row among those of all parts.
  const next = new Int32Array(size);
  for (let row = 0; row < ofRow.length; row++) next[ofRow[row]]++;
  let members = 0;
  const spans = Array.from(firstUnits.subarray(1), (end, part) => {
    const [firstUnit, firstMember] = [firstUnits[part], members];
    const starts = new Int32Array(end - firstUnit + 1);
    for (let k = firstUnit; k < end; k++) {
      const rows = next[order[k]];
      next[order[k]] = members;
      members += rows;
      starts[k - firstUnit + 1] = members - firstMember;
    }
    return { starts, firstMember, end: members };
  });
  const placeOfCell = cellsByPart && placesIn(cellsByPart, cellCount);
  const cells = new Int32Array(members);
  for (let row = 0; row < ofRow.length; row++) {
    const cell = cellOf ? cellOf[row] : row;
    if (ofRow[row] < householdCount) cells[next[ofRow[row]]++] = placeOfCell ? placeOfCell[cell] : cell;
  }
  return spans.map(({ starts, firstMember, end }) => ({ starts, cells: cells.subarray(firstMember, end) }));
}
