import type { Issue } from "@w/core";
import { type TableView, throwIfErrors } from "@w/core/internal";
import { bindDefinition } from "./bind/bind-definition.js";
import type { Binding } from "./binding.js";
import { IssueList } from "./issue-list.js";
import type { RakeOptions } from "./rake-options.js";
import { readOptions } from "./read/read-options.js";
import type { Scheme } from "./rim.js";
import { readDefinition } from "./scheme-from-dict.js";

/** Faults that leave enough of a scheme to check the data against. */
export const LOCAL_FAULTS: readonly string[] = ["invalid-target", "invalid-option", "unknown-option"];

/** Checks a scheme, the options and a table together. There is a binding only if no issue is an error. */
export function tryBinding(
  view: TableView,
  scheme: Scheme,
  given?: RakeOptions,
  frequencies?: Float64Array,
): { binding?: Binding; issues: Issue[] } {
  const list = new IssueList();
  const definition = readDefinition(scheme, list);
  const options = { ...definition.options, ...readOptions(given, list) };
  const faults = list.errors;
  if (!faults.every(({ issueType }) => LOCAL_FAULTS.includes(issueType))) return { issues: list.toArray() };

  const bound = bindDefinition(view, definition, options, list, frequencies);
  // A target that could not be read makes nonsense of the warnings about its variable.
  const unread = new Set(faults.map(({ variable }) => variable).filter((variable) => variable !== null));
  const issues = list
    .toArray()
    .filter(({ severity, variable }) => severity === "error" || variable === null || !unread.has(variable));
  return bound && list.errors.length === 0 ? { binding: { ...bound, issues }, issues } : { issues };
}

/**
 * Matches a table to a scheme. Given a dict, it lists the scheme's own faults along with the data's.
 *
 * @param frequencies The people that each row stands for: finite, and not negative.
 * @throws WeightingError listing every problem.
 */
export function bindScheme(
  view: TableView,
  scheme: Scheme,
  options?: RakeOptions,
  frequencies?: Float64Array,
): Binding {
  if (
    frequencies &&
    (frequencies.length !== view.rows || !frequencies.every((count) => count >= 0 && count < Infinity))
  ) {
    throw new RangeError("Frequencies must be one finite count for each row.");
  }
  const { binding, issues } = tryBinding(view, scheme, options, frequencies);
  throwIfErrors(issues);
  return binding as Binding;
}
