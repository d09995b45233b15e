import type { Column, Issue } from "@w/core";
import {
  RESPONSE_SETS,
  countOf,
  findQuestion,
  issue,
  nameMatcher,
  quote,
  throwIfErrors,
} from "@w/core/internal";
import type { ColumnsUsed } from "@w/schemes/internal";
import type { DataFile, WantedColumn } from "./format.js";
import { isBetterAsNumbers } from "./spelled-levels.js";

/** Some of a file's columns, under the file's own names for them. */
export interface Columns {
  readonly table: Readonly<Record<string, Column>>;
  readonly rows: number;
}

/** The columns of the question that a name means, if it is one that the file spreads over several. */
export function columnsOfQuestion(
  file: Pick<DataFile, "names" | "sets">,
  name: string,
): string[] | undefined {
  return findQuestion(file, name)?.choices.map(([, column]) => column);
}

/** Columns as a table that knows its file's multiple-response sets, so that a scheme can name them. */
export function tableOf(
  { sets = [] }: Pick<DataFile, "sets">,
  columns: Iterable<readonly [string, Column]>,
): Columns["table"] {
  return { ...Object.fromEntries(columns), ...(sets.length > 0 && { [RESPONSE_SETS]: sets }) };
}

/**
 * Reads every column that fits one of the names. Where a name fits none, the other columns are present but
 * blank, so that whoever uses the table can report that with its other problems, and suggest the nearest name.
 */
export async function readColumns(
  file: Pick<DataFile, "names" | "sets" | "read">,
  used: ColumnsUsed,
): Promise<Columns> {
  const { numeric } = used;
  const categorical = used.categorical.flatMap((name) => columnsOfQuestion(file, name) ?? name);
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
  const columnAt = new Map([...wanted.keys()].map((index, k) => [index, columns[k]]));
  const banded = new Set(used.banded?.flatMap((name) => match(name).indexes));
  const spelled = [...columnAt].flatMap(([index, column]) =>
    banded.has(index) && isBetterAsNumbers(column, file.names[index]) ? { index, numeric: true } : [],
  );
  if (spelled.length > 0)
    (await file.read(spelled)).columns.forEach((column, k) => columnAt.set(spelled[k].index, column));
  const entries = Array.from(columnAt, ([index, column]): [string, Column] => [file.names[index], column]);
  // A table of no columns would also have no rows.
  const allFound =
    wanted.size > 0 && [...numeric, ...categorical].every((name) => match(name).indexes.length > 0);
  const blank = { codes: new Uint8Array(allFound ? 0 : rows), levels: [null] };
  const others = allFound ? [] : file.names.map((name): [string, Column] => [name, blank]);
  return { rows, table: tableOf(file, [...others, ...entries]) };
}
