import type { Issue } from "@w/core";
import { clickhouse } from "../dialects/clickhouse.js";
import { nested } from "../dialects/dialect.js";
import { type SqlJob, clashingColumn } from "../job.js";
import type { QueryWeights } from "./cell-weights.js";
import { clickhouseWeight, lengthWarnings } from "./clickhouse/clickhouse-weight.js";
import { type SelectList, joinedSelect } from "./joined-select.js";

/** The query that gives every row of the table with its weight. `names` are the table's columns. */
export function weightingQuery(
  job: SqlJob,
  weighting: QueryWeights,
  names: readonly string[],
): { sql: string; issues: Issue[] } {
  const { dialect } = job;
  const replaced = clashingColumn(job, names);
  const list: SelectList = (all, weight) => {
    const added = `${weight} AS ${dialect.name(job.weightColumn)}`;
    if (replaced === undefined) return `${all}, ${added}`;
    return names.map((name) => (name === replaced ? added : dialect.column(name))).join(", ");
  };
  if (dialect !== clickhouse) return { sql: joinedSelect(job, weighting, list), issues: [] };

  const { clause, weight } = clickhouseWeight(weighting);
  const select = (columns: string): string => `${clause}\nSELECT ${columns}\nFROM ${dialect.from(job.table)}`;
  // An alias hides the column of its name, which may hold the base weights, so it is given one level up.
  const sql =
    replaced === undefined
      ? select(list("*", weight))
      : `SELECT ${list("*", "_weigh_new")} FROM ${nested(select(`${names.map(dialect.column).join(", ")}, ${weight} AS _weigh_new`))}`;
  return { sql, issues: lengthWarnings(sql) };
}
