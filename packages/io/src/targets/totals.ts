import type { Issue } from "@w/core";
import { countOf, issue, quote } from "@w/core/internal";
import { isTotalName } from "../grid/total-name.js";
import { type Target, byVariable, nearly, sumOf } from "./entry.js";

/** Names that are as likely to be answers: "All of them", "Total disagreement". */
const PERHAPS_TOTAL = /^(all|overall|base|both sexes|total|alle|tous|todos)\b|\btotal$/i;

function withoutTotalsOf(targets: readonly Target[], issues: Issue[]): Target[] {
  const levels = targets.filter(({ category }) => !isTotalName(category));
  const sum = sumOf(levels);
  const isSumOfRest = ({ category, value }: Target): boolean =>
    PERHAPS_TOTAL.test(category) &&
    levels.length > 2 &&
    nearly(2 * value, sum) &&
    !nearly(sum, 100) &&
    !nearly(sum, 1);
  const kept = levels.filter((target) => !isSumOfRest(target));
  for (const { segment, variable, category, value, place } of targets) {
    if (!isTotalName(category) || kept.length === 0 || nearly(value, sumOf(kept))) continue;
    // A grand total below the last variable is the sum of every variable's levels.
    if (category !== "" && value > 1.9 * sumOf(kept)) continue;
    const context = { variable, group: segment || null };
    const others = Number(sumOf(kept).toPrecision(12));
    issues.push(
      category === ""
        ? issue("error", "invalid-target", `The target on ${place} has no category.`, context)
        : issue(
            "warning",
            "target-total",
            `${quote(category)} on ${place} is ${value}, but the levels add up to ${others}. Check that none is missing.`,
            context,
          ),
    );
  }
  return kept;
}

/** Leaves out the rows that total the others, with a warning for any that does not agree with them. */
export function withoutTotals(targets: readonly Target[], detected: string[], issues: Issue[]): Target[] {
  const kept = byVariable(targets).flatMap((group) => withoutTotalsOf(group, issues));
  if (kept.length < targets.length)
    detected.push(`${countOf(targets.length - kept.length, "row")} of totals`);
  return kept;
}
