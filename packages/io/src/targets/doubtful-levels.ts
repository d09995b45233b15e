import type { Issue } from "@w/core";
import { issue, looseName, option, quote } from "@w/core/internal";
import { schemeFromDict } from "@w/schemes";
import { definitionOf, isNamed, targetSets } from "@w/schemes/internal";
import { isTotalName } from "../grid/total-name.js";
import { isContinuous, needsBands } from "../published/recode-answers.js";
import { namesEverybody, overlappingBands } from "./double-counting.js";
import type { SchemeOfTable } from "./to-scheme.js";

/** Single years of age are fewer than this. */
const MANY_LEVELS = 120;

/** Warns of levels counted from a reference table that are probably none: subtotals, overlaps, measurements and second spellings. `people` is how many rows were counted, if each is one person. */
export function doubtfulLevels(scheme: SchemeOfTable, people: number): Issue[] {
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
    const issues = overlappingBands(variable, levels);
    if (levels.length > MANY_LEVELS && isContinuous(variable, levels)) {
      // Postcodes are many too, but they are whole numbers, and each has many people.
      const measured = levels.length > people / 5 || levels.some((level) => /^-?\d+\.\d/.test(level));
      issues.push({ ...needsBands(variable, levels), severity: measured ? "error" : "warning" });
    }
    const total = levels.find((level) => isTotalName(level) || namesEverybody(level, variable));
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
