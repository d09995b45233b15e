import type { Issue } from "@w/core";
import { issue, quote } from "@w/core/internal";
import { checkBands } from "../bind/band-warnings.js";
import { mergeAdjustments } from "../bind/level-adjustments.js";
import type { Variable } from "../bind/variable.js";
import type { NamedTargets } from "../definition.js";
import { IssueList } from "../issue-list.js";

/** The verdict's words on levels whose targets were added up by a merge. */
export function mergeWarnings(variable: Variable, given: NamedTargets): Issue[] {
  return mergeAdjustments(variable.multi?.choices ?? variable, [...given.keys()]).map(({ describe }) =>
    issue("warning", "merged-levels", describe(quote(variable.name))),
  );
}

/**
 * Gives a function to show the variables of each row to, starting with a row of no answers. It warns once of each
 * band whose name disagrees with its edge, and of the first value in each band that its name rules out.
 */
export function bandWatcher(warn: (warning: Issue) => void): (variables: readonly Variable[]) => void {
  const said = new Set<string>();
  return (variables) => {
    const issues = new IssueList();
    const byName = new Map(variables.map((each) => [each.name, each]));
    checkBands({ options: {}, issues, selection: { weightedIn: () => 1 }, variables: byName }, true);
    for (const { rows, ...warning } of issues.toArray()) {
      // The same warning of another value is not worth repeating.
      const topic = `${warning.variable ?? ""} ${rows ? warning.details.replace(/ the value \S+/, "") : warning.details}`;
      if (!said.has(topic)) warn(warning);
      said.add(topic);
    }
  };
}
