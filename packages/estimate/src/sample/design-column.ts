import { EXAMPLE_ROWS, type TableView, countOf, option, recode } from "@w/core/internal";
import type { ColumnNames } from "@w/schemes";
import {
  type Definition,
  type Identifiers,
  type IssueList,
  readIdentifiers,
  sortLevels,
} from "@w/schemes/internal";

/** Strata or clusters, with their levels sorted. The last code is for a row with none. */
export type DesignColumn = Identifiers;

/** Reads a column or derived variable, or the cross of several. */
export function readDesignColumn(
  view: TableView,
  definition: Definition,
  names: ColumnNames,
  issues: IssueList,
): DesignColumn | undefined {
  const column = readIdentifiers(view, definition, names, issues);
  if (!column) return undefined;
  const levels = sortLevels([...column.levels]);
  const placeOf = new Map(levels.map((level, place) => [level, place]));
  const places = [...column.levels.map((level) => placeOf.get(level) ?? levels.length), levels.length];
  return { ...column, levels, codes: recode(column.codes, places, column.size) };
}

/** Adds an error if any of `rows` has no value. */
export function checkComplete(
  { name, codes, levels }: DesignColumn,
  noun: string,
  rows: Int32Array,
  issues: IssueList,
): void {
  const blank = rows.filter((row) => codes[row] === levels.length);
  if (blank.length === 0) return;
  const details = `The ${noun} is missing in ${countOf(blank.length, "row")}. Fill it in, or leave those rows out with ${option("where")}.`;
  issues.error(
    "missing-design",
    { details, rows: Array.from(blank.subarray(0, EXAMPLE_ROWS)) },
    { variable: name },
  );
}
