import { type TableView, countOf, option, recode, sum } from "@w/core/internal";
import type { Binding } from "../binding.js";
import {
  type Definition,
  type TargetLayout,
  type NamedTargets,
  targetSets,
  targetVariables,
  withoutTargets,
} from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { dividesRows } from "../multi/one-answer.js";
import { filterNames } from "../recipes.js";
import type { RakingStart } from "../steps/raking-start.js";
import { checkTargetSums } from "../target-sums.js";
import { STRAY } from "./assign-levels.js";
import { checkBands } from "./band-warnings.js";
import { bindBaseWeights, readBaseWeights } from "./base-weights.js";
import { type Frame, bindVariable } from "./bind-variable.js";
import type { BindContext } from "./context.js";
import { findGroups } from "./find-groups.js";
import { type Strata, findStrata } from "./find-strata.js";
import { describeHouseholds, readHouseholds } from "./households.js";
import { answeredVariable, checkMeanColumn, valueOfCells } from "./mean-values.js";
import { checkMergedLevels } from "./merge-levels.js";
import { nameLists } from "./name-lists.js";
import { applyWhere } from "./pick-cells.js";
import { poolTable } from "./pool-table.js";
import { CellSelection, EXCLUDED } from "./cell-selection.js";
import { checkSharedMargins } from "./shared-margins.js";
import { sizeBlocks } from "./size-blocks.js";
import { type CountedVariable, askAnswered, askTargets, countVariables } from "./count-variables.js";
import type { Variable } from "./variable.js";

/** The most targets in all waves together. It is reached only when `by` names something like an identifier. */
const MOST_TARGETS = 10_000_000;

function hasWork(view: TableView, { layout, means }: Definition, issues: IssueList): boolean {
  const idle = layout.kind === "flat" && layout.targets.size + means.size === 0;
  if (idle && issues.errors.length === 0) issues.error("invalid-scheme", "The scheme has no targets.");
  if (view.rows === 0) issues.error("no-rows", "The data has no rows.");
  return !idle && view.rows > 0;
}

function checkMerges({ variables, issues }: BindContext, layout: TargetLayout<NamedTargets>): void {
  const withParts = (variable: Variable): Variable[] => [
    variable.multi?.choices ?? variable,
    ...(variable.parts ?? []),
  ];
  const merged = new Map([...variables.values()].flatMap(withParts).map((each) => [each.merged, each]));
  merged.delete(undefined);
  if (merged.size === 0) return;
  const targeted = targetSets(layout).flatMap(([group, targets]) => [
    group ?? "",
    ...[...targets.values()].flatMap((levels) => [...levels.keys()]),
  ]);
  const known = [...new Set(targeted)];
  for (const variable of merged.values()) checkMergedLevels(variable, known, issues);
}

function withinTargetLimit({ issues, options }: BindContext, { groups, waves }: Strata): boolean {
  const each = sum(groups.map(({ targets }) => 1 + sum(Array.from(targets.values(), ({ size }) => size))));
  if (each * waves.length <= MOST_TARGETS) return true;
  const details = `${countOf(waves.length, "level")} with ${countOf(each, "target")} each is past the limit of 10,000,000 targets in all. Is ${option("by")} the right column?`;
  issues.error("limit", details, { variable: options.by });
  return false;
}

function blockCodes(
  { fates }: CellSelection,
  strata: Strata,
  { blocks, blockOfStratum }: Frame,
): Pick<Binding, "blockOfCell" | "excludedBlock" | "unweightedBlock"> {
  const [excludedBlock, unweightedBlock] = [blocks.length, blocks.length + 1];
  const blockOfCell =
    !fates && strata.size === 1 ? strata.codes : recode(strata.codes, blockOfStratum, unweightedBlock + 1);
  if (fates)
    for (let cell = 0; cell < fates.length; cell++)
      if (fates[cell]) blockOfCell[cell] = fates[cell] === EXCLUDED ? excludedBlock : unweightedBlock;
  return { blockOfCell, excludedBlock, unweightedBlock };
}

