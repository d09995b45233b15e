import { type NumericColumn, notNumbers, option } from "@w/core/internal";
import type { BindContext } from "./context.js";
import type { CellSelection } from "./cell-selection.js";
import { checkMissingCodes } from "./missing-codes.js";
import { type Variable, plainVariable } from "./variable.js";

/** Each cell's value of a mean's column, on which its rows agree. */
export function valueOfCells({ ofRow, size }: CellSelection, { values }: NumericColumn): Float64Array {
  if (!ofRow) return values;
  const ofCell = new Float64Array(size);
  for (let row = 0; row < values.length; row++) ofCell[ofRow[row]] = values[row];
  return ofCell;
}

/** A variable that tells the cells with a value from those without, if there are any without. */
export function answeredVariable(name: string, values: Float64Array): Variable | undefined {
  if (!values.includes(NaN)) return undefined;
  const codes = new Uint8Array(values.length);
  for (let cell = 0; cell < codes.length; cell++) codes[cell] = Number(Number.isNaN(values[cell]));
  return plainVariable(name, codes, ["answered", undefined]);
}

/** Adds an error if a row that is to be weighted has anything but a number for a mean, and warns of codes for no answer. */
export function checkMeanColumn(
  { selection, issues, options }: BindContext,
  name: string,
  column: NumericColumn,
): void {
  const advice = `Correct them, or declare them missing with ${option("missingValues")}.`;
  const { missing = "error", missingValues = [] } = options;
  const found = notNumbers(column, name, advice, (row) => selection.weightedIn(row)).map((each) => {
    const markers = new Set(each.rows?.map((row) => String(column.given(row))));
    const changed = {
      missingValues: [...missingValues, ...markers],
      missing: missing === "error" ? "keep" : missing,
    };
    return { ...each, remedies: [{ label: "Read these values as missing", options: changed }] };
  });
  issues.include(found);
  const peopleIn = (row: number): number => selection.weightedIn(row);
  checkMissingCodes({ variable: name, column, peopleIn, options, isTarget: true }, issues);
}
