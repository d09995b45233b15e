import { type NumericColumn, type TableView, arrayOf, countOf, option, sum } from "@w/core/internal";
import type { Binding } from "../binding.js";
import {
  type Definition,
  type TargetLayout,
  type NamedTargets,
  hasTargets,
  targetSets,
  targetVariables,
  withoutTargets,
} from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { dividesRows } from "../multi/one-answer.js";
import { filterNames } from "../recipes.js";
import type { RakingStart } from "../steps/raking-start.js";
import { checkTargetSums } from "../target-sums.js";
import { readWeightOption } from "./base-weights.js";
import { CellSelection, EXCLUDED } from "./cell-selection.js";
import type { BindContext } from "./context.js";
import {
  type TargetedVariable,
  type CountedVariable,
  askAnswered,
  askTargets,
  countVariables,
} from "./count-variables.js";
import { findGroups } from "./find-groups.js";
import { type Strata, findStrata } from "./find-strata.js";
import { readHouseholds } from "./households.js";
import { answeredVariable, valueOfCells } from "./mean-values.js";
import { checkMergedLevels } from "./merge-levels.js";
import { nameListedTargets } from "./name-listed-targets.js";
import { applyWhere } from "./pick-cells.js";
import { type Imputation, poolTable } from "./pool-table.js";
import type { Variable } from "./variable.js";

/** The table to bind, and what has been made of it so far. */
export interface BindSource {
  readonly view: TableView;
  /** The people that each row stands for, where the rows are counts. */
  readonly frequencies?: Float64Array;
  readonly start?: RakingStart;
  readonly imputations?: readonly Imputation[];
}

/** A table's answers, matched to their targets and counted. */
export interface MatchedTable extends Pick<Binding, "cells" | "households" | "unselected" | "means"> {
  readonly context: BindContext;
  readonly strata: Strata;
  readonly countedVariables: readonly CountedVariable[];
  readonly meanColumns: ReadonlyMap<string, NumericColumn>;
  readonly baseColumn: NumericColumn | undefined;
}

/** The most targets in all waves together. It is reached only when `by` names something like an identifier. */
const MOST_TARGETS = 10_000_000;

function hasWork(view: TableView, definition: Definition, issues: IssueList): boolean {
  // Selection may find that no variable needs raking.
  const idle = !hasTargets(definition) && definition.options.select === undefined;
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
  let each = groups.length;
  for (const { targets } of groups) targets.forEach(({ size }) => (each += size));
  if (each * waves.length <= MOST_TARGETS) return true;
  const details = `${countOf(waves.length, "level")} with ${countOf(each, "target")} each is past the limit of 10,000,000 targets in all. Is ${option("by")} the right column?`;
  issues.error("limit", details, { variable: options.by });
  return false;
}

/** The first half of binding. It gives `undefined` after an error that leaves nothing more to check. */
export function matchTable(
  { view, frequencies, start, imputations }: BindSource,
  definition: Definition,
  issues: IssueList,
): MatchedTable | undefined {
  const { options } = definition;
  if (!start && !hasWork(view, definition, issues)) return undefined;

  // Read the columns. From here on the work is on cells, but for base weights and example rows.
  const {
    cells,
    variables,
    also: isLeftOut,
    means: meanColumns,
  } = poolTable(view, definition, options, issues, { also: start?.leftOut, imputations });
  // The targets for the choices of a question have no sum to make.
  const isMulti = (name: string): boolean => variables.get(name)?.multi !== undefined;
  checkTargetSums(
    [...variables.keys()].some(isMulti) ? withoutTargets(definition.layout, isMulti) : definition.layout,
    issues,
  );
  if (!dividesRows(definition, variables, issues)) return undefined;
  const baseColumn = readWeightOption(view, "baseWeight", options.baseWeight, issues);
  const households = readHouseholds(view, definition, issues);
  const selection = new CellSelection(cells, frequencies);
  const context = { options, issues, selection, variables };
  const layout = nameListedTargets(definition.layout, variables, issues);
  if (definition.merge.size > 0) checkMerges(context, layout);
  if (!filterNames(definition, options).every((name) => variables.has(name))) return undefined;

  // Decide which targets apply to each cell.
  if (options.where) applyWhere(context);
  const unselected = options.where ? sum(arrayOf(selection.counts)) - sum(arrayOf(selection.people)) : 0;
  if (isLeftOut) selection.remove(isLeftOut, [0, 1], EXCLUDED);
  if (selection.isEmpty) {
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
  const asked: TargetedVariable[] = [];
  for (const name of targetVariables(layout)) {
    const variable = variables.get(name);
    if (variable) for (const each of askTargets(context, strata, variable)) asked.push(each);
  }
  for (const { name, values } of means) {
    const variable = answeredVariable(name, values);
    if (variable) asked.push(askAnswered(strata, variable));
  }
  const countedVariables = countVariables(context, strata, asked);
  return { cells, households, unselected, means, context, strata, countedVariables, meanColumns, baseColumn };
}
