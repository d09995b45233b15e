import { keyField } from "../counting/counting-query.js";
import { keyValue } from "../counting/key.js";
import type { SqlJob } from "../job.js";
import { type QueryWeights, freeWeight } from "./cell-weights.js";

/** What to select: the table's columns, with the weight after them or in the place of one. */
export type SelectList = (all: string, weight: string) => string;

/** The weighting query of DuckDB and PostgreSQL, whose queries may be of any length: a join to a list of the cells. */
export function joinedSelect({ dialect, table }: SqlJob, weighting: QueryWeights, list: SelectList): string {
  const { keys, cells } = weighting;
  const hasBase = keys.some(({ isBase }) => isBase);
  const fields = [...keys.map((_, k) => keyField(k)), "value", ...(hasBase ? ["fixed"] : [])];
  const rows = cells.map((cell) => {
    const values = [...cell.keys.map(dialect.literal), dialect.number(cell.value)];
    return `(${[...values, ...(hasBase ? [String(cell.isFixed)] : [])].join(", ")})`;
  });
  // A row that matches no cell has NULL for `fixed`. It must not reach `greatest`, which ignores NULL and would
  // give it a weight.
  const weight = hasBase
    ? `CASE WHEN NOT w.fixed THEN ${freeWeight(dialect, weighting, "w.value")} ELSE w.value END`
    : "w.value";
  const matches = keys.map((key, k) => `${dialect.toText(keyValue(dialect, key))} = w.${keyField(k)}`);
  return [
    `SELECT ${list("t.*", weight)}`,
    `FROM ${dialect.from(table)}`,
    `LEFT JOIN (VALUES\n  ${rows.join(",\n  ")}\n) AS w (${fields.join(", ")})`,
    `ON ${matches.join("\n  AND ")}`,
  ].join("\n");
}
