import {
  type Amounts,
  type Factor,
  type NumericColumn,
  type TableView,
  countOf,
  findRows,
  numericColumn,
  option,
} from "@w/core/internal";
import { badAmounts } from "../bad-amounts.js";
import type { Binding } from "../binding.js";
import type { IssueList } from "../issue-list.js";
import type { BindContext } from "./context.js";
import type { CellSelection } from "./cell-selection.js";
import { readColumn } from "./read-column.js";

/** The weights that an option gives as a column's name or as a list, or `undefined` if they cannot be read. */
export function readWeightOption(
  view: TableView,
  name: "baseWeight" | "weight",
  given: string | ArrayLike<number> | undefined,
  issues: IssueList,
): NumericColumn | undefined {
  if (given === undefined) return undefined;
  if (typeof given === "string")
    return readColumn(view, given, issues, (column) => numericColumn(view.column(column), column));
  if (given.length === view.rows) return numericColumn(given, name);
  const details = `${option(name)} has ${countOf(given.length, "value")}, but the data has ${countOf(view.rows, "row")}.`;
  issues.error(name === "weight" ? "invalid-weight" : "invalid-base-weight", details);
  return undefined;
}

/** Adds each weighted row's base weight to its cell. Returns whether all of them were positive and finite. */
function sumPositive(
  values: Float64Array,
  frequencies: Float64Array | undefined,
  selection: CellSelection,
  sums: Float64Array,
): boolean {
  const { ofRow, fates } = selection;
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
function reportFaults({ selection, issues, options }: BindContext, column: NumericColumn): boolean {
  const variable = typeof options.baseWeight === "string" ? options.baseWeight : "baseWeight";
  const advice = `Correct them, or leave those rows out with ${option("where")}.`;
  const wording = { variable, issueType: "invalid-base-weight", subject: "Base weights", advice };
  const errors = badAmounts(column, wording, (row) => selection.weightedIn(row));
  issues.include(errors);
  const { rows, count } = findRows(
    column.values.length,
    (row) => column.values[row] === 0 && selection.weightedIn(row),
  );
  if (count > 0) {
    const unless = options.household === undefined ? "" : ", unless another row of their household has more";
    const details = `The base weight is 0 in ${countOf(count, "row")}. Such rows keep a weight of 0${unless}.`;
    issues.warn("zero-base-weight", { details, rows }, { variable });
  }
  return errors.length > 0;
}

/** Each weighted row's value, replaced by the mean over the weighted rows of its household. */
function householdMeans(
  values: Float64Array,
  { codes, size }: Factor,
  selection: CellSelection,
): Float64Array {
  const [sums, members] = [new Float64Array(size), new Int32Array(size)];
  for (let row = 0; row < values.length; row++) {
    if (selection.weightedIn(row) === 0) continue;
    sums[codes[row]] += values[row];
    members[codes[row]]++;
  }
  return values.map((_, row) =>
    selection.weightedIn(row) === 0 ? 0 : sums[codes[row]] / members[codes[row]],
  );
}

/**
 * The base weight of each row, and its sum in each cell that is to be weighted. If they are faulty,
 * the sums are the people, so that checks can go on. If some are 0, `respondents` counts the others in each cell.
 */
export function bindBaseWeights(
  context: BindContext,
  column: NumericColumn | undefined,
  { households, frequencies }: Pick<Binding, "households" | "frequencies">,
): { baseWeights?: Float64Array; baseOfCell: Amounts; respondents?: Float64Array } {
  const { selection } = context;
  if (!column) return { baseOfCell: selection.people };
  const baseOfCell = new Float64Array(selection.size);
  const isPositive = sumPositive(column.values, frequencies, selection, baseOfCell);
  if (!isPositive && reportFaults(context, column)) return { baseOfCell: selection.people };
  const baseWeights = households ? householdMeans(column.values, households, selection) : column.values;
  if (households) sumPositive(baseWeights, frequencies, selection, baseOfCell.fill(0));
  return {
    baseWeights,
    baseOfCell,
    respondents: isPositive ? undefined : selection.respondents(baseWeights),
  };
}
