import {
  type TableView,
  countOf,
  figure,
  findRows,
  notNumbers,
  numericColumn,
  quote,
  sum,
} from "@w/core/internal";
import { type IssueList, readColumn } from "@w/schemes/internal";
import type { SuppliedReplicate } from "../sample/survey.js";
import { member, planReplicates } from "./replicate-columns.js";
import type { WeightsRequest } from "./weights-options.js";

/** A ratio that ought to be near 1 is suspect when it is off by more than this factor. */
const SUSPECT = 1.7;

const isSuspect = (ratio: number): boolean => !(ratio < SUSPECT && ratio > 1 / SUSPECT);

/** One replicate's weights, with 0 wherever the full weight is. They may be negative, as some that are published are. */
function readReplicate(
  view: TableView,
  wanted: string,
  full: Float64Array,
  issues: IssueList,
): Float64Array | undefined {
  return readColumn(view, wanted, issues, (name) => {
    const column = numericColumn(view.column(name), name);
    const weights = column.values.map((value, row) => (full[row] > 0 ? value : 0));
    if (Number.isFinite(sum(weights))) return weights;
    issues.include(notNumbers(column, name, "Correct these replicate weights.", (row) => full[row] > 0));
    const { rows, count } = findRows(weights.length, (row) => Number.isNaN(weights[row]));
    const details = `This replicate weight is missing in ${countOf(count, "row that has", "rows that have")} a weight. Fill it in, with 0 where the replicate leaves a row out.`;
    if (count > 0) issues.error("invalid-weight", { details, rows }, { variable: name });
    return undefined;
  });
}

/**
 * Warns of replicates that do not suit the weight or the scale. Under every method, a replicate's weights sum to
 * about what the full weights do, and `Σ scale · (replicate - full)²` for a row is about its full weight squared.
 */
function checkFit(replicates: readonly SuppliedReplicate[], full: Float64Array, issues: IssueList): void {
  const size = sum(replicates.map(({ weights }) => sum(weights))) / replicates.length / sum(full);
  if (isSuspect(size)) {
    const details = `The replicate weights sum to ${figure(size, 2)} times what the weights do, so the standard errors are not to be trusted. Check that they belong to this weight, and are whole weights rather than factors to multiply it by.`;
    issues.warn("replicate-mismatch", details);
    return;
  }
  let squares = 0;
  for (const { weights, scale } of replicates)
    for (let row = 0; row < full.length; row++) squares += scale * (weights[row] - full[row]) ** 2;
  const spread = squares / sum(full.map((weight) => weight * weight));
  if (!isSuspect(spread)) return;
  const details = `Under this scale the replicate weights vary ${figure(Math.sqrt(spread), 2)} times as much as replicates usually do, and so will the standard errors. Unless much of the population was sampled, check ${member("type")} or ${member("scale")} against the survey's documentation.`;
  issues.warn("replicate-mismatch", details);
}

/** The replicate weights that the options name. Without the `full` weights, only the option itself is checked. */
export function readReplicates(
  view: TableView,
  { replicateWeights, weight }: WeightsRequest,
  full: Float64Array | undefined,
  issues: IssueList,
): SuppliedReplicate[] | undefined {
  const plan = planReplicates(replicateWeights, view.names, weight, issues);
  if (!plan || !full) return undefined;
  const { names, scales } = plan;
  const replicates = names.flatMap((name, r) => {
    const weights = readReplicate(view, name, full, issues);
    return weights ? { column: name, weights, scale: scales[r] } : [];
  });
  if (replicates.length < names.length) return undefined;
  const details = `The standard errors come from ${names.length} replicate weights, ${quote(names[0])} to ${quote(names.at(-1))}.`;
  issues.add("notice", "replicate-weights", details);
  const copy = names.find((_, r) => replicates[r].weights.every((value, row) => value === full[row]));
  if (copy !== undefined) {
    const advice = `This replicate is the same as the weight. If it is the weight itself, leave it out of ${member("columns")}, as the number of replicates sets the scale.`;
    issues.warn("replicate-mismatch", advice, { variable: copy });
  }
  checkFit(replicates, full, issues);
  return replicates;
}
