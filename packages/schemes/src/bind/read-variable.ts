import type { Issue, Level } from "@w/core";
import { type NumericColumn, type TableView, findColumn, numericColumn, quote } from "@w/core/internal";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { MOST_SPELLINGS, withinLevelLimit } from "../limits.js";
import { type Recipe, type Recipes, planVariables } from "../recipes.js";
import { binnedVariable } from "./binned-variable.js";
import { columnVariable } from "./column-variable.js";
import { crossedVariable } from "./crossed-variable.js";
import { mergedVariable } from "./merge-levels.js";
import type { Variable } from "./variable.js";

/** A table to read variables from. */
export interface VariableSource {
  readonly view: TableView;
  /** Answers that count as missing. */
  readonly missingValues?: readonly Level[] | undefined;
  readonly issues: IssueList;
}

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

export function readNumbers(
  { view, missingValues, issues }: VariableSource,
  name: string,
): NumericColumn | undefined {
  return readColumn(view, name, issues, (column) =>
    numericColumn(view.column(column), column, missingValues),
  );
}

/**
 * The first half of reading: a variable that comes straight from a column, with a code for each row and before
 * any merge. There is none for a cross. One that `hasTargets` may not have more levels than can be weighted.
 */
export function readFromColumn(
  source: VariableSource,
  recipe: Recipe,
  hasTargets: boolean,
): Variable | undefined {
  const { view, missingValues, issues } = source;
  const { name } = recipe;
  if (recipe.kind === "cross") return undefined;
  if (recipe.kind === "bins") {
    const numbers = readNumbers(source, recipe.from);
    return numbers && binnedVariable(name, numbers, recipe.bins);
  }
  const column = readColumn(view, name, issues, (found) =>
    view.encoded(found, hasTargets ? MOST_SPELLINGS : undefined),
  );
  if (!column || (hasTargets && !withinLevelLimit(column.levels.length, issues, { variable: name })))
    return undefined;
  return columnVariable(name, column, missingValues);
}

/**
 * The second half: crosses and merges what `fromColumn` gives, whose codes may be for rows or for cells.
 * Returns the wanted variables by the names that were asked for. One that could not be made is absent.
 */
export function crossAndMerge(
  { wanted, recipes }: Recipes,
  fromColumn: (recipe: Recipe) => Variable | undefined,
  issues: IssueList,
): Map<string, Variable> {
  const made = new Map<Recipe, Variable | undefined>();
  for (const recipe of recipes) {
    const parts = recipe.kind === "cross" ? recipe.parts.map((part) => made.get(part)) : undefined;
    const variable = parts?.every((part) => part !== undefined)
      ? crossedVariable(recipe.name, parts, issues)
      : fromColumn(recipe);
    made.set(recipe, variable && recipe.merge ? mergedVariable(variable, recipe.merge, issues) : variable);
  }
  const variables = new Map<string, Variable>();
  for (const [name, recipe] of wanted) {
    if (recipe.name !== name)
      issues.add("notice", "loose-column", `Using the derived variable ${quote(recipe.name)}.`, {
        variable: name,
      });
    const variable = made.get(recipe);
    if (variable) variables.set(name, { ...variable, name });
  }
  return variables;
}

/**
 * A column or derived variable with a code for each row, banded, crossed and merged as a scheme says. It need
 * have no targets. Returns `undefined` if it cannot be made, having said why. Binding uses the same two halves,
 * and pools the rows into cells between them.
 */
export function readVariable(
  source: VariableSource,
  scheme: Pick<Definition, "derive" | "merge">,
  name: string,
): Variable | undefined {
  const fromColumn = (recipe: Recipe): Variable | undefined => readFromColumn(source, recipe, false);
  return crossAndMerge(planVariables(scheme, [name]), fromColumn, source.issues).get(name);
}
