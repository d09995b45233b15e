import { quote } from "@w/core/internal";
import type { Merge } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { mapValues } from "../map-values.js";
import { levelList, levelsOf, sectionOf } from "./entries.js";

function readPools(value: unknown, variable: string, issues: IssueList): Merge {
  const place = { variable };
  const given = levelsOf(value, issues, place);
  if (!given) {
    const details = `A merge must name each new level and the old ones that it pools, as in {"Higher": ["College", "Degree"]}.`;
    issues.error("invalid-scheme", details, place);
  }
  const poolOf = new Map<string, string>();
  return mapValues(given ?? [], (levels, pool) => {
    const members = [...new Set(levelList(levels)?.map(String))];
    if (members.length === 0) {
      issues.error("invalid-scheme", `${quote(pool)} must pool a list of levels, none of them blank.`, place);
    }
    for (const member of members) {
      if (poolOf.has(member)) {
        const details = `${quote(member)} is merged into both ${quote(poolOf.get(member))} and ${quote(pool)}.`;
        issues.error("invalid-scheme", details, place);
      }
      poolOf.set(member, pool);
    }
    return members;
  });
}

export function readMerge(value: unknown, issues: IssueList): Map<string, Merge> {
  const variables = sectionOf(value, `"merge" must be an object of variables`, issues);
  return mapValues(variables, (pools, variable) => readPools(pools, variable, issues));
}
