import { didYouMean, quote } from "@w/core/internal";
import { type NamedTargets, type Segments, type TargetsByVariable, isNamed } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import { mapValues } from "../map-values.js";
import { checkKeys, isName, levelsOf } from "./entries.js";
import { readLevelTargets, readTargets } from "./read-targets.js";

export const SEGMENTED_KEYS: readonly string[] = ["$schema", "segment_by", "segment_targets", "segments"];

/** Adds an error for each segment with no size, and for each positive size with no segment. */
export function checkSegmentSizes(
  shares: NamedTargets,
  segments: ReadonlyMap<string, TargetsByVariable>,
  variable: string,
  issues: IssueList,
): void {
  const unsized = [...segments.keys()].filter((name) => !shares.has(name));
  const unlisted = [...shares.keys()].filter((name) => !segments.has(name) && shares.get(name) !== 0);
  const report = (names: string[], key: string, others: string[]): void => {
    for (const name of names) {
      const details = (): string =>
        `The segment ${quote(name)} is missing from "${key}".${didYouMean(name, others)}`;
      issues.error("invalid-scheme", details, { variable });
    }
  };
  report(unsized, "segment_targets", unlisted);
  report(unlisted, "segments", unsized);
}

/** Targets in the segmented form. */
export function readSegments(members: ReadonlyMap<string, unknown>, by: string, issues: IssueList): Segments {
  const place = { variable: by };
  checkKeys(members, SEGMENTED_KEYS, "A segmented scheme", issues);
  if (!isName(by)) issues.error("invalid-scheme", `"segment_by" must be a column's name, not ${quote(by)}.`);
  const sizes = members.get("segment_targets");
  const shares = sizes === undefined ? undefined : readLevelTargets(sizes, issues, place);
  const named = shares && isNamed(shares) ? shares : undefined;

  const given = levelsOf(members.get("segments"), issues, place);
  const segments = mapValues(given ?? [], (flat, name) =>
    readTargets(flat, issues, name, named?.get(name) === 0),
  );
  if (segments.size === 0) {
    issues.error("invalid-scheme", `"segments" must give the targets of each level of ${quote(by)}.`, place);
  } else if (named) {
    checkSegmentSizes(named, segments, by, issues);
  }
  return { kind: "segments", by, shares, segments };
}
