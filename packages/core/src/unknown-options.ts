import { type Issue, issue } from "./issue.js";
import { listOf, quote } from "./issue-text.js";
import { nearestName } from "./nearest-name.js";
import { isRecord } from "./table.js";

/** An error for each key of `options` that is not `known`, or one error if it is not an object at all. */
export function unknownOptions(options: unknown, known: readonly string[]): Issue[] {
  if (!isRecord(options))
    return [issue("error", "invalid-option", `Options must be an object, not ${quote(options)}.`)];
  return Object.keys(options)
    .filter((name) => !known.includes(name))
    .map((name) => {
      const nearest = nearestName(name, known);
      const hint =
        nearest === undefined
          ? `The options are ${listOf(known, Infinity)}.`
          : `Did you mean ${quote(nearest)}?`;
      return issue("error", "unknown-option", `There is no option ${quote(name)}. ${hint}`);
    });
}
