import type { Issue } from "@w/core";
import { type TableView, errorFor } from "@w/core/internal";
import { applyRemedy } from "./apply-remedy.js";
import type { BindAttempt, Binding } from "./binding.js";
import { bindWithChoices } from "./choices/bind-with-choices.js";
import { keepingBands } from "./choices/keep-bands.js";
import type { Definition } from "./definition.js";
import { IssueList } from "./issue-list.js";
import type { ColumnNames, RakeOptions } from "./rake-options.js";
import { readRequest } from "./read-request.js";
import type { Scheme } from "./rim.js";
import type { TakeSteps } from "./steps/raking-start.js";
import { checkReferenceUsed } from "./steps/reference.js";
import { stepsIn } from "./steps/step-definitions.js";

/** Each issue once. A step, imputation and raking may read the same column, and find the same thing there. */
function distinct(issues: readonly Issue[]): Issue[] {
  return [...new Map(issues.map((each) => [JSON.stringify(each), each])).values()];
}

function bindRead(
  view: TableView,
  definition: Definition,
  list: IssueList,
  frequencies?: Float64Array,
  takeSteps?: TakeSteps,
): BindAttempt {
  // A target that could not be read makes nonsense of the warnings about its variable.
  const unread = new Set(list.errors.map(({ variable }) => variable).filter((variable) => variable !== null));
  checkReferenceUsed(definition, list);
  const hasSteps = stepsIn(definition).length > 0;
  const bound = bindWithChoices({ view, frequencies }, definition, list, takeSteps);
  // So do joined answers that were taken for levels.
  for (const { issueType, variable } of list.errors)
    if (issueType === "joined-answers" && variable !== null) unread.add(variable);
  const issues = (
    hasSteps || definition.options.missing === "impute" ? distinct(list.toArray()) : list.toArray()
  ).filter(({ severity, variable }) => severity === "error" || variable === null || !unread.has(variable));
  if (!bound || list.errors.length > 0) return { issues };
  const bind = (other: Definition): BindAttempt =>
    bindRead(view, other, new IssueList(), frequencies, takeSteps);
  const rebound: Binding["rebound"] = (other) => bind(keepingBands(view, definition, other));
  const amended: Binding["amended"] = (remedy) => bind(applyRemedy(definition, remedy)).binding;
  return {
    binding: Object.assign(bound, { issues, adjustments: list.adjustments, rebound, amended }),
    issues,
  };
}

/** Checks a scheme, the options and a table together. */
export function tryBinding(
  view: TableView,
  scheme: Scheme,
  options?: RakeOptions<ColumnNames>,
  frequencies?: Float64Array,
  takeSteps?: TakeSteps,
): BindAttempt {
  const list = new IssueList();
  const definition = readRequest(scheme, options, list);
  return definition ? bindRead(view, definition, list, frequencies, takeSteps) : { issues: list.toArray() };
}

/**
 * Matches a table to a scheme. Given a dict, it lists the scheme's own faults along with the data's.
 *
 * @param frequencies The people that each row stands for: finite, and not negative.
 * @param takeSteps Gives the weights of any steps before raking, which become its base weights.
 * @throws WeightingError listing every problem.
 */
export function bindScheme(
  view: TableView,
  scheme: Scheme,
  options?: RakeOptions<ColumnNames>,
  frequencies?: Float64Array,
  takeSteps?: TakeSteps,
): Binding {
  if (
    frequencies &&
    (frequencies.length !== view.rows || !frequencies.every((count) => count >= 0 && count < Infinity))
  ) {
    throw new RangeError("Frequencies must be one finite count for each row.");
  }
  const { binding, issues } = tryBinding(view, scheme, options, frequencies, takeSteps);
  if (!binding) throw errorFor(issues);
  return binding;
}
