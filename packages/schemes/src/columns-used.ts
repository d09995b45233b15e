import { type ColumnNames, namesIn } from "./column-names.js";
import type { Definition } from "./definition.js";
import { IssueList } from "./issue-list.js";
import { rangeLists } from "./named-bands.js";
import { filterNames, planVariables, weightedNames } from "./recipes.js";
import type { RakeOptions } from "./rake-options.js";
import { readRequest } from "./read-request.js";
import type { Scheme } from "./rim.js";

/** The columns that some variables are made from. */
export function sourceColumns(
  definition: Definition,
  names: readonly string[],
): { categorical: Set<string>; numeric: Set<string> } {
  const [categorical, numeric] = [new Set<string>(), new Set<string>()];
  for (const recipe of planVariables(definition, names).recipes) {
    if (recipe.kind === "column") categorical.add(recipe.name);
    if (recipe.kind === "joined") categorical.add(recipe.from);
    if (recipe.kind === "choices") for (const column of recipe.columns.values()) categorical.add(column);
    if (recipe.kind === "bins") numeric.add(recipe.from);
  }
  return { categorical, numeric };
}

/**
 * The columns that binding will read, as the scheme and the options spell them, with those of `more` variables.
 * The sources of bins, the means and the base weight are numeric. A column may be in both lists.
 * Those of the categorical ones whose targets name ranges are `banded` if they turn out to hold numbers.
 * Faults that binding can report along with the data's are left for it to find.
 */
export function columnsUsed(
  scheme: Scheme,
  given?: RakeOptions<ColumnNames>,
  more: readonly string[] = [],
): { categorical: string[]; numeric: string[]; banded?: string[] } {
  const issues = new IssueList();
  const definition = readRequest(scheme, given, issues);
  if (!definition) throw issues.toError();
  const { options } = definition;
  const names = [
    ...weightedNames(definition, options),
    ...filterNames(definition, options),
    ...namesIn(options.household),
    ...more,
  ];
  const { categorical, numeric } = sourceColumns(definition, names);
  for (const name of definition.means.keys()) numeric.add(name);
  if (typeof options.baseWeight === "string") numeric.add(options.baseWeight);
  const banded = planVariables(definition, names).recipes.flatMap((recipe) =>
    recipe.kind === "column" && rangeLists(recipe.bandNames).length > 0 ? recipe.name : [],
  );
  return { categorical: [...categorical], numeric: [...numeric], ...(banded.length > 0 && { banded }) };
}
