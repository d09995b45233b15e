import type { Issue } from "@w/core";
import { issue, option } from "@w/core/internal";
import type { SchemeDict } from "@w/schemes";
import { IssueList, readDefinition } from "@w/schemes/internal";
import type { OptionValues } from "commander";

/** The items of a list, or of the lists of `where`, each as one text. */
function itemsOf(value: unknown): string[] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return [value].flat().map(String);
  return Object.entries(value).flatMap(([name, list]) => itemsOf(list).map((item) => `${name}=${item}`));
}

/** A warning for each flag that adds to its own earlier uses, and so might be thought to add to the scheme's list, which it replaces. */
export function replacedLists(scheme: SchemeDict, flags: OptionValues): Issue[] {
  const names = (["where", "missingValues", "by", "household"] as const).filter((name) => name in flags);
  if (names.length === 0) return [];
  const { options, derive } = readDefinition(scheme, new IssueList());
  return names.flatMap((name) => {
    const stored = options[name];
    if (stored === undefined) return [];
    const given = itemsOf(flags[name]);
    const how = typeof stored === "string" && !given.includes(stored) ? derive.get(stored) : undefined;
    const items = itemsOf(how?.kind === "cross" ? how.parts : stored);
    if (items.every((item) => given.includes(item))) return [];
    const typed =
      typeof stored === "string" ? items.map((item) => option(name, item)).join(" ") : option(name, stored);
    const details = `${option(name)} replaces the scheme's own option, and does not add to it. To keep that as well, add ${typed}.`;
    return issue("warning", "replaced-option", details);
  });
}
