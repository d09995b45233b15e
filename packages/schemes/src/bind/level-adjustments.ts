import { countOf, listOf, percent, quote, sum } from "@w/core/internal";
import type { Adjustment, EmptyLevel } from "../adjustment.js";
import type { BoundTargets } from "../binding.js";
import { emptyLevelsText } from "./empty-levels.js";
import { mergedNames } from "./merge-levels.js";
import { CROSS_SEPARATOR, type Variable } from "./variable.js";

/** Levels that were `given` targets of their own, and were then merged with others. Renaming a level is no such merge. */
export function mergeAdjustments(variable: Variable, given: readonly string[]): Adjustment[] {
  const merges = [variable, ...(variable.parts ?? [])].flatMap(({ merged }) => [...(merged?.merge ?? [])]);
  if (merges.length === 0) return [];
  const pools = new Set(merges.flatMap(([pool, levels]) => (levels.length > 1 ? pool : [])));
  const names = mergedNames(variable, given);
  const changed = new Set(names.filter((name, i) => name !== given[i]));
  const isPooled = (name: string): boolean =>
    changed.has(name) &&
    (names.indexOf(name) !== names.lastIndexOf(name) ||
      [name, ...name.split(CROSS_SEPARATOR)].some((piece) => pools.has(piece)));
  const pooled = given.filter((_, i) => isPooled(names[i]));
  const describe = (subject: string): string =>
    `In ${subject}, merging means that ${listOf(pooled.map(quote))} ${pooled.length === 1 ? "was not weighted to its own target" : "were not each weighted to their own target"}.`;
  return pooled.length > 0 ? [{ kind: "merged", gap: 1, describe }] : [];
}

/** What dropping the `empty` levels, and keeping the missing answers, did to a variable or a mean in one block. */
export function levelAdjustments(
  { levels, shares, counts }: BoundTargets,
  empty: readonly EmptyLevel[],
  ofMean: boolean,
): Adjustment[] {
  if (empty.length === 0 && levels.at(-1) !== null) return [];
  const dropped = sum(empty.map(({ share = 0 }) => share));
  const [keptShare, keptCount] = levels.at(-1) === null ? [shares.at(-1) ?? 0, counts.at(-1) ?? 0] : [0, 0];
  const answered = levels.filter((level, k) => level !== null && counts[k] > 0).length;
  if (dropped > 0 && answered < 2) {
    const describe = (subject: string): string =>
      `The sample was not weighted on ${subject}, as ${ofMean ? "nobody has a value" : `there was nobody to weight in ${emptyLevelsText(empty)}`}.`;
    return [{ kind: "not-weighted", gap: Math.max(dropped, keptShare), describe }];
  }
  const adjustments: Adjustment[] = [];
  if (dropped > 0) {
    const describe = (subject: string): string =>
      `In ${subject}, there was nobody to weight in ${emptyLevelsText(empty)}, so the other targets were scaled up to take ${empty.length === 1 ? "its" : "their"} place.`;
    adjustments.push({ kind: "dropped", gap: dropped, describe });
  }
  if (keptCount > 0) {
    const describe = (subject: string): string =>
      `In ${subject}, ${countOf(keptCount, "row")} with ${ofMean ? "no value" : "a missing answer, or one with no target,"} kept a share of ${percent(keptShare)}, and the ${ofMean ? "mean applies" : "targets apply"} to the rest.`;
    adjustments.push({ kind: "kept", gap: keptShare, describe });
  }
  return adjustments;
}
