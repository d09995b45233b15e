import type { Level } from "@w/core";
import { option, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { Where } from "../rake-options.js";
import { levelList, sectionOf } from "./entries.js";

/** A level as JSON can hold it. */
export function storableLevel(level: Level): Level {
  return typeof level === "bigint" || level === Infinity || level === -Infinity ? String(level) : level;
}

/** A copy of a `where`: the option's, or else that of `group` or the one that `name` gives. */
export function readWhere(
  value: unknown,
  issues: IssueList,
  group: string | null = null,
  name: string = group === null ? option("where") : `"where"`,
): Where {
  const expected = `${name} must list the answers to pick in each column, as in {"region": ["North", "East"]}`;
  const picks: [string, Level | Level[]][] = [];
  for (const [variable, given] of sectionOf(value, expected, issues, { group })) {
    const levels = levelList(given)?.map(storableLevel);
    if (levels) {
      picks.push([variable, Array.isArray(given) ? levels : levels[0]]);
    } else {
      const found = Array.isArray(given) ? "" : `, not ${quote(given)}`;
      const details = `${name} needs an answer or a list of answers, none of them blank${found}.`;
      issues.error("invalid-scheme", details, { variable, group });
    }
  }
  return Object.fromEntries(picks);
}
