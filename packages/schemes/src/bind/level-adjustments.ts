import { countOf, listOf, quote } from "@w/core/internal";
import type { Adjustment } from "../adjustment.js";
import type { BoundTargets } from "../binding.js";
import { sum } from "../sum.js";
import { percent } from "../wording.js";
import { type EmptyLevel, emptyLevelsText } from "./empty-levels.js";
import { mergedNames } from "./merge-levels.js";
import type { Variable } from "./variable.js";

/** Levels that each had a target, and now have one between them. */
export function mergeAdjustments(variable: Variable, given: readonly string[]): Adjustment[] {
  const merged = mergedNames(variable, given);
  if (new Set(merged).size === given.length) return [];
  const describe = (subject: string): string => {
    const pooled = given.filter((_, i) => merged.indexOf(merged[i]) !== merged.lastIndexOf(merged[i]));
    return `In ${subject}, ${listOf(pooled.map(quote))} were weighted as merged levels, not each to its own target.`;
  };
  return [{ kind: "merged", gap: 1, describe }];
}

/** What dropping the `empty` levels, and keeping the missing answers, did to a variable or a mean in one block. */
export function levelAdjustments(
  { levels, shares, counts }: BoundTargets,
  empty: readonly EmptyLevel[],
  ofMean: boolean,
): Adjustment[] {
  const dropped = sum(empty.map(({ share = 0 }) => share));
  const [keptShare, keptCount] = levels.at(-1) === null ? [shares.at(-1) ?? 0, counts.at(-1) ?? 0] : [0, 0];
  const answered = levels.filter((level, k) => level !== null && counts[k] > 0).length;
  if (dropped > 0 && answered < 2) {
    const describe = (subject: string): string =>
      `The sample was not weighted on ${subject}, as ${ofMean ? "nobody has a value" : `no respondent is in ${emptyLevelsText(empty)}`}.`;
    return [{ kind: "not-weighted", gap: Math.max(dropped, keptShare), describe }];
  }
  const adjustments: Adjustment[] = [];
  if (dropped > 0) {
    const describe = (subject: string): string =>
      `In ${subject}, no respondent is in ${emptyLevelsText(empty)}, so the other targets were scaled up to take ${empty.length === 1 ? "its" : "their"} place.`;
    adjustments.push({ kind: "dropped", gap: dropped, describe });
  }
  if (keptCount > 0) {
    const describe = (subject: string): string =>
      `In ${subject}, ${countOf(keptCount, "row")} with ${ofMean ? "no value" : "a missing answer, or one with no target,"} kept a share of ${percent(keptShare)}, and the ${ofMean ? "mean applies" : "targets apply"} to the rest.`;
    adjustments.push({ kind: "kept", gap: keptShare, describe });
  }
  return adjustments;
}
