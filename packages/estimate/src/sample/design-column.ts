import {
  EXAMPLE_ROWS,
  type Factor,
  type TableView,
  countOf,
  option,
  recode,
  toNumber,
} from "@w/core/internal";
import type { RakeOptions } from "@w/schemes";
import { type IssueList, missingTest, readColumn, sortLevels } from "@w/schemes/internal";

/** A column of strata or clusters, with its levels sorted. The last code is for a row with none. */
export interface DesignColumn extends Factor {
  readonly name: string;
  readonly levels: readonly string[];
}

/** Reads a column of identifiers, in which a 99 that means "refused" in a question is an ordinary number. */
export function readDesignColumn(
  view: TableView,
  wanted: string,
  { missingValues = [] }: RakeOptions,
  issues: IssueList,
): DesignColumn | undefined {
  return readColumn(view, wanted, issues, (name) => {
    const column = view.encoded(name);
    const isMarker = missingTest([
      ...missingValues.filter((value) => !(toNumber(value) >= 0 && toNumber(value) < Infinity)),
      ...(column.missingLevels ?? []),
    ]);
    const levels = sortLevels(column.levels.filter((level) => !isMarker(level)));
    const placeOf = new Map(levels.map((level, place) => [level, place]));
    const places = [...column.levels.map((level) => placeOf.get(level) ?? levels.length), levels.length];
    const size = levels.length + 1;
    return { name, levels, size, codes: recode(column.codes, places, size) };
  });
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
