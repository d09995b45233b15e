import {
  type Cells,
  type Codes,
  type Factor,
  type NumericColumn,
  type TableView,
  didYouMean,
  distinctValues,
  poolRows,
  rowsAsCells,
} from "@w/core/internal";
import { crossName, namesIn } from "../column-names.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { type Recipes, type Recipe, filterNames, planVariables, weightedNames } from "../recipes.js";
import type { RakeOptions } from "../rake-options.js";
import { stepVariables } from "../steps/step-definitions.js";
import { readNumbers } from "./read-column.js";
import { crossAndMerge, readFromColumn } from "./read-variable.js";
import type { Variable } from "./variable.js";

/** A table's rows pooled into cells, on everything that a scheme asks of them. */
export interface PooledTable {
  readonly cells: Omit<Cells, "codes">;
  /** With a code for each cell, by the scheme's spelling. One that could not be made is absent. */
  readonly variables: ReadonlyMap<string, Variable>;
  /** Each cell's code of the factor that it was also to be pooled on. */
  readonly also: Codes | undefined;
  /** The columns of the means, by row. */
  readonly means: ReadonlyMap<string, NumericColumn>;
}

/** Rows that take other rows' answers to one variable, or their values for one mean. */
export interface Imputation {
  readonly name: string;
  readonly isMean: boolean;
  readonly rows: readonly number[];
  /** The row that each of `rows` takes its answer from. */
  readonly donors: readonly number[];
}

/** A copy of some rows' values, with those of some imputations filled in. */
function filled<Values extends Codes | Float64Array>(values: Values, some: readonly Imputation[]): Values {
  const copy = values.slice() as Values;
  for (const { rows, donors } of some) rows.forEach((row, k) => (copy[row] = copy[donors[k]]));
  return copy;
}

/** Replaces each variable and mean that has imputations by a filled copy. */
function fillIn(
  imputations: readonly Imputation[],
  { wanted }: Recipes,
  variables: Map<Recipe, Variable | undefined>,
  means: Map<string, NumericColumn>,
): void {
  for (const [recipe, variable] of variables) {
    const own = imputations.filter(
      ({ name, isMean }) => !isMean && (name === recipe.name || wanted.get(name) === recipe),
    );
    if (variable && own.length > 0)
      variables.set(recipe, { ...variable, codes: filled(variable.codes, own) });
  }
  for (const [name, numbers] of means) {
    const own = imputations.filter((each) => each.isMean && each.name === name);
    if (own.length > 0) means.set(name, { ...numbers, values: filled(numbers.values, own) });
  }
}

/** A mean's column with more different values than this is not worth pooling on. */
const MOST_POOLED_VALUES = 2 ** 16;

function pool(factors: readonly Factor[], means: Iterable<NumericColumn>, rows: number): Cells {
  const numbers = [...means].map(({ values }) => distinctValues(values, MOST_POOLED_VALUES));
  if (numbers.every(({ size }) => size <= MOST_POOLED_VALUES))
    return poolRows([...factors, ...numbers], rows);
  return rowsAsCells(factors, rows);
}

function checkUse(definition: Definition, { recipes: pooled }: Recipes, issues: IssueList): void {
  const { derive, merge, options } = definition;
  const others = planVariables(definition, [
    ...namesIn(options.household),
    ...stepVariables(definition),
  ]).recipes;
  const recipes = [
    ...pooled,
    ...others.filter((recipe) => recipe.kind !== "column" || recipe.name !== options.household),
  ];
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
}

/** Reads the scheme's columns, pools the rows once, and then crosses and merges on the cells. */
export function poolTable(
  view: TableView,
  definition: Definition,
  options: RakeOptions,
  issues: IssueList,
  { also, imputations = [] }: { readonly also?: Factor; readonly imputations?: readonly Imputation[] } = {},
): PooledTable {
  const source = { view, missingValues: options.missingValues, issues };
  const weighted = weightedNames(definition, options);
  const plan = planVariables(definition, [...weighted, ...filterNames(definition, options)]);
  if (definition.derive.size + definition.merge.size > 0) checkUse(definition, plan, issues);
  const limited = new Set(weighted.map((name) => plan.wanted.get(name)));
  const byRow = new Map<Recipe, Variable | undefined>();
  for (const recipe of plan.recipes) byRow.set(recipe, readFromColumn(source, recipe, limited.has(recipe)));
  const means = new Map<string, NumericColumn>();
  for (const name of definition.means.keys()) {
    const numbers = readNumbers(source, name);
    if (numbers) means.set(name, numbers);
  }
  if (imputations.length > 0) fillIn(imputations, plan, byRow, means);
  const factors = [...byRow.values()].filter((variable) => variable !== undefined);
  const cells = pool(also ? [...factors, also] : factors, means.values(), view.rows);
  const cellCodes = new Map<Codes, Codes>();
  factors.forEach(({ codes }, f) => cellCodes.set(codes, cells.codes[f]));
  const byCell = (recipe: Recipe): Variable | undefined => {
    const rows = byRow.get(recipe);
    return rows && { ...rows, codes: cellCodes.get(rows.codes) ?? rows.codes };
  };
  return {
    cells,
    variables: crossAndMerge(plan, byCell, issues),
    also: also && cells.codes[factors.length],
    means,
  };
}
