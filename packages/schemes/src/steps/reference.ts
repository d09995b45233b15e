import type { Issue } from "@w/core";
import {
  type TableView,
  findColumn,
  listOf,
  numericColumn,
  option,
  tabulate,
  viewTable,
} from "@w/core/internal";
import { badAmounts } from "../bad-amounts.js";
import { readColumn } from "../bind/read-column.js";
import { namesIn } from "../column-names.js";
import { sourceColumns } from "../columns-used.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import { settleMissing } from "./missing-answers.js";
import { type Term, poolTerms, termAt } from "./terms.js";

/** The reference sample, on cells. */
export interface Reference {
  readonly terms: readonly Term[];
  readonly masses: Float64Array;
  /** The rows that have weight. */
  readonly rows: number;
}

/** An issue about the reference, marked as such, since it has the sample's variables but other rows. */
export function inReference({ rows = [], details, ...issue }: Issue): Issue {
  const examples = rows.length > 0 ? ` See its ${listOf(rows.map((row) => `row ${row + 1}`))}.` : "";
  return { ...issue, group: "the reference", details: details + examples };
}

/** Adds an error if the options of a reference are given to a scheme that has no use for them. */
export function checkReferenceUsed({ propensity, options }: Definition, issues: IssueList): void {
  for (const name of ["reference", "referenceWeight"] as const) {
    if (propensity || options[name] === undefined) continue;
    const details = `${option(name)} is for the step "propensity", which the scheme does not have. Add it, as in {"version": 1, "propensity": {"on": ["education", "age"]}}.`;
    issues.error("invalid-option", details);
  }
}

/** The reference table; `undefined` if it cannot be read. `issues` are the reference's own. */
export function openReference({ options }: Definition, issues: IssueList): TableView | undefined {
  const { reference } = options;
  const view = reference && issues.attempt(() => viewTable(reference));
  if (view?.rows !== 0) return view;
  issues.error("no-rows", "There are no rows.");
  return undefined;
}

/** Whether the reference has the columns that a variable is made from. If not, the issues say what to do. */
export function hasColumns(
  view: TableView,
  definition: Definition,
  name: string,
  issues: IssueList,
): boolean {
  const { categorical, numeric } = sourceColumns(definition, [name]);
  const found: Issue[] = [];
  for (const column of new Set([...categorical, ...numeric])) findColumn(view.names, column, found);
  const errors = found.filter(({ severity }) => severity === "error");
  const advice = ` The sample and the reference both need every variable in "on". Rename or add the column, or leave the variable out.`;
  issues.include(errors.map((error) => ({ ...error, details: error.details + advice })));
  return errors.length === 0;
}

/** Warns where the sample is cut by a column that the reference has too, as the reference is not. */
export function checkWholeReference(
  view: TableView,
  { where = {}, by }: RakeOptions,
  issues: IssueList,
): void {
  const cuts = [
    ...Object.keys(where).map((name) => [
      name,
      `${option("where")} selects rows of the sample only, and they are`,
    ]),
    ...namesIn(by).map((name) => [name, `${option("by")} divides the sample only, and each part is`]),
  ];
  for (const [variable, what] of cuts) {
    if (findColumn(view.names, variable, []) === undefined) continue;
    const details = `${what} weighted towards the whole reference. To compare like with like, give a reference that holds only the matching rows.`;
    issues.warn("whole-reference", details, { variable });
  }
}

/** A copy of the reference's weights; `undefined` if they are faulty. */
export function readReferenceWeights(
  view: TableView,
  { referenceWeight: name }: RakeOptions,
  issues: IssueList,
): Float64Array | undefined {
  if (name === undefined) {
    const likely = view.names.find((column) => /weight|wgt|(^|_)p?wt?($|_|\d)|pwgtp|perwt/i.test(column));
    if (likely !== undefined) {
      const details = `Every row counts equally. If this column holds the weights, give ${option("referenceWeight", likely)}.`;
      issues.warn("unweighted-reference", details, { variable: likely });
    }
    return new Float64Array(view.rows).fill(1);
  }
  const column = readColumn(view, name, issues, (found) => numericColumn(view.column(found), found));
  if (!column) return undefined;
  const advice = "Correct them, or take those rows out.";
  const wording = { variable: name, issueType: "invalid-reference-weight", subject: "Weights", advice };
  const errors = badAmounts(column, wording, () => 1);
  issues.include(errors);
  if (errors.length > 0) return undefined;
  if (column.values.some((weight) => weight > 0)) return column.values.slice();
  issues.error(wording.issueType, `Every weight is 0. Check ${option("referenceWeight")}.`, {
    variable: name,
  });
  return undefined;
}

/** Pools the reference's rows. Those that are excluded for a missing answer lose their weight in `weights`. */
export function poolReference(
  terms: readonly Term[],
  weights: Float64Array,
  { missing = "error" }: RakeOptions,
  issues: IssueList,
): Reference {
  const asked = {
    rows: weights.length,
    needs: (row: number) => weights[row] > 0,
    reason: "The propensity model needs it in every row",
    exclude: (row: number) => (weights[row] = 0),
  };
  // A row of a reference may be a count of many people, for whom one drawn answer would not do.
  settleMissing(terms, asked, missing === "impute" ? "exclude" : missing, issues);
  const cells = poolTerms(terms, weights.length);
  let rows = 0;
  for (const weight of weights) if (weight > 0) rows++;
  return {
    terms: cells.size === weights.length ? terms : terms.map((term) => termAt(term, cells.examples)),
    masses: tabulate([cells], weights)[0],
    rows,
  };
}
