import type { Scheme } from "@w/schemes";
import { columnsUsed } from "@w/schemes/internal";
import { planCounting } from "./counting/counting-query.js";
import type { ResultRow } from "./counting/read-counts.js";
import { readJob } from "./job.js";
import type { RakedCounts } from "./rake-counts.js";
import { rakeSavedCounts } from "./rake-saved-counts.js";

/** Raking with no connection: the user runs the counting query, and brings back its result. */
interface OfflineRaking {
  readonly countSql: string;
  /** Those of `textColumns` from which the scheme reads no numbers. */
  readonly unusedTextColumns: readonly string[];
  rake(counts: readonly ResultRow[]): RakedCounts;
}

/**
 * @param textColumns The columns for bands or base weights that hold text.
 * @throws WeightingError listing every problem with the table's name, the scheme and the options.
 */
export function planOfflineRaking(
  place: { readonly dialect: string; readonly table: readonly string[] },
  scheme: Scheme,
  options: object,
  textColumns: readonly string[],
): OfflineRaking {
  const job = readJob(place, scheme, options);
  const counting = planCounting(job, { textColumns });
  return {
    countSql: counting.sql,
    unusedTextColumns: textColumns.filter((column) => !columnsUsed(job.scheme).numeric.includes(column)),
    rake: (counts) => rakeSavedCounts(job, counting, counts),
  };
}
