import {
  type Cells,
  type Codes,
  type Factor,
  type NumericColumn,
  type TableView,
  distinctValues,
  findColumn,
  numericColumn,
  poolRows,
  quote,
  rowsAsCells,
} from "@w/core/internal";
import type { Issue } from "@w/core";
import { crossName, namesIn } from "../column-names.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { MOST_SPELLINGS, withinLevelLimit } from "../limits.js";
import { type Recipes, type Recipe, filterNames, planVariables, weightedNames } from "../recipes.js";
import type { RakeOptions } from "../rake-options.js";
import { didYouMean } from "../wording.js";
import { binnedVariable } from "./binned-variable.js";
import { columnVariable } from "./column-variable.js";
import { crossedVariable } from "./crossed-variable.js";
import { mergedVariable } from "./merge-levels.js";
import type { Variable } from "./variable.js";

/** A table's rows pooled into cells, on everything that a scheme asks of them. */
export interface PooledTable {
  readonly cells: Omit<Cells, "codes">;
  /** With a code for each cell, by the scheme's spelling. One that could not be made is absent. */
  readonly variables: ReadonlyMap<string, Variable>;
  /** The columns of the means, by row. */
  readonly means: ReadonlyMap<string, NumericColumn>;
}

/** A mean's column with more different values than this is not worth pooling on. */
const MOST_POOLED_VALUES = 2 ** 16;

/** Reads the column that `wanted` means. Returns `undefined` if that fails, having said why. */
export function readColumn<Result>(
  view: TableView,
  wanted: string,
  issues: IssueList,
  read: (column: string) => Result,
): Result | undefined {
  const found: Issue[] = [];
  const column = findColumn(view.names, wanted, found);
  issues.include(found);
  return column === undefined ? undefined : issues.attempt(() => read(column));
}

function pool(factors: readonly Factor[], means: Iterable<NumericColumn>, rows: number): Cells {
  const numbers = Array.from(means, ({ values }) => distinctValues(values, MOST_POOLED_VALUES));
  if (numbers.every(({ size }) => size <= MOST_POOLED_VALUES))
    return poolRows([...factors, ...numbers], rows);
  return rowsAsCells(factors, rows);
}

function checkUse(definition: Definition, { wanted, recipes: pooled }: Recipes, issues: IssueList): void {
  const { derive, merge, options } = definition;
  const ofHousehold = planVariables(definition, namesIn(options.household)).recipes;
  const recipes = [...pooled, ...ofHousehold.filter(({ kind }) => kind !== "column")];
  const names = recipes.map(({ name }) => name);
  for (const [variable, pools] of merge) {
    if (recipes.some((recipe) => recipe.merge === pools)) continue;
    const details = `This variable is merged, but the scheme does not use it.${didYouMean(variable, names)}`;
    issues.warn("unused-variable", details, { variable });
  }
  for (const [variable, derivation] of derive) {
    // Such a cross stands for a list in an option, which the call may have overridden.
    if (derivation.kind === "cross" && variable === crossName(derivation.parts)) continue;
    if (!names.includes(variable))
      issues.add("notice", "unused-variable", "This variable is derived, but the scheme does not use it.", {
        variable,
      });
  }
  for (const [variable, { name }] of wanted) {
    if (name !== variable)
      issues.add("notice", "loose-column", `Using the derived variable ${quote(name)}.`, { variable });
  }
}

/** Reads the scheme's columns, pools the rows once, and then crosses and merges on the cells. */
export function poolTable(
  view: TableView,
  definition: Definition,
  options: RakeOptions,
  issues: IssueList,
): PooledTable {
  const { missingValues } = options;
  const weighted = weightedNames(definition, options);
  const plan = planVariables(definition, [...weighted, ...filterNames(definition, options)]);
  checkUse(definition, plan, issues);
  const limited = new Set(weighted.map((name) => plan.wanted.get(name)));
  const readNumbers = (name: string): NumericColumn | undefined =>
    readColumn(view, name, issues, (column) => numericColumn(view.column(column), column, missingValues));

  function readRows(recipe: Recipe): Variable | undefined {
    const { name } = recipe;
    if (recipe.kind === "cross") return undefined;
    if (recipe.kind === "bins") {
      const numbers = readNumbers(recipe.from);
      return numbers && binnedVariable(name, numbers, recipe.bins);
    }
    const column = readColumn(view, name, issues, (found) =>
      view.encoded(found, limited.has(recipe) ? MOST_SPELLINGS : undefined),
    );
    if (
      !column ||
      (limited.has(recipe) && !withinLevelLimit(column.levels.length, issues, { variable: name }))
    )
      return undefined;
    return columnVariable(name, column, missingValues);
  }

  const byRow = new Map(plan.recipes.map((recipe) => [recipe, readRows(recipe)]));
  const means = new Map<string, NumericColumn>();
  for (const name of definition.means.keys()) {
    const numbers = readNumbers(name);
    if (numbers) means.set(name, numbers);
  }
  const factors = [...byRow.values()].filter((variable) => variable !== undefined);
  const cells = pool(factors, means.values(), view.rows);
  const cellCodes = new Map<Codes, Codes>(factors.map(({ codes }, f) => [codes, cells.codes[f]]));

  const made = new Map<Recipe, Variable | undefined>();
  for (const [recipe, rows] of byRow) {
    let variable: Variable | undefined = rows && { ...rows, codes: cellCodes.get(rows.codes) ?? rows.codes };
    const parts = recipe.kind === "cross" ? recipe.parts.map((part) => made.get(part)) : undefined;
    if (parts?.every((part) => part !== undefined)) variable = crossedVariable(recipe.name, parts, issues);
    made.set(recipe, variable && recipe.merge ? mergedVariable(variable, recipe.merge, issues) : variable);
  }
  const variables = new Map<string, Variable>();
  for (const [name, recipe] of plan.wanted) {
    const variable = made.get(recipe);
    if (variable) variables.set(name, { ...variable, name });
  }
  return { cells, variables, means };
}
