import {
  type NumericColumn,
  type TableView,
  countOf,
  findRows,
  numericColumn,
  option,
} from "@w/core/internal";
import { badAmounts } from "../bad-amounts.js";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import type { Context } from "./context.js";
import { readColumn } from "./pool-table.js";
import type { Roster } from "./roster.js";

/** The base weights as numbers, or `undefined` if there are none or they cannot be read. */
export function readBaseWeights(
  view: TableView,
  { baseWeight }: RakeOptions,
  issues: IssueList,
): NumericColumn | undefined {
  if (baseWeight === undefined) return undefined;
  if (typeof baseWeight === "string")
    return readColumn(view, baseWeight, issues, (name) => numericColumn(view.column(name), name));
  if (baseWeight.length === view.rows) return numericColumn(baseWeight, "baseWeight");
  const details = `${option("baseWeight")} has ${countOf(baseWeight.length, "value")}, but the data has ${countOf(view.rows, "row")}.`;
  issues.error("invalid-base-weight", details);
  return undefined;
}

/** Adds each weighted row's base weight to its cell. Returns whether all of them were positive and finite. */
function sumPositive(
  values: Float64Array,
  frequencies: Float64Array | undefined,
  roster: Roster,
  sums: Float64Array,
): boolean {
  const { ofRow, fates } = roster;
  let positive = true;
  for (let row = 0; row < values.length; row++) {
    const cell = ofRow ? ofRow[row] : row;
    if (fates?.[cell]) continue;
    const value = values[row];
    if (value > 0 && value < Infinity) sums[cell] += frequencies ? value * frequencies[row] : value;
    else positive = false;
  }
  return positive;
}

/** Reports base weights that are not positive, and returns whether any is worse than zero. */
function reportFaults({ roster, issues, options }: Context, column: NumericColumn): boolean {
  const variable = typeof options.baseWeight === "string" ? options.baseWeight : "baseWeight";
  const advice = `Correct them, or leave those rows out with ${option("where")}.`;
  const wording = { variable, issueType: "invalid-base-weight", subject: "Base weights", advice };
  const errors = badAmounts(column, wording, (row) => roster.weightedIn(row));
  issues.include(errors);
  const { rows, count } = findRows(
    column.values.length,
    (row) => column.values[row] === 0 && roster.weightedIn(row),
  );
  if (count > 0) {
    const unless = options.household === undefined ? "" : ", unless another row of their household has more";
    const details = `The base weight is 0 in ${countOf(count, "row")}. Such rows keep a weight of 0${unless}.`;
    issues.warn("zero-base-weight", { details, rows }, { variable });
  }
  return errors.length > 0;
}

/** The base weight in each cell that is to be weighted. If they are faulty, it is the people, so that checks can go on. */
export function baseWeightOfCells(
  context: Context,
  column: NumericColumn | undefined,
  frequencies?: Float64Array,
): Float64Array {
  const { roster } = context;
  if (!column) return roster.people;
  const sums = new Float64Array(roster.size);
  return sumPositive(column.values, frequencies, roster, sums) || !reportFaults(context, column)
    ? sums
    : roster.people;
}
