import { type Codes, recode, sum } from "@w/core/internal";
import type { Binding } from "@w/schemes/internal";
import { householdsOf, poolingsOf } from "./households.js";
import { spreadOf, termsOf } from "./part-terms.js";
import { indexesOf, partition } from "./partition.js";
import type { Part, Plan, Units } from "./plan.js";

/** Each cell as a unit. The rows' cells are worked out only if they are read. */
class CellsAsUnits implements Units {
  readonly size: number;
  readonly parts: Codes;
  readonly rowBase: Float64Array | undefined;
  readonly #cells: Binding["cells"];

  constructor({ cells, baseWeights }: Binding, parts: Codes) {
    this.size = cells.size;
    this.parts = parts;
    this.rowBase = baseWeights;
    this.#cells = cells;
  }

  get ofRow(): Int32Array | undefined {
    return this.#cells.ofRow;
  }
}

/** The blocks of each part. A mean ties the blocks of a wave together, and a household may tie any. */
function blocksByPart({ blocks, means }: Binding, householdsSpanBlocks: boolean): number[][] {
  const parts = new Map<number, number[]>();
  blocks.forEach(({ waveIndex }, block) => {
    const key = householdsSpanBlocks ? 0 : means.length > 0 ? waveIndex : block;
    const part = parts.get(key) ?? [];
    part.push(block);
    parts.set(key, part);
  });
  return [...parts.values()];
}

/** Cuts a binding into parts. Costs a pass over the cells, or with households a few over the rows. */
export function makePlan(binding: Binding): Plan {
  const { blocks, blockOfCell, excludedBlock, unweightedBlock, cells, blockCounts } = binding;
  const households = binding.households && householdsOf(binding, binding.households);
  const grouped = blocksByPart(binding, households?.spanBlocks ?? false);
  const [excludedPart, unweightedPart] = [grouped.length, grouped.length + 1];
  const partOfBlock = [...blocks.map(() => 0), excludedPart, unweightedPart];
  grouped.forEach((members, part) => {
    for (const block of members) partOfBlock[block] = part;
  });

  const [excluded, unweighted] = [blockCounts[excludedBlock], blockCounts[unweightedBlock]];
  const people = sum(blockCounts) - excluded;
  const partOfCell =
    grouped.length === blocks.length ? blockOfCell : recode(blockOfCell, partOfBlock, unweightedPart + 1);
  const isWhole = grouped.length === 1 && excluded + unweighted === 0 && !binding.frequencies;
  const cellsByPart = isWhole ? undefined : partition(partOfCell, grouped.length);

  const units = households
    ? {
        size: households.size,
        ofRow: households.ofRow,
        parts: recode(households.blocks, partOfBlock, unweightedPart + 1),
        rowBase: binding.baseWeights,
      }
    : new CellsAsUnits(binding, partOfCell);
  const unitsByPart = households && !isWhole ? partition(units.parts, grouped.length) : cellsByPart;
  const poolings = households && poolingsOf(households, unitsByPart, cells, cellsByPart);
  const context = { binding, blockCounts, spreads: binding.means.map((mean) => spreadOf(binding, mean)) };

  const parts = grouped.map((members, p): Part => {
    const partCells = cellsByPart && indexesOf(cellsByPart, p);
    const cellCount = partCells?.length ?? cells.size;
    const { sizes, variables, means } = termsOf(context, { blocks: members, cells: partCells, cellCount });
    return {
      blocks: members,
      cells: partCells,
      cellCount,
      units: unitsByPart && indexesOf(unitsByPart, p),
      pooling: poolings?.[p],
      sizes,
      variables,
      means,
    };
  });
  const meanWeight = (binding.options.total ?? people) / people;
  return {
    binding,
    units,
    parts,
    excludedPart,
    unweightedPart,
    householdsSpanBlocks: households?.spanBlocks ?? false,
    blockCounts,
    people,
    meanWeight,
  };
}
