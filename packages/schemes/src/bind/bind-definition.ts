import { recode, sum, tabulate } from "@w/core/internal";
import type { Binding } from "../binding.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { STRAY } from "./assign-levels.js";
import { checkBands } from "./band-warnings.js";
import { bindBaseWeights } from "./base-weights.js";
import { type Frame, bindVariable } from "./bind-variable.js";
import type { Strata } from "./find-strata.js";
import { describeHouseholds } from "./households.js";
import { type BindSource, matchTable } from "./match-table.js";
import { checkMeanColumn } from "./mean-values.js";
import { type CellSelection, EXCLUDED } from "./cell-selection.js";
import { checkSharedMargins } from "./shared-margins.js";
import { sizeBlocks } from "./size-blocks.js";
import type { CountedVariable } from "./count-variables.js";

function blockCodes(
  { fates, counts }: CellSelection,
  strata: Strata,
  { blocks, blockOfStratum }: Frame,
): Pick<Binding, "blockOfCell" | "excludedBlock" | "unweightedBlock" | "blockCounts"> {
  const [excludedBlock, unweightedBlock] = [blocks.length, blocks.length + 1];
  const blockOfCell =
    !fates && strata.size === 1 ? strata.codes : recode(strata.codes, blockOfStratum, unweightedBlock + 1);
  if (fates)
    for (let cell = 0; cell < fates.length; cell++)
      if (fates[cell]) blockOfCell[cell] = fates[cell] === EXCLUDED ? excludedBlock : unweightedBlock;
  const blockCounts = fates
    ? tabulate([{ codes: blockOfCell, size: unweightedBlock + 1 }], counts)[0]
    : new Float64Array([...blocks.map(({ people }) => people), 0, 0]);
  return { blockOfCell, excludedBlock, unweightedBlock, blockCounts };
}

function isNeeded({ ofMean, levels, people }: CountedVariable): boolean {
  return !ofMean || levels.some((level, slot) => level === STRAY && people[slot] > 0);
}

/**
 * Matches a table to a scheme, adding every problem to `issues`. It carries on past any error that
 * leaves later checks meaningful; the result, if there is one, is sound only where there are no errors.
 */
export function bindDefinition(
  source: BindSource,
  definition: Definition,
  issues: IssueList,
): Omit<Binding, "issues" | "adjustments" | "definition" | "rebound" | "amended"> | undefined {
  const matched = matchTable(source, definition, issues);
  if (!matched) return undefined;
  const { view, frequencies, start } = source;
  const { cells, households, unselected, means, context, strata } = matched;
  const { countedVariables, meanColumns, baseColumn } = matched;
  const { options, selection } = context;
  for (const [name, column] of meanColumns) checkMeanColumn(context, name, column);
  checkBands(context, frequencies === undefined);
  checkSharedMargins(context, countedVariables);

  // Size the blocks and their levels among the rows that are left.
  const { baseWeights, baseOfCell, respondents } = bindBaseWeights(context, start?.weights ?? baseColumn, {
    households,
    frequencies,
  });
  if (households) describeHouseholds(context, households, strata, baseColumn?.values);
  const blocks = sizeBlocks(context, strata, baseOfCell, respondents);
  if (blocks.length === 0)
    issues.error(
      "no-rows",
      "Every row has a missing answer, or one with no target, so none is left to weight.",
    );
  const blockOfStratum = new Int32Array(strata.size).fill(-1);
  blocks.forEach(({ stratum }, b) => (blockOfStratum[stratum] = b));
  const frame = {
    blocks,
    blockOfStratum,
    baseOfCell,
    respondents,
    people: sum(blocks.map(({ people }) => people)),
  };
  const bound = countedVariables
    .filter(isNeeded)
    .map((countedVariable) => bindVariable(context, frame, countedVariable));
  const { blockOfCell, excludedBlock, unweightedBlock, blockCounts } = blockCodes(selection, strata, frame);

  return {
    options,
    rows: view.rows,
    unselected,
    cells,
    counts: selection.counts,
    frequencies,
    steps: start?.steps,
    baseWeights,
    households,
    groupVariable: strata.variable,
    blocks: blocks.map(({ wave, group, waveIndex, size, share }, b) => ({
      wave,
      group,
      waveIndex,
      size,
      share,
      targets: bound.map(({ targets }) => targets[b]),
    })),
    blockOfCell,
    excludedBlock,
    unweightedBlock,
    blockCounts,
    variables: bound.map(({ name, isChoice, codes }) => ({ name, isChoice, codes })),
    means,
  };
}
