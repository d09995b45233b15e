import { type DecimalMark, figure, isList, quote, sum } from "@w/core/internal";
import type { LevelTargets, NamedTargets, TargetsByVariable } from "../definition.js";
import type { IssueList, Place } from "../issue-list.js";
import { withinLevelLimit } from "../limits.js";
import { mapValues } from "../map-values.js";
import { sameTotal } from "../same-total.js";
import { levelsOf, sectionOf } from "./entries.js";
import { ambiguity, checkUnits, markAmong, numbersMeant } from "./quoted-numbers.js";

/** A target as a number, or `NaN` after adding an error. `what` names it: "The target for ...". */
export function readAmount(
  value: unknown,
  what: () => string,
  issues: IssueList,
  place: Place,
  mark?: DecimalMark,
): number {
  const numbers = numbersMeant(value, mark);
  const [amount = NaN] = numbers;
  if (numbers.length === 1 && amount >= 0 && amount < Infinity) return Math.abs(amount);
  const fault =
    amount < 0
      ? "It cannot be negative; census tables use such numbers to mark a figure that is not available."
      : numbers.length > 1
        ? ambiguity(numbers)
        : "It must be a finite number.";
  issues.error("invalid-target", () => `${what()} is ${quote(value)}. ${fault}`, place);
  return NaN;
}

function readList(list: ArrayLike<unknown>, issues: IssueList, place: Place): number[] {
  const mark = markAmong(Array.from(list));
  const amounts = Array.from(list, (value, i) =>
    readAmount(value, () => `Target ${i + 1} in the list`, issues, place, mark),
  );
  const total = sum(amounts);
  if (!Number.isNaN(total) && !(total < Infinity && (sameTotal(total, 100) || sameTotal(total, 1)))) {
    const details = `A list of targets must add up to 100 or 1, but this one makes ${figure(total)}. Targets that name their levels may have any total.`;
    issues.error("invalid-target", details, place);
  }
  return amounts;
}

/** Whether the targets are all positive numbers as they stand, with nothing to read or to report. */
function holdsAmounts(levels: ReadonlyMap<string, unknown>): levels is NamedTargets {
  for (const amount of levels.values())
    if (!(typeof amount === "number" && amount > 0 && amount < Infinity)) return false;
  return true;
}

function readAmounts(levels: ReadonlyMap<string, unknown>, issues: IssueList, place: Place): NamedTargets {
  const mark = markAmong(levels.values());
  const targets = mapValues(levels, (amount, level) =>
    readAmount(amount, () => `The target for ${quote(level)}`, issues, place, mark),
  );
  checkUnits([...levels.values()], sum(targets.values()), issues, place);
  return targets;
}

/**
 * One variable's targets. One that is not a number is left as `NaN`, so that its level is still known.
 * `mayBeZero` is for a segment of size zero, whose targets are never used.
 */
export function readLevelTargets(
  value: unknown,
  issues: IssueList,
  place: Place,
  mayBeZero = false,
): LevelTargets | undefined {
  if (isList(value) && !Array.isArray(value[0])) {
    return withinLevelLimit(value.length, issues, place) ? readList(value, issues, place) : undefined;
  }
  const levels = levelsOf(value, issues, place);
  if (!levels?.size) {
    const found = levels ? "there are none" : `found ${quote(value)}`;
    const mean = typeof value === "number" ? ` A target for a mean goes under "means" in the full form.` : "";
    issues.error(
      "invalid-target",
      `Expected a target for each level, such as {"Yes": 40, "No": 60}, but ${found}.${mean}`,
      place,
    );
    return undefined;
  }
  if (!withinLevelLimit(levels.size, issues, place)) return undefined;
  const targets = holdsAmounts(levels) ? levels : readAmounts(levels, issues, place);
  const total = sum(targets.values());
  if (total === Infinity || (total === 0 && !mayBeZero)) {
    issues.error(
      "invalid-target",
      `The targets add up to ${total}, so they cannot be turned into shares.`,
      place,
    );
    return undefined;
  }
  return targets;
}

/** Targets in the flat form. */
export function readTargets(
  value: unknown,
  issues: IssueList,
  group: string | null = null,
  mayBeZero = false,
): TargetsByVariable {
  const targets = new Map<string, LevelTargets>();
  const expected = `Targets must be an object such as {"sex": {"Male": 49, "Female": 51}}`;
  for (const [variable, given] of sectionOf(value ?? null, expected, issues, { group })) {
    const levels = readLevelTargets(given, issues, { variable, group }, mayBeZero);
    if (levels) targets.set(variable, levels);
  }
  return targets;
}
