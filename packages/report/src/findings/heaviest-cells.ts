import { findCells, tabulate } from "@w/core/internal";
import type { Binding } from "@w/schemes/internal";
import type { CellWeights } from "./cell-weights.js";
import { MISSING, blockName } from "./weighting.js";

/** The respondents who gave the same answer on every weighting variable. */
export interface HeavyCell {
  /** The segment or wave, where there are several. */
  readonly segment: string | null;
  /** The answer on each variable, or `null` where its segment has no targets for one. */
  readonly levels: readonly (string | null)[];
  readonly rows: number;
  /** Their average weight, over the mean weight. */
  readonly weight: number;
}

export interface HeaviestCells {
  readonly variables: readonly string[];
  readonly cells: readonly HeavyCell[];
}

const MOST_CELLS = 10;
/** Weights that differ by less, as those at a cap do, are ranked by their number of rows. */
const TIE = 1e-9;

interface AnswerCells {
  readonly blocks: ArrayLike<number>;
  readonly codes: readonly ArrayLike<number>[];
  readonly rows: Float64Array;
  readonly sums: Float64Array;
}

/** A binding's cells can differ in more than these answers: in a mean's value, say, or in another segment's variable. */
function tallyByAnswers(binding: Binding, { counts, sums }: CellWeights): AnswerCells {
  const { blocks, blockOfCell, variables } = binding;
  const factors = variables.map(({ codes }, v) => ({
    codes,
    size: blocks.reduce((most, { targets }) => Math.max(most, targets[v]?.levels.length ?? 0), 1),
  }));
  const cells = findCells(
    [{ codes: blockOfCell, size: binding.unweightedBlock + 1 }, ...factors],
    counts.length,
  );
  const add = (values: Float64Array): Float64Array =>
    tabulate([{ codes: cells.ofRow, size: cells.size }], values)[0];
  return { blocks: cells.codes[0], codes: cells.codes.slice(1), rows: add(counts), sums: add(sums) };
}

/** The cells with the largest weights, given the weights in each of the binding's cells. */
export function heaviestCellsOf(binding: Binding, cellWeights: CellWeights): HeaviestCells {
  const { blocks, codes, rows, sums } = tallyByAnswers(binding, cellWeights);
  const order = (a: number, b: number): number => {
    const difference = sums[b] / rows[b] - sums[a] / rows[a];
    return Math.abs(difference) > TIE ? difference : rows[b] - rows[a];
  };
  const top: number[] = [];
  for (let cell = 0; cell < rows.length; cell++) {
    if (blocks[cell] >= binding.blocks.length || rows[cell] === 0) continue;
    if (top.length === MOST_CELLS && order(cell, top[MOST_CELLS - 1]) >= 0) continue;
    top.push(cell);
    top.sort(order).splice(MOST_CELLS);
  }
  const cells = top.map((cell) => {
    const block = binding.blocks[blocks[cell]];
    return {
      segment: binding.blocks.length > 1 ? blockName(block) : null,
      levels: codes.map((own, v) =>
        block.targets[v] ? (block.targets[v].levels[own[cell]] ?? MISSING) : null,
      ),
      rows: rows[cell],
      weight: sums[cell] / rows[cell],
    };
  });
  return { variables: binding.variables.map(({ name }) => name), cells };
}
