import { looseName, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";

/** Something that a scheme holds, and the name of that scheme's file. */
export type Given<Value> = readonly [file: string, value: Value];

export type Entries<Value> = Iterable<readonly [string, Value]>;

export function isSame(a: unknown, b: unknown): boolean {
  const text = (value: unknown): string =>
    JSON.stringify(value, (_, part: unknown) => (part instanceof Map ? [...part] : part));
  return text(a) === text(b);
}

/** One part of each of several things. */
export function partsOf<Whole, Part>(
  all: readonly Given<Whole>[],
  pick: (whole: Whole) => Part,
): Given<Part>[] {
  return all.map(([file, whole]) => [file, pick(whole)]);
}

/** The entries of several files together. Where two have one name the later wins, with a warning that both give `what`. */
export function laterWins<Value>(
  all: readonly Given<Entries<Value>>[],
  what: string,
  issues: IssueList,
  { group, quietIfSame = false }: { readonly group?: string; readonly quietIfSame?: boolean } = {},
): Map<string, Value> {
  const kept = new Map<string, Given<Value>>();
  for (const [file, entries] of all) {
    const own = new Map(entries);
    const earlier = new Map(Array.from(kept.keys(), (name) => [looseName(name), name]));
    for (const [name, value] of own) {
      const alike = earlier.get(looseName(name)) ?? name;
      const rival = kept.has(name) || own.has(alike) ? name : alike;
      const lost = kept.get(rival);
      if (lost && !(quietIfSame && isSame(lost[1], value))) {
        const details = `Both ${quote(lost[0])} and ${quote(file)} give ${what} ${quote(name)}. Only the later, ${quote(file)}, is used for that.`;
        issues.warn("replaced-targets", details, { group });
      }
      if (rival !== name) kept.delete(rival);
      kept.set(name, [file, value]);
    }
  }
  return new Map(Array.from(kept, ([name, [, value]]) => [name, value]));
}
