import type { Issue } from "@w/core";
import { findColumn, issue, throwIfErrors } from "@w/core/internal";
import { columnsUsed } from "@w/schemes/internal";
import { type SqlJob, clashIssues } from "../job.js";
import { type TableColumns, isNumeric } from "../table-columns.js";
import type { Key } from "./key.js";
import { bandClasses, baseWeightClasses } from "./number-classes.js";

/** What is known of a table before it is counted: all its columns, or only which do not hold numbers. */
export type Knowledge = { readonly columns: TableColumns } | { readonly textColumns: readonly string[] };

/** The table's own name for each of the scheme's columns. Loose matches are left for binding to report. */
function resolve(job: SqlJob, spellings: readonly string[], columns: TableColumns): Map<string, string> {
  const issues: Issue[] = clashIssues(job, columns.keys());
  const names = [...columns.keys()];
  const found = new Map(spellings.map((each) => [each, findColumn(names, each, issues) ?? each]));
  throwIfErrors(issues);
  return found;
}

/**
 * What to group by. Bands are found and base weights are summed in the engine, where a numeric column
 * serves only for that. Every other column is grouped by its values, which are then read as `rake` reads them.
 */
export function planKeys(job: SqlJob, known: Knowledge): Key[] {
  const { dialect, definition, options } = job;
  const { categorical, numeric } = columnsUsed(job.scheme, options);
  const spellings = [...new Set([...categorical, ...numeric])];
  if (spellings.length === 0) throwIfErrors([issue("error", "invalid-scheme", "The scheme has no targets.")]);
  const found = "columns" in known ? resolve(job, spellings, known.columns) : undefined;
  const columnOf = (spelling: string): string => found?.get(spelling) ?? spelling;
  const byValue = new Set([...categorical, ...definition.means.keys()].map(columnOf));
  const base = typeof options.baseWeight === "string" ? columnOf(options.baseWeight) : undefined;

  // Sorted, so that the order of a scheme's variables does not change the query.
  return [...new Set(spellings.map(columnOf))].sort().map((column) => {
    const holdsNumbers =
      "columns" in known
        ? isNumeric(known.columns.get(column) ?? "other")
        : !known.textColumns.includes(column);
    const bandings = [...definition.derive.values()].flatMap((each) =>
      each.kind === "bins" && columnOf(each.from) === column ? [[...each.bins.values()]] : [],
    );
    if (byValue.has(column) || !holdsNumbers || (column === base && bandings.length > 0)) return { column };
    return column === base
      ? { column, classes: baseWeightClasses(dialect, column), isBase: true }
      : { column, classes: bandClasses(job, column, bandings) };
  });
}
