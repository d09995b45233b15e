import { LOCAL_FAULTS } from "./bind-scheme.js";
import { IssueList } from "./issue-list.js";
import { filterNames, planVariables, weightedNames } from "./plan.js";
import type { RakeOptions } from "./rake-options.js";
import { readOptions } from "./read/read-options.js";
import type { Scheme } from "./rim.js";
import { readDefinition } from "./scheme-from-dict.js";

/**
 * The columns that binding will read, as the scheme and the options spell them. The household is categorical;
 * the sources of bins, the means and the base weight are numeric. A column may be in both lists.
 * Faults that binding can report along with the data's are left for it to find.
 */
export function columnsUsed(
  scheme: Scheme,
  given?: RakeOptions,
): { categorical: string[]; numeric: string[] } {
  const issues = new IssueList();
  const definition = readDefinition(scheme, issues);
  const options = { ...definition.options, ...readOptions(given, issues) };
  if (!issues.errors.every(({ issueType }) => LOCAL_FAULTS.includes(issueType))) issues.throwIfErrors();
  const names = [...weightedNames(definition, options), ...filterNames(definition, options)];
  const [categorical, numeric] = [new Set<string>(), new Set<string>()];
  for (const recipe of planVariables(definition, names).recipes) {
    if (recipe.kind === "column") categorical.add(recipe.name);
    if (recipe.kind === "bins") numeric.add(recipe.from);
  }
  for (const name of definition.means.keys()) numeric.add(name);
  if (typeof options.baseWeight === "string") numeric.add(options.baseWeight);
  if (options.household !== undefined) categorical.add(options.household);
  return { categorical: [...categorical], numeric: [...numeric] };
}
