import { withOptions } from "./column-names.js";
import type { Definition } from "./definition.js";
import type { IssueList } from "./issue-list.js";
import { readOptions } from "./read/read-options.js";
import { readDefinition } from "./scheme-from-dict.js";

/** Faults that leave enough of a scheme to check the data against. */
const LOCAL_FAULTS: readonly string[] = ["invalid-target", "invalid-option", "unknown-option"];

/** A scheme with a call's options over its own; `undefined` if it is too faulty to check the data against. */
export function readRequest(scheme: unknown, options: unknown, issues: IssueList): Definition | undefined {
  const definition = readDefinition(scheme, issues);
  const request = withOptions(definition, readOptions(options, issues));
  return issues.errors.every(({ issueType }) => LOCAL_FAULTS.includes(issueType)) ? request : undefined;
}
