import { type TableView, countOf, findRows, option } from "@w/core/internal";
import { type IssueList, badAmounts, readWeightOption } from "@w/schemes/internal";
import type { WeightsRequest } from "./weights-options.js";

/** A copy of the weights, with 0 for each row that is not `picked`. Only the picked rows' weights must be sound. */
export function readWeights(
  view: TableView,
  { weight, missing }: WeightsRequest,
  picked: Uint8Array,
  issues: IssueList,
): Float64Array | undefined {
  const column = readWeightOption(view, "weight", weight, issues);
  if (!column) return undefined;
  const { values } = column;
  const variable = typeof weight === "string" ? weight : "weight";
  const isBlank = (row: number): boolean => picked[row] === 1 && Number.isNaN(values[row]);
  const advice = `Correct them, or leave those rows out with ${option("where")}.`;
  const wording = { variable, issueType: "invalid-weight", subject: "Weights", advice };
  const errors = badAmounts(column, wording, (row) => picked[row] === 1 && !isBlank(row));
  issues.include(errors);

  const blank = findRows(values.length, isBlank);
  const isRefused = blank.count > 0 && missing === "error";
  if (isRefused) {
    const details = `Weights are missing in ${countOf(blank.count, "row")}. Fill them in, or leave those rows out with ${option("missing", "exclude")}.`;
    issues.error("invalid-weight", { details, rows: blank.rows }, { variable });
  }
  if (isRefused || errors.length > 0) return undefined;

  if (!picked.includes(1) && view.rows > 0) {
    // A level that nobody gave has been reported already.
    if (issues.errors.length === 0)
      issues.error("empty-domain", `No row fits ${option("where")}. Pick more levels, or fewer columns.`);
    return undefined;
  }
  const weights = values.map((value, row) => (picked[row] && value > 0 ? value : 0));
  if (!weights.some((value) => value > 0)) {
    issues.error("invalid-weight", "No row has a weight above 0, so there is nobody to estimate from.", {
      variable,
    });
    return undefined;
  }
  const { rows, count } = findRows(values.length, (row) => picked[row] === 1 && weights[row] === 0);
  if (count > 0) {
    const details = `The weight is ${blank.count > 0 ? "blank or 0" : "0"} in ${countOf(count, "row")}. Such rows are left out of every estimate.`;
    issues.add("notice", "zero-weight", { details, rows }, { variable });
  }
  return weights;
}
