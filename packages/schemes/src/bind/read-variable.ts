import { quote } from "@w/core/internal";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { MOST_SPELLINGS, withinLevelLimit } from "../limits.js";
import { withOneAnswer } from "../multi/one-answer.js";
import { readMulti, spreadQuestion } from "../multi/read-question.js";
import { type Recipe, type Recipes, planVariables } from "../recipes.js";
import { bandedByName } from "./bands-by-name.js";
import { binnedVariable } from "./binned-variable.js";
import { columnVariable } from "./column-variable.js";
import { crossedVariable } from "./crossed-variable.js";
import { mergedVariable } from "./merge-levels.js";
import { numbersToBand } from "./numbers-to-band.js";
import { type VariableSource, readColumn, readNumbers } from "./read-column.js";
import type { Variable } from "./variable.js";

/** A column as it stands, or in the bands that its targets name if it holds numbers. */
function readPlainColumn(
  source: VariableSource,
  { name, bandNames }: Recipe & { readonly kind: "column" },
  hasTargets: boolean,
): Variable | undefined {
  const { view, missingValues, issues } = source;
  return readColumn(view, name, issues, (found) => {
    const bands = numbersToBand(source, found, bandNames);
    if (bands) return bandedByName(name, bands.numbers, bands.lists, issues);
    const column = view.encoded(found, hasTargets ? MOST_SPELLINGS : undefined);
    return !hasTargets || withinLevelLimit(column.levels.length, issues, { variable: name })
      ? columnVariable(name, column, missingValues)
      : undefined;
  });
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
  const { name } = recipe;
  if (recipe.kind === "cross") return undefined;
  if (recipe.kind === "bins") {
    const numbers = readNumbers(source, recipe.from);
    return numbers && binnedVariable(name, numbers, recipe.bins);
  }
  if (recipe.kind !== "column") return readMulti(source, name, recipe);
  const readQuestion = spreadQuestion(source, name);
  return readQuestion ? readQuestion() : readPlainColumn(source, recipe, hasTargets);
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
    const parts =
      recipe.kind === "cross"
        ? recipe.parts.map((part) => withOneAnswer(made.get(part), "part of a cross", issues))
        : undefined;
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
    if (variable) variables.set(name, variable.name === name ? variable : { ...variable, name });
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
  scheme: Pick<Definition, "derive" | "merge" | "layout">,
  name: string,
): Variable | undefined {
  const fromColumn = (recipe: Recipe): Variable | undefined => readFromColumn(source, recipe, false);
  return crossAndMerge(planVariables(scheme, [name]), fromColumn, source.issues).get(name);
}
