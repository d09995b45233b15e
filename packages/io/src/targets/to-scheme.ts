import type { Issue } from "@w/core";
import { issue, looseName, option, quote, refusal } from "@w/core/internal";
import { schemeDictFromLongDf } from "@w/schemes";
import { isTotalName } from "../grid/total-name.js";
import { type Target, byVariable, nearly, sumOf } from "./entry.js";

/** A flat or segmented scheme of raw sums. */
export type SchemeOfTable = ReturnType<typeof schemeDictFromLongDf>;

function repeatedRows(targets: readonly Target[], hint: string): Issue[] {
  const repeats = byVariable(targets).flatMap((group) => {
    const places = new Map<string, string>();
    for (const { variable, category, place } of group) {
      const first = places.get(category);
      const details = `${quote(category)} is on both ${first ?? ""} and ${place}, and repeated rows are added up.${hint}`;
      if (first !== undefined) return [issue("warning", "repeated-target", details, { variable })];
      places.set(category, place);
    }
    return [];
  });
  return repeats.slice(0, 3);
}

const COLUMNS = { colVariable: "variable", colCategory: "category", colValue: "value" };

/** Makes a scheme of a table's targets. `hint` says how repeated rows might be told apart. */
export function toScheme(
  all: readonly Target[],
  segmentBy: string | undefined,
  hint: string,
  issues: Issue[],
): SchemeOfTable {
  if (all.length === 0) throw refusal("empty-file", "The table has no targets.");
  // The segments' own column, listed as a variable, gives their sizes.
  const isSize = ({ variable }: Target): boolean =>
    segmentBy !== undefined && looseName(variable) === looseName(segmentBy);
  const sizes = all.filter(isSize);
  const targets = all.filter(
    (target) => !isSize(target) && (target.segment === "" || !isTotalName(target.segment)),
  );
  issues.push(...repeatedRows(targets, hint));
  if (segmentBy === undefined) return schemeDictFromLongDf(targets, COLUMNS);

  const stray = targets.find(({ segment }) => segment === "");
  if (stray) {
    throw refusal(
      "invalid-targets",
      `${option("segmentBy")} needs a segment for every target, but the one on ${stray.place} has none.`,
    );
  }
  const scheme = {
    ...schemeDictFromLongDf(targets, { ...COLUMNS, colFilter: "segment" }),
    segment_by: segmentBy,
  };
  if (sizes.length > 0) {
    const shares = Object.fromEntries(sizes.map(({ category, value }) => [category, value]));
    return { ...scheme, segment_targets: shares };
  }
  const sums = byVariable(targets).map(sumOf);
  if (
    new Set(targets.map(({ segment }) => segment)).size > 1 &&
    [100, 1].some((whole) => sums.every((sum) => nearly(sum, whole)))
  ) {
    const details = `Each segment's targets are shares, so the segments are given the same size. To size them, use counts, or add rows for the variable ${quote(segmentBy)}.`;
    issues.push(issue("warning", "equal-segments", details));
  }
  return scheme;
}
