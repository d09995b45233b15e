import { looseName, type NamedRange, readRange } from "@w/core/internal";
import { append } from "./append.js";
import { CROSS_SEPARATOR } from "./bind/variable.js";
import { type Definition, type Merge, isNamed, targetSets } from "./definition.js";
import { keyFinder } from "./key-finder.js";
import { meansNoAnswer } from "./no-answer.js";

/** The ranges that one list of targets names. */
export type RangeList = ReadonlyMap<string, NamedRange>;

/** Some levels of a column that have targets, and the cross, if any, that they are part of. */
interface Naming {
  readonly column: string;
  readonly cross: string | undefined;
  readonly levels: readonly string[];
}

type BandedDefinition = Pick<Definition, "derive" | "merge" | "layout">;

/** The levels as the data has them: a merged level gives way to its members, unless none of them is a range. */
function beforeMerging(levels: readonly string[], merge: Merge | undefined): readonly string[] {
  if (!merge) return levels;
  const poolNamed = keyFinder(merge);
  return levels.flatMap((level) => {
    const members = merge.get(poolNamed(level) ?? level)?.filter((member) => readRange(member));
    return members?.length ? members : level;
  });
}

/** Every list of levels that a scheme names, traced back through merges and crosses to the columns. */
function namings({ derive, merge, layout }: BandedDefinition): Naming[] {
  const [derivedName, mergedName] = [keyFinder(derive), keyFinder(merge)];
  function trace(variable: string, given: readonly string[], within: readonly string[]): Naming[] {
    const name = derivedName(variable) ?? variable;
    const levels = beforeMerging(given, merge.get(mergedName(name) ?? name));
    const derivation = within.includes(name) ? undefined : derive.get(name);
    if (!derivation) return [{ column: looseName(name), cross: within.at(-1), levels }];
    if (derivation.kind !== "cross") return [];
    const split = levels.map((level) => level.split(CROSS_SEPARATOR));
    const whole = split.filter((pieces) => pieces.length === derivation.parts.length);
    return derivation.parts.flatMap((part, p) =>
      trace(part, [...new Set(whole.map((pieces) => pieces[p].trim()))], [...within, name]),
    );
  }
  const lists = targetSets(layout).flatMap(([, targets]) =>
    [...targets].flatMap(([variable, levels]) =>
      isNamed(levels) ? trace(variable, [...levels.keys()], []) : [],
    ),
  );
  if (layout.kind !== "segments") return lists;
  const sized = layout.shares && isNamed(layout.shares) ? layout.shares : layout.segments;
  return [...trace(layout.by, [...sized.keys()], []), ...lists];
}

/** Levels as ranges, if all are ranges or words for no answer, and not all are single numbers. */
function rangesNamed(levels: readonly string[]): RangeList | undefined {
  const ranges = new Map<string, NamedRange>();
  for (const level of levels) {
    const range = readRange(level);
    if (range) ranges.set(level, range);
    else if (!meansNoAnswer(level)) return undefined;
  }
  return [...ranges.values()].some(({ low, high }) => low < high) ? ranges : undefined;
}

/** Each list of levels as ranges; or none, unless every list reads as ranges. */
export function rangeLists(lists: readonly (readonly string[])[]): RangeList[] {
  const ranges = lists.map(rangesNamed);
  return ranges.every((list) => list !== undefined) ? ranges : [];
}

/** A quick test that spares most variables the reading of ranges. */
function mayBeRanges({ levels }: Naming): boolean {
  return levels.some((level) => /\d/.test(level) && !/^-?[\d.]+$/.test(level));
}

/** The different lists of levels that a scheme names for a column, if they may be ranges: within a `cross`, or on its own. */
type BandNameFinder = (column: string, cross?: string) => (readonly string[])[];

const finders = new WeakMap<BandedDefinition, BandNameFinder>();

/** Finds the bands that a scheme's targets may name. A column with no targets of its own has those of its first cross. */
export function bandNameFinder(definition: BandedDefinition): BandNameFinder {
  const known = finders.get(definition);
  if (known) return known;
  const byColumn = new Map<string, Naming[]>();
  for (const naming of namings(definition)) append(byColumn, naming.column, naming);
  const finder: BandNameFinder = (column, cross) => {
    const all = byColumn.get(looseName(column)) ?? [];
    const place = all.some((each) => each.cross === cross) ? cross : all.at(0)?.cross;
    const own = all.filter((each) => each.cross === place);
    if (!own.every(mayBeRanges)) return [];
    return [...new Map(own.map(({ levels }) => [JSON.stringify(levels.toSorted()), levels])).values()];
  };
  finders.set(definition, finder);
  return finder;
}
