import { type Issue, issue } from "./issue.js";
import { listOf, quote } from "./issue-text.js";
import { looseName, nameMatcher } from "./match-name.js";
import { nearestName } from "./nearest-name.js";

/**
 * The column that `wanted` means, by its own name. Adds a notice to `issues` for a loose match, and an
 * error where no column fits or several do.
 */
export function findColumn(names: readonly string[], wanted: string, issues: Issue[]): string | undefined {
  const at = names.indexOf(wanted);
  return at >= 0 && !names.includes(wanted, at + 1) ? wanted : findLoosely(names, wanted, issues);
}

/** A column that is not the only one of exactly that name. */
function findLoosely(names: readonly string[], wanted: string, issues: Issue[]): string | undefined {
  const { indexes, exact } = nameMatcher(names)(wanted);
  const found = indexes.map((i) => names[i]);
  const context = { variable: wanted };
  if (found.length === 1) {
    if (!exact) issues.push(issue("notice", "loose-column", `Using the column ${quote(found[0])}.`, context));
    return found[0];
  }
  if (found.length > 1) {
    const details = `The columns ${listOf(found.map(quote))} all fit this name. Rename one, or spell it exactly.`;
    issues.push(issue("error", "ambiguous-column", details, context));
    return undefined;
  }
  const nearest = nearestName(wanted, names);
  // Only a few are listed, so those that contain the name come first.
  const related = names.filter((name) => looseName(name).includes(looseName(wanted)));
  const listed = listOf([...new Set([...related, ...names])].map(quote), 12);
  const known = names.length ? `The columns are ${listed}.` : "It has no columns.";
  const parts = wanted.split(",");
  const isList = parts.length > 1 && parts.every((part) => nameMatcher(names)(part).indexes.length > 0);
  const guess = nearest === undefined ? known : `Did you mean ${quote(nearest)}?`;
  const hint = isList
    ? "That is several columns. Give each on its own: repeat the flag, or use a list."
    : guess;
  issues.push(issue("error", "missing-column", `The data has no column ${quote(wanted)}. ${hint}`, context));
  return undefined;
}
