import type { IssueList } from "@w/schemes/internal";

/** Throws the errors that a step left behind when it gave no result. */
export function refuse(issues: IssueList): never {
  issues.throwIfErrors();
  throw new Error("A step failed without saying why.");
}
