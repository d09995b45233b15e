import { countOf, issue, listOf, quote } from "@w/core/internal";
import type { AddedColumn, DataFile, WriteContext } from "../format.js";
import { uniqueNames } from "../unique-names.js";
import { addedPlaces, withAdded } from "../with-added.js";

/** What a statistics program asks of its variables' names. */
export interface NameRules {
  readonly program: string;
  /** The nearest name that is allowed, with `suffix` at its end. An allowed name is returned as it is. */
  readonly nearest: (name: string, suffix?: string) => string;
  /** What is the same for names that the program takes for one. */
  readonly key: (name: string) => string;
}

/** The start of a text that fits in so many bytes of UTF-8. */
export function cutToBytes(text: string, bytes: number): string {
  return 3 * text.length <= bytes
    ? text
    : text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read);
}

/** Allowed names that all differ. Those that need no change have first claim, `first` before all. */
function allowedNames(
  names: readonly string[],
  first: readonly number[],
  { nearest, key }: NameRules,
): string[] {
  const taken = new Set<string>();
  const claim = (name: string): boolean => taken.size < taken.add(key(name)).size;
  const kept = new Set(
    [...first, ...names.keys()].filter((k) => nearest(names[k]) === names[k] && claim(names[k])),
  );
  const lastCopy = new Map<string, number>();
  return names.map((name, k) => {
    if (kept.has(k)) return name;
    const stem = nearest(name);
    let allowed = stem;
    let copy = lastCopy.get(stem) ?? 1;
    while (!claim(allowed)) allowed = nearest(name, `_${++copy}`);
    lastCopy.set(stem, copy);
    return allowed;
  });
}

/** The name and label of each column to be written. A name that has to change gets a notice, and stands in for a lacking label. */
export function writtenNames(
  from: DataFile,
  added: readonly AddedColumn[],
  rules: NameRules,
  { issues }: WriteContext,
): { names: string[]; labels: string[] } {
  const given = withAdded(from.names, added, ({ name }) => name);
  const names = allowedNames(uniqueNames(given), addedPlaces(from.names.length, added), rules);
  const changes = names.flatMap((name, k) =>
    name === given[k] ? [] : [`${quote(given[k])} is ${quote(name)}`],
  );
  const details = `${countOf(changes.length, "column")} had to be renamed for ${rules.program}: ${listOf(changes, 3)}.`;
  if (changes.length > 0) issues.push(issue("notice", "renamed-column", details));
  return { names, labels: names.map((name, k) => from.labels?.at(k) || (name === given[k] ? "" : given[k])) };
}
