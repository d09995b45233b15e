import { quote, sum } from "@w/core/internal";
import type { Group } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { checkKeys, isLevel, membersOf } from "./entries.js";
import { checkUnits } from "./quoted-numbers.js";
import { readAmount, readTargets } from "./read-targets.js";
import { readWhere } from "./read-where.js";

export const GROUP_KEYS: readonly string[] = ["name", "where", "share", "targets"];

/** One group, whose name must not be `taken`. */
export function readGroup(value: unknown, taken: ReadonlySet<string>, issues: IssueList): Group | undefined {
  const members = membersOf(value);
  if (!members) {
    const details = `A group must be an object with "name", "where" and "targets", not ${quote(value)}.`;
    issues.error("invalid-scheme", details);
    return undefined;
  }
  const given = members.get("name");
  const name = isLevel(given) ? String(given) : `group ${taken.size + 1}`;
  const place = { group: name };
  if (!isLevel(given)) issues.error("invalid-scheme", `Each group needs a "name".`, place);
  else if (taken.has(name)) issues.error("invalid-scheme", `Two groups are called ${quote(name)}.`, place);
  checkKeys(members, GROUP_KEYS, "A group", issues, place);
  if (!members.has("targets"))
    issues.error("invalid-scheme", `Each group needs "targets", which may be {}.`, place);

  const share = members.has("share")
    ? readAmount(members.get("share"), () => "The share", issues, place)
    : undefined;
  return {
    name,
    where: readWhere(members.get("where"), issues, name),
    share,
    targets: members.has("targets")
      ? readTargets(members.get("targets"), issues, name, share === 0)
      : new Map(),
  };
}

export function readGroups(value: unknown, issues: IssueList): Group[] {
  if (!Array.isArray(value) || value.length === 0) {
    issues.error("invalid-scheme", `"groups" must be a list of at least one group.`);
    return [];
  }
  const taken = new Set<string>();
  const groups = Array.from(value).flatMap((each) => {
    const group = readGroup(each, taken, issues);
    if (group) taken.add(group.name);
    return group ?? [];
  });
  const total = sum(groups.map(({ share = 0 }) => share));
  const shares = Array.from(value, (each) => membersOf(each)?.get("share"));
  checkUnits(shares, total, issues, { variable: "group" });
  if (total === Infinity) {
    issues.error("invalid-scheme", "The groups' shares are too large to add up.");
  }
  return groups;
}
