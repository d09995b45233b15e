import type { CodedColumn } from "@w/core";
import { type Codes, recode } from "@w/core/internal";
import { sortLevels } from "@w/schemes/internal";

/** More levels than a variable may have. Such a column holds identifiers, whose order is of no use. */
const MOST_SORTED = 100_000;

/**
 * A coded column for a format that gives its levels no order. Targets may be listed in the order of
 * `levels`, which therefore must not depend on the order of the rows. It writes over `codes`.
 */
export function inSortedOrder(codes: Codes, levels: readonly string[]): CodedColumn {
  if (levels.length > MOST_SORTED) return { codes, levels };
  const sorted = sortLevels([...new Set(levels)].filter((level) => level.trim() !== ""));
  const codeOf = new Map(sorted.map((level, code) => [level, code]));
  const map = levels.map((level) => codeOf.get(level) ?? sorted.length);
  const all = map.includes(sorted.length) ? [...sorted, null] : sorted;
  return { codes: recode(codes, map, all.length, codes), levels: all };
}
