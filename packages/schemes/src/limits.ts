import { countOf, isList, refusal } from "@w/core/internal";
import type { IssueList, Place } from "./issue-list.js";

export const MOST_LEVELS = 100_000;
/** Where reading a variable may stop. A level can be given as a number and as text, and blanks are no level. */
export const MOST_SPELLINGS: number = 3 * MOST_LEVELS;
export const MOST_NESTING = 32;
const MOST_BYTES = 16 * 1024 * 1024;

export function refuse(details: string, place?: Place): never {
  throw refusal("limit", details, place);
}

/** Whether a variable's levels are within the limit. Adds an error if not. */
export function withinLevelLimit(levels: number, issues: IssueList, place: Place): boolean {
  if (levels <= MOST_LEVELS) return true;
  const details = `There are ${countOf(levels, "level")}, and the limit is 100,000. Is this an identifier? To weight on a number, put it in bands with "derive".`;
  issues.error("limit", details, place);
  return false;
}

/** The bytes of a text in UTF-8, in which each half of a surrogate pair stands for two. */
function utf8Length(text: string): number {
  let bytes = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0x7f) bytes += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
  }
  return bytes;
}

function keysAndValues(value: object): unknown[][] {
  return value instanceof Map
    ? [[...value.keys()], [...value.values()]]
    : [Object.keys(value), Object.values(value)];
}

/**
 * Adds about the size of a value as compact JSON to `bytes`, and refuses a total or a depth past the limits.
 * It stops as soon as either is passed, so a value that contains itself, or repeats a part endlessly, is safe.
 */
export function checkSize(value: unknown, bytes = 0, depth = 1): number {
  if (typeof value === "string") bytes += utf8Length(value) + 3;
  else if (typeof value !== "object" || value === null) bytes += String(value).length + 1;
  else {
    if (depth > MOST_NESTING) refuse("The scheme is nested more than 32 levels deep, or contains itself.");
    bytes += 2;
    for (const parts of isList(value) ? [value] : keysAndValues(value))
      for (let i = 0; i < parts.length; i++) bytes = checkSize(parts[i], bytes, depth + 1);
  }
  return bytes > MOST_BYTES ? refuse("The scheme is larger than the limit of 16 MB.") : bytes;
}
