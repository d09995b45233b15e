import type { Level } from "@w/core";
import { didYouMean, isMissing, isRecord, listOf, quote } from "@w/core/internal";
import type { IssueList, Place } from "../issue-list.js";

export function isLevel(value: unknown): value is Level {
  const type = typeof value;
  return (
    (type === "string" || type === "number" || type === "boolean" || type === "bigint") && !isMissing(value)
  );
}

export function isName(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "";
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

/** The members of an object or a `Map` that are not `undefined`, or `undefined` for anything else. */
export function membersOf(value: unknown): Map<string, unknown> | undefined {
  if (!isRecord(value)) return undefined;
  const record = value instanceof Map ? (Object.fromEntries(value) as Record<string, unknown>) : value;
  const members = new Map<string, unknown>();
  for (const key of Object.keys(record)) if (record[key] !== undefined) members.set(key, record[key]);
  return members;
}

/** The members of an optional part of a scheme. `expected` says what it must be. */
export function sectionOf(
  value: unknown,
  expected: string,
  issues: IssueList,
  place?: Place,
): Map<string, unknown> {
  const members = value === undefined ? new Map<string, unknown>() : membersOf(value);
  if (!members) issues.error("invalid-scheme", `${expected}, not ${quote(value)}.`, place);
  return members ?? new Map<string, unknown>();
}

/** Values by level, in order, from an object, a `Map` or a list of pairs; or `undefined` for anything else. */
export function levelsOf(value: unknown, issues: IssueList, place: Place): Map<string, unknown> | undefined {
  const levels = new Map<string, unknown>();
  const add = (member: unknown, level: unknown): void => {
    if (!isLevel(level)) {
      const details = `A level cannot be called ${quote(level)}: a blank answer is a missing one, and has no target.`;
      issues.error("invalid-target", details, place);
    } else if (levels.has(String(level))) {
      issues.error("invalid-target", `The level ${quote(level)} is listed twice.`, place);
    } else {
      levels.set(String(level), member);
    }
  };
  if (value instanceof Map) value.forEach(add);
  else if (isRecord(value)) for (const level of Object.keys(value)) add(value[level], level);
  else if (Array.isArray(value) && value.every(isPair))
    for (const [level, member] of value) add(member, level);
  else return undefined;
  return levels;
}

/** One level or a list of at least one, as a new list; or `undefined` for anything else. */
export function levelList(value: unknown): Level[] | undefined {
  const list: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
  return list.length > 0 && list.every(isLevel) ? list : undefined;
}

/** Adds an error for each key that `owner` does not have. */
export function checkKeys(
  members: ReadonlyMap<string, unknown>,
  known: readonly string[],
  owner: string,
  issues: IssueList,
  place?: Place,
): void {
  for (const key of members.keys()) {
    if (known.includes(key)) continue;
    const hint = (): string =>
      didYouMean(key, known) || ` Its keys are ${listOf(known.map(quote), Infinity)}.`;
    issues.error("unknown-key", () => `${owner} has no key ${quote(key)}.${hint()}`, place);
  }
}
