import type { Issue } from "@w/core";
import { issue, nameMatcher, option, quote, throwIfErrors } from "@w/core/internal";
import type { Counting } from "./counting/counting-query.js";
import { earlierStamp } from "./counting/earlier-counts.js";
import { type ResultRow, badResult, readCounts } from "./counting/read-counts.js";
import { type SqlJob, clashIssues } from "./job.js";
import { type RakedCounts, rakeCounts } from "./rake-counts.js";
import { isNumeric, readColumnList, readColumnTypes } from "./table-columns.js";

/** Rakes the result of a counting query that was planned with no connection, and so brings the table's columns along. */
export function rakeSavedCounts(job: SqlJob, counting: Counting, rows: readonly ResultRow[]): RakedCounts {
  const list = rows.find(({ cell }) => Number(cell) === 1)?.table_columns;
  const listed = readColumnList(job.dialect, list);
  // DuckDB finds a column whatever its case, so the scheme's spelling need not be the table's.
  const names = [...listed.keys()];
  const match = nameMatcher(names);
  const nameOf = (column: string): string => names[match(column).indexes[0]] ?? column;

  const types = readColumnTypes(list);
  const earlier = earlierStamp(job, counting, (column) => types.get(nameOf(column)) ?? "");
  const stamp = earlier !== undefined && rows.at(0)?.stamp === earlier ? earlier : counting.stamp;
  const counts = readCounts(job, { ...counting, stamp }, rows);
  if (listed.size === 0) throw badResult(`The counts do not list the table's columns in "table_columns".`);

  const issues: Issue[] = clashIssues(job, names);
  const keys = counting.keys.map((key) => {
    const column = nameOf(key.column);
    const kind = listed.get(column) ?? "text";
    // Any other type casts to a number that is not its answer: an enumeration to its position, say.
    if (key.classes && !isNumeric(kind) && kind !== "text" && kind !== "boolean") {
      const details = `This column does not hold numbers. Count again with ${option("textColumns", [key.column])}.`;
      issues.push(issue("error", "not-a-number", details, { variable: key.column }));
    }
    return { ...key, column };
  });
  if (new Set(keys.map(({ column }) => column)).size < keys.length) {
    const twice = keys.find(({ column }, k) => keys.findIndex((key) => key.column === column) < k)?.column;
    issues.push(
      issue("error", "ambiguous-column", `The column ${quote(twice)} is spelled in two ways. Use one.`),
    );
  }
  throwIfErrors(issues);
  return rakeCounts(job, keys, counts, listed);
}
