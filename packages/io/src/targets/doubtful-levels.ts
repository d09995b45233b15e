import type { Issue } from "@w/core";
import { issue, looseName, option, quote } from "@w/core/internal";
import { schemeFromDict } from "@w/schemes";
import { definitionOf, isNamed, targetSets } from "@w/schemes/internal";
import { isTotalName } from "../grid/total-name.js";
import type { SchemeOfTable } from "./to-scheme.js";

/** Warns of levels counted from a reference table that are probably none: subtotals, and second spellings. */
export function doubtfulLevels(scheme: SchemeOfTable): Issue[] {
  const levelsOf = new Map<string, Set<string>>();
  for (const [, targets] of targetSets(definitionOf(schemeFromDict(scheme)).layout)) {
    for (const [variable, levels] of targets) {
      const all = levelsOf.get(variable) ?? new Set();
      if (isNamed(levels)) for (const level of levels.keys()) all.add(level);
      levelsOf.set(variable, all);
    }
  }
  return [...levelsOf].flatMap(([variable, all]) => {
    const levels = [...all];
    const issues: Issue[] = [];
    const total = levels.find(isTotalName);
    if (total !== undefined) {
      const details = `${quote(total)} is counted as a level. If its rows add up others, leave them out with ${option("where")}.`;
      issues.push(issue("warning", "target-total", details, { variable }));
    }
    const lastSpelling = new Map(levels.map((level) => [looseName(level), level]));
    const twin = levels.find((level) => lastSpelling.get(looseName(level)) !== level);
    if (twin !== undefined) {
      const details = `${quote(twin)} and ${quote(lastSpelling.get(looseName(twin)))} are counted apart. If they are one level, spell them alike.`;
      issues.push(issue("warning", "similar-levels", details, { variable }));
    }
    return issues;
  });
}
