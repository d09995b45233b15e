import { countOf, listOf, percent, quote } from "@w/core/internal";
import type { Adjustment, EmptyLevel } from "../adjustment.js";
import { emptyLevelsText } from "./empty-levels.js";
import type { Grouping } from "./find-groups.js";

/** Segments or groups with nobody in them. However small they are, none of their own targets is met. */
export function droppedGroups(empty: readonly EmptyLevel[]): Adjustment[] {
  const describe = (subject: string): string =>
    `In ${subject}, there was nobody to weight in ${emptyLevelsText(empty)}, so the weights stand for the others alone.`;
  return empty.length > 0 ? [{ kind: "dropped", gap: 1, emptyGroups: empty, describe }] : [];
}

/** A wave all of whose rows were set aside. */
export function emptyWave(wave: string): Adjustment {
  const describe = (subject: string): string =>
    `In ${subject}, ${quote(wave)} was not weighted, as all its rows have a missing answer, or one with no target.`;
  return { kind: "not-weighted", gap: 1, describe };
}

/** Rows that are in no segment, group or wave, and keep their `share`. */
export function keptOutside(rows: number, share: number): Adjustment {
  const describe = (subject: string): string =>
    `In ${subject}, ${countOf(rows, "row")} with a missing answer, or one with no target, kept a share of ${percent(share)}, and no variable's targets apply there.`;
  return { kind: "kept", gap: share, describe };
}

/** Segments or groups that were given no size. Where others have one, theirs are only shares of what is left. */
export function unsizedGroups({ groups }: Pick<Grouping, "groups">): Adjustment[] {
  const unsized = groups.filter(({ share }) => share === undefined).map(({ name }) => quote(name));
  if (groups.length < 2 || unsized.length === 0) return [];
  const isPartial = groups.some(({ share = 0 }) => share > 0);
  const describe = (subject: string): string =>
    `In ${subject}, no size was given for ${listOf(unsized)}, so the sample decided ${unsized.length === 1 ? "its share" : "their shares"}${isPartial ? ", and the others divided the rest" : ""}.`;
  return [{ kind: isPartial ? "rescaled" : "sample-shares", gap: Number(isPartial), describe }];
}
