import {
  EXAMPLE_ROWS,
  type NumericColumn,
  type TableView,
  countOf,
  listOf,
  notNumbers,
  numericColumn,
  option,
  quote,
} from "@w/core/internal";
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

function findRows(
  values: Float64Array,
  roster: Roster,
  test: (value: number) => boolean,
): { rows: number[]; count: string } {
  const rows: number[] = [];
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    if (test(values[row]) && roster.isWeighted(row) && count++ < EXAMPLE_ROWS) rows.push(row);
  }
  return { rows, count: countOf(count, "row") };
}

/** Reports base weights that are not positive, and returns whether any is worse than zero. */
function reportFaults({ roster, issues, options }: Context, column: NumericColumn): boolean {
  const variable = typeof options.baseWeight === "string" ? options.baseWeight : "baseWeight";
  const advice = `Correct them, or leave those rows out with ${option("where")}.`;
  const text = notNumbers(column, variable, advice, (row) => roster.isWeighted(row));
  issues.include(text);

  const negative = findRows(column.values, roster, (value) => value < 0 && value > -Infinity);
  if (negative.rows.length > 0) {
    const examples = listOf([...new Set(negative.rows.map((row) => quote(column.values[row])))]);
    const details = `Base weights cannot be negative, but found ${examples} (${negative.count} in all). ${advice}`;
    issues.error("invalid-base-weight", { details, rows: negative.rows }, { variable });
  }
  const missing = findRows(column.values, roster, Number.isNaN);
  if (missing.rows.length > 0) {
    const details = `Base weights are missing in ${missing.count}. ${advice}`;
    issues.error("invalid-base-weight", { details, rows: missing.rows }, { variable });
  }
  const zero = findRows(column.values, roster, (value) => value === 0);
  if (zero.rows.length > 0) {
    const details = `The base weight is 0 in ${zero.count}. Such rows keep a weight of 0.`;
    issues.warn("zero-base-weight", { details, rows: zero.rows }, { variable });
  }
  return text.length + negative.rows.length + missing.rows.length > 0;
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
