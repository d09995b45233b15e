// How a file's columns are read for a book, by the command and the app alike.
import type { Column, Issue } from "@w/core";
import { encodeColumn, issue, listOf, quote, readingsOf, toNumber } from "@w/core/internal";
import type { ColumnsUsed } from "@w/schemes/internal";
import type { DataFile } from "../format.js";
import type { Columns } from "../read-columns.js";

/** The columns that may be questions. Those that share a name cannot be told apart, and get a warning. */
export function questionColumns({ names }: DataFile): { columns: string[]; issues: Issue[] } {
  const named = names.filter((name) => name.trim() !== "");
  const repeated = new Set(named.filter((name, k) => named.indexOf(name) < k));
  const details = `More than one column is named ${listOf(Array.from(repeated, quote))}, so those have no table. Rename them.`;
  return {
    columns: named.filter((name) => !repeated.has(name)),
    issues: repeated.size > 0 ? [issue("warning", "ambiguous-column", details)] : [],
  };
}

/** The wording of those of a file's columns that have any. */
export function questionLabels({ names, labels = [] }: DataFile): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name, k) => (labels.at(k)?.trim() ? [[name, labels[k] ?? ""]] : [])),
  );
}

/** Whether nearly all of a column is numbers, and some are spelled as "48,5" or "$1,200", which only its file can make sense of. */
function holdsSpelledNumbers(column: Column, name: string): boolean {
  const { levels, labels } = encodeColumn(column, name);
  const examined = labels ? [] : levels.slice(0, 1000);
  const numbers = examined.filter((text) =>
    Object.values(readingsOf(text)).some((each) => each !== undefined),
  );
  return numbers.length > 0.9 * examined.length && numbers.some((text) => !Number.isFinite(toNumber(text)));
}

/** Reads every variable as levels, and then again as numbers any question that holds spelled ones. */
export async function readQuestions<Read extends Pick<Columns, "table"> | undefined>(
  read: (used: ColumnsUsed) => Promise<Read>,
  questions: readonly string[],
  others: readonly string[],
): Promise<Read> {
  const data = await read({ categorical: [...questions, ...others], numeric: [] });
  const table = data?.table ?? {};
  const numeric = questions.filter(
    (name) => Object.hasOwn(table, name) && !others.includes(name) && holdsSpelledNumbers(table[name], name),
  );
  if (numeric.length === 0) return data;
  return read({ categorical: [...questions.filter((name) => !numeric.includes(name)), ...others], numeric });
}
