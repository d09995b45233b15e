import type { Column, Issue } from "@w/core";
import { countOf, issue, nameMatcher, quote, throwIfErrors } from "@w/core/internal";
import type { DataFile, WantedColumn } from "./format.js";

/** The columns that some work uses, as the user spelled them. */
export interface ColumnsUsed {
  readonly categorical: readonly string[];
  readonly numeric: readonly string[];
}

/** Some of a file's columns, under the file's own names for them. */
export interface Columns {
  readonly table: Readonly<Record<string, Column>>;
  readonly rows: number;
}

/**
 * Reads every column that fits one of the names. Where a name fits none, the other columns are present but
 * blank, so that whoever uses the table can report that with its other problems, and suggest the nearest name.
 */
export async function readColumns(
  file: Pick<DataFile, "names" | "read">,
  { categorical, numeric }: ColumnsUsed,
): Promise<Columns> {
  const match = nameMatcher(file.names);
  const wanted = new Map<number, WantedColumn>();
  const issues: Issue[] = [];
  for (const name of new Set([...numeric, ...categorical])) {
    const { indexes } = match(name);
    const use = categorical.includes(name) ? { alsoNumeric: numeric.includes(name) } : { numeric: true };
    for (const index of indexes) wanted.set(index, { index, ...use });
    if (new Set(indexes.map((index) => file.names[index])).size === indexes.length) continue;
    const positions = indexes.map((index) => index + 1).join(", ");
    const details = `${countOf(indexes.length, "column")} (${positions}) are named ${quote(name)}. Rename all but one.`;
    issues.push(issue("error", "ambiguous-column", details, { variable: name }));
  }
  throwIfErrors(issues);

  const { rows, columns } = await file.read([...wanted.values()]);
  const entries = [...wanted.keys()].map((index, k): [string, Column] => [file.names[index], columns[k]]);
  // A table of no columns would also have no rows.
  const allFound =
    wanted.size > 0 && [...numeric, ...categorical].every((name) => match(name).indexes.length > 0);
  const blank = { codes: new Uint8Array(allFound ? 0 : rows), levels: [null] };
  const others = allFound ? [] : file.names.map((name): [string, Column] => [name, blank]);
  return { rows, table: Object.fromEntries([...others, ...entries]) };
}
