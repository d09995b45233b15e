import { type Factor, type NumericColumn, type TableView, numericColumn, recode } from "@w/core/internal";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { bindSteps } from "./bind-steps.js";
import { type BoundSteps, STATUS } from "./bound-steps.js";

/** Works out the factor that the steps give each of their cells; `undefined` if it cannot, and the issues say why. */
export type TakeSteps = (steps: BoundSteps, issues: IssueList) => Float64Array | undefined;

/** Where the steps leave a table for raking. */
export interface RakingStart {
  readonly steps: BoundSteps;
  /** 1 for each row that is not a respondent, and so is excluded. */
  readonly leftOut: Factor;
  /** The weights that raking starts from. */
  readonly weights: NumericColumn;
}

/**
 * Binds the steps and takes them. Without `takeSteps`, or after an error, the base weights are passed on as they
 * are, so that the targets can still be checked among the respondents.
 */
export function rakingStart(
  view: TableView,
  definition: Definition,
  issues: IssueList,
  takeSteps?: TakeSteps,
): RakingStart | undefined {
  const steps = bindSteps(view, definition, issues);
  if (!steps) return undefined;
  const { cells, statuses, baseWeights } = steps;
  const factors = issues.errors.length === 0 ? takeSteps?.(steps, issues) : undefined;
  const weights = factors
    ? baseWeights.map((weight, row) => weight * factors[cells.codes[row]])
    : baseWeights;
  const isLeftOut = statuses.map((status) => Number(status !== STATUS.respondent));
  return {
    steps,
    leftOut: { codes: recode(cells.codes, isLeftOut, 2), size: 2 },
    weights: numericColumn(weights, "baseWeight"),
  };
}
