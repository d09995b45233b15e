import { type ColumnNames, namesIn } from "./column-names.js";
import type { Definition } from "./definition.js";
import { IssueList } from "./issue-list.js";
import { rangeLists } from "./named-bands.js";
import { filterNames, planVariables, weightedNames } from "./recipes.js";
import type { RakeOptions } from "./rake-options.js";
import { readRequest } from "./read-request.js";
import type { Scheme } from "./rim.js";
import { type StepDefinitions, stepVariables } from "./steps/step-definitions.js";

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

/** Columns by the way that they are read, as the user spelled them. A column may be in both of the first two lists. */
export interface ColumnsUsed {
  readonly categorical: readonly string[];
  readonly numeric: readonly string[];
  /** Those of the categorical ones that are banded, or linear in a model, if they turn out to hold numbers. */
  readonly banded?: readonly string[] | undefined;
}

function columnsOf(
  definition: Definition,
  variables: readonly string[],
  modelled: readonly string[],
  numbers: readonly unknown[],
): ColumnsUsed {
  const { categorical, numeric } = sourceColumns(definition, variables);
  for (const name of numbers) if (typeof name === "string") numeric.add(name);
  const banded = planVariables(definition, variables).recipes.flatMap((recipe) =>
    recipe.kind === "column" && (rangeLists(recipe.bandNames()).length > 0 || modelled.includes(recipe.name))
      ? recipe.name
      : [],
  );
  return { categorical: [...categorical], numeric: [...numeric], ...(banded.length > 0 && { banded }) };
}

/** The variables that a scheme's targets and options read, and those of some steps. */
function variablesOf(definition: Definition, steps: StepDefinitions): string[] {
  const { options } = definition;
  return [
    ...weightedNames(definition, options),
    ...filterNames(definition, options),
    ...stepVariables(steps),
    ...namesIn(options.household),
  ];
}

/** The columns that a scheme takes for levels whatever they hold. A term of a model that has no other use is not one. */
export function levelColumns(scheme: Scheme): string[] {
  const definition = readRequest(scheme, { where: {} }, new IssueList());
  if (!definition) return [];
  const { nonresponse, propensity, merge, derive } = definition;
  const terms = [...(nonresponse?.model ?? []), ...(propensity?.on ?? [])];
  const names = [
    ...variablesOf(definition, { nonresponse: nonresponse && { ...nonresponse, model: [] } }),
    ...terms.filter((name) => merge.has(name) || derive.has(name)),
  ];
  return [...sourceColumns(definition, names).categorical];
}

/**
 * The columns that binding will read, as the scheme and the options spell them, with those of `more` variables.
 * The sources of bins, the means and the weights are numeric. With `propensity`, it gives the reference's too.
 * Faults that binding can report along with the data's are left for it to find.
 */
export function columnsUsed(
  scheme: Scheme,
  given?: RakeOptions<ColumnNames>,
  more: readonly string[] = [],
): ColumnsUsed & { reference?: ColumnsUsed } {
  const issues = new IssueList();
  const definition = readRequest(scheme, given, issues);
  if (!definition) throw issues.toError();
  const { options, means, nonresponse, propensity } = definition;
  const names = [...variablesOf(definition, definition), ...more];
  const on = propensity?.on ?? [];
  return {
    ...columnsOf(
      definition,
      names,
      [...(nonresponse?.model ?? []), ...on],
      [...means.keys(), options.baseWeight],
    ),
    ...(propensity && { reference: columnsOf(definition, on, on, [options.referenceWeight]) }),
  };
}
