import type { Column, Issue } from "@w/core";
import {
  encodeColumn,
  findColumn,
  issue,
  listOf,
  nameMatcher,
  option,
  quote,
  refusal,
  throwIfErrors,
} from "@w/core/internal";
import type { Where } from "@w/schemes";

/** The indexes of the rows that `where` picks. Every level that it names must be there. */
export function rowsWhere(
  where: Where,
  names: readonly string[],
  column: (name: string) => Column,
  rows: number,
): Int32Array {
  const issues: Issue[] = [];
  let picked = new Int32Array(rows).map((_, i) => i);
  for (const [wanted, given] of Object.entries(where)) {
    const name = findColumn(names, wanted, issues);
    if (name === undefined) continue;
    const { codes, levels, labels = [] } = encodeColumn(column(name), name);
    const shown = levels.map((level, k) => labels[k] ?? level);
    const match = nameMatcher([...levels, ...shown]);
    const chosen = new Set<number>();
    for (const level of [given].flat()) {
      const { indexes } = match(String(level));
      for (const index of indexes) chosen.add(index % levels.length);
      if (indexes.length > 0) continue;
      const details = `${option("where")} asks for ${quote(level)}, but the column holds only ${listOf(shown.map(quote), 12) || "blanks"}.`;
      issues.push(issue("error", "unknown-level", details, { variable: name }));
    }
    picked = picked.filter((row) => chosen.has(codes[row]));
  }
  throwIfErrors(issues);
  if (rows > 0 && picked.length === 0)
    throw refusal("no-rows", `No row meets every condition of ${option("where")}.`);
  return picked;
}
