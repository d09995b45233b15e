import type { Variable } from "../bind/variable.js";
import { namesIn } from "../column-names.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";

/** Adds the error for a question with several answers in a `role` that needs each row to have one level. */
export function refuseSeveralAnswers(variable: string, role: string, issues: IssueList): void {
  const details = `One person can give several answers to this question, so it cannot be ${role}. Use a variable with one answer for each person.`;
  issues.error("several-answers", details, { variable });
}

/** The variable if it has one answer for each row. Otherwise it is refused for its `role`. */
export function withOneAnswer(
  variable: Variable | undefined,
  role: string,
  issues: IssueList,
): Variable | undefined {
  if (!variable?.multi) return variable;
  refuseSeveralAnswers(variable.name, role, issues);
  return undefined;
}

/** Whether the variables that make segments and waves put each row in one. Adds an error for any that does not. */
export function dividesRows(
  { layout, options }: Definition,
  variables: ReadonlyMap<string, Variable>,
  issues: IssueList,
): boolean {
  const names = [...(layout.kind === "segments" ? [layout.by] : []), ...namesIn(options.by)];
  const overlapping = names.filter((name) => variables.get(name)?.multi);
  for (const name of overlapping) refuseSeveralAnswers(name, "used to divide the sample", issues);
  return overlapping.length === 0;
}
