import { didYouMean, listOf, option, quote } from "@w/core/internal";
import type { Adjustment, EmptyLevel } from "../adjustment.js";
import type { BindContext } from "../bind/context.js";
import { type MultiAnswers, shownNames } from "../bind/variable.js";
import type { Place } from "../issue-list.js";

/** Who ticked a choice, given which of its two levels are `empty`. */
function whoTicked(empty: readonly EmptyLevel[], choice: string): string {
  return `${empty[0].name === choice ? "no" : "every"} respondent ticked ${quote(choice)}`;
}

/** Reports a choice that nobody or everybody ticked, and whose target is therefore out of reach. */
export function reportEmptyChoice(
  { issues, options }: BindContext,
  { choices }: MultiAnswers,
  empty: readonly EmptyLevel[],
  choice: string,
  place: Place,
): void {
  if (empty.length === 0) return;
  if (options.emptyLevels === "drop") {
    issues.warn("empty-level", `Dropped a target, as ${whoTicked(empty, choice)}.`, place);
    return;
  }
  const known = shownNames(choices).filter((name) => name !== undefined);
  const hint = known.includes(choice)
    ? ""
    : didYouMean(choice, known) || ` The choices are ${listOf(known.map(quote)) || "all missing"}.`;
  const details = `A target cannot be met, as ${whoTicked(empty, choice)}.${hint} Take that target out, or drop it with ${option("emptyLevels", "drop")}.`;
  const remedies = [{ label: "Drop the targets that have no respondents", options: { emptyLevels: "drop" } }];
  issues.error("empty-level", { details, remedies }, place);
}

/** What dropping the target of such a choice did. The other choices keep theirs as they are. */
export function droppedChoice(empty: readonly EmptyLevel[], choice: string): Adjustment[] {
  const describe = (subject: string): string =>
    `In ${subject}, ${whoTicked(empty, choice)}, so its target was dropped.`;
  return empty.slice(0, 1).map(({ share = 1 }) => ({ kind: "dropped", gap: share, describe }));
}
