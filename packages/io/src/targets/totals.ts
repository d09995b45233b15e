import type { Issue } from "@w/core";
import { countOf, issue, quote } from "@w/core/internal";
import { isTotalName } from "../grid/total-name.js";
import { type Target, byVariable, nearly, sumOf } from "./entry.js";

/** Names that are as likely to be answers: "All of them", "Total disagreement". */
const PERHAPS_TOTAL = /^(all|overall|base|both sexes|total|alle|tous|todos)\b|\btotal$/i;

/** One variable's targets, without the rows that total them. */
function levelsAmong(targets: readonly Target[]): Target[] {
  const levels = targets.filter(({ category }) => !isTotalName(category));
  const sum = sumOf(levels);
  const isSumOfRest = ({ category, value }: Target): boolean =>
    PERHAPS_TOTAL.test(category) &&
    levels.length > 2 &&
    nearly(2 * value, sum) &&
    !nearly(sum, 100) &&
    !nearly(sum, 1);
  return levels.filter((target) => !isSumOfRest(target));
}

/** Gives a test of whether a row is a grand total: the sum of all the levels, or of its segment's, or of its variable's. */
function grandTotalTest(levels: readonly Target[]): (target: Target) => boolean {
  const scopesOf = ({ segment, variable }: Target): string[] => [
    "all",
    `segment ${segment}`,
    `variable ${variable}`,
  ];
  const sums = new Map<string, number>();
  for (const level of levels)
    for (const scope of scopesOf(level)) sums.set(scope, (sums.get(scope) ?? 0) + level.value);
  return (target) =>
    target.category !== "" && scopesOf(target).some((scope) => nearly(target.value, sums.get(scope) ?? 0));
}

function disagreement({ segment, variable, category, value, place }: Target, sum: number): Issue {
  const context = { variable, group: segment || null };
  if (category === "")
    return issue("error", "invalid-target", `The target on ${place} has no category.`, context);
  const details = `${quote(category)} on ${place} is ${value}, but the levels add up to ${Number(sum.toPrecision(12))}. Check that none is missing.`;
  return issue("warning", "target-total", details, context);
}

/** Leaves out the rows that total the others, with a warning for any that does not agree with them. */
export function withoutTotals(targets: readonly Target[], detected: string[], issues: Issue[]): Target[] {
  const variables = byVariable(targets).map((rows) => ({ rows, levels: levelsAmong(rows) }));
  const kept = variables.flatMap(({ levels }) => levels);
  const isGrandTotal = grandTotalTest(kept);
  for (const { rows, levels } of variables) {
    if (levels.length === 0) continue;
    const sum = sumOf(levels);
    for (const row of rows)
      if (isTotalName(row.category) && !nearly(row.value, sum) && !isGrandTotal(row))
        issues.push(disagreement(row, sum));
  }
  if (kept.length < targets.length)
    detected.push(`${countOf(targets.length - kept.length, "row")} of totals`);
  return kept;
}
