import type { Issue, Table } from "@w/core";
import { checkOptions, throwIfErrors, viewTable } from "@w/core/internal";
import { tryBinding } from "./bind-scheme.js";
import { IssueList } from "./issue-list.js";
import type { Scheme } from "./rim.js";
import { readDefinition } from "./scheme-from-dict.js";
import type { SchemeDict } from "./scheme.js";

/** How to report what validation finds. */
export interface ValidateOptions {
  /** Whether to throw if any issue is an error. True by default. */
  readonly raiseError?: boolean;
}

function findIssues(table: Table, scheme: Scheme): Issue[] {
  const faults = new IssueList();
  const view = faults.attempt(() => viewTable(table));
  if (view) return tryBinding(view, scheme).issues;
  readDefinition(scheme, faults);
  return faults.toArray();
}

/**
 * Checks a table against a scheme, under the scheme's own options, as `rake` does before it solves.
 * It does not check whether the targets can be met together.
 *
 * @returns Every error, warning and notice.
 * @throws WeightingError if any is an error, unless `raiseError` is false.
 * @example
 * ```js
 * import { validateScheme } from "@w/schemes";
 *
 * const issues = validateScheme({ sex: ["F", "F"] }, { sex: { M: 50, F: 50 } }, { raiseError: false });
 * console.log(issues[0].severity, issues[0].issueType); // error empty-level
 * ```
 */
export function validateScheme(table: Table, scheme: Scheme, options: ValidateOptions = {}): Issue[] {
  throwIfErrors(checkOptions(options, { raiseError: "boolean" }));
  const { raiseError = true } = options;
  const issues = findIssues(table, scheme);
  if (raiseError) throwIfErrors(issues);
  return issues;
}

/**
 * `validateScheme` for plain data. The scheme's own faults, such as a negative target, are among the issues.
 *
 * @example
 * ```js
 * import { validateSchemeDict } from "@w/schemes";
 *
 * const issues = validateSchemeDict({ sex: ["F", "M"] }, { sex: { M: -50, F: 50 } }, { raiseError: false });
 * console.log(issues[0].severity, issues[0].variable); // error sex
 * ```
 */
export function validateSchemeDict(table: Table, dict: SchemeDict, options: ValidateOptions = {}): Issue[] {
  return validateScheme(table, dict, options);
}