function isNeeded({ ofMean, levels, people }: CountedVariable): boolean {
  return !ofMean || levels.some((level, slot) => level === STRAY && people[slot] > 0);
}

/**
 * Matches a table to a scheme, adding every problem to `issues`. It carries on past any error that
 * leaves later checks meaningful; the result, if there is one, is sound only where there are no errors.
 */
export function bindDefinition(
  view: TableView,
  definition: Definition,
  issues: IssueList,
  frequencies?: Float64Array,
  start?: RakingStart,
): Omit<Binding, "issues" | "adjustments" | "amended"> | undefined {
  const { options } = definition;
  if (!start && !hasWork(view, definition, issues)) return undefined;

  // Read the columns. From here on the work is on cells, but for base weights and example rows.
  const {
    cells,
    variables,
    also: isLeftOut,
    means: meanColumns,
  } = poolTable(view, definition, options, issues, start?.leftOut);
  // The targets for the choices of a question have no sum to make.
  checkTargetSums(
    withoutTargets(definition.layout, (name) => variables.get(name)?.multi !== undefined),
    issues,
  );
  if (!dividesRows(definition, variables, issues)) return undefined;
  const baseColumn = readBaseWeights(view, options, issues);
  const households = readHouseholds(view, definition, issues);
  const selection = new CellSelection(cells, frequencies);
  const context = { options, issues, selection, variables };
  const layout = nameLists(definition.layout, variables, issues);
  checkMerges(context, layout);
  if (!filterNames(definition, options).every((name) => variables.has(name))) return undefined;

  // Decide which targets apply to each cell.
  applyWhere(context);
  const unselected = options.where ? sum(selection.counts) - sum(selection.people) : 0;
  if (isLeftOut) selection.remove(isLeftOut, [0, 1], EXCLUDED);
  if (!selection.people.some((count) => count > 0)) {
    issues.error(
      "no-rows",
      options.where ? `No row fits ${option("where", options.where)}.` : "The data has no rows.",
    );
    return undefined;
  }
  const grouping = findGroups(context, layout);
  const strata = grouping && findStrata(context, grouping);
  if (!strata || !withinTargetLimit(context, strata)) return undefined;

  // Match the answers, and set aside the rows that have none.
  const means = Array.from(meanColumns, ([name, column]) => ({
    name,
    target: definition.means.get(name) ?? NaN,
    values: valueOfCells(selection, column),
  }));
  const countedVariables = countVariables(context, strata, [
    ...targetVariables(layout)
      .flatMap((name) => variables.get(name) ?? [])
      .flatMap((variable) => askTargets(context, strata, variable)),
    ...means
      .flatMap(({ name, values }) => answeredVariable(name, values) ?? [])
      .map((variable) => askAnswered(strata, variable)),
  ]);
  for (const [name, column] of meanColumns) checkMeanColumn(context, name, column);
  checkBands(context, frequencies === undefined);
  checkSharedMargins(context, countedVariables);

  // Size the blocks and their levels among the rows that are left.
  const { baseWeights, baseOfCell } = bindBaseWeights(context, start?.weights ?? baseColumn, {
    households,
    frequencies,
  });
  if (households) describeHouseholds(context, households, strata, baseColumn?.values);
  const blocks = sizeBlocks(context, strata, baseOfCell);
  if (blocks.length === 0)
    issues.error(
      "no-rows",
      "Every row has a missing answer, or one with no target, so none is left to weight.",
    );
  const blockOfStratum = new Int32Array(strata.size).fill(-1);
  blocks.forEach(({ stratum }, b) => (blockOfStratum[stratum] = b));
  const frame = { blocks, blockOfStratum, baseOfCell, people: sum(blocks.map(({ people }) => people)) };
  const bound = countedVariables
    .filter(isNeeded)
    .map((countedVariable) => bindVariable(context, frame, countedVariable));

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
    ...blockCodes(selection, strata, frame),
    variables: bound.map(({ name, isChoice, codes }) => ({ name, isChoice, codes })),
    means,
  };
}
