import { checkOptions, isRecord, issue, option, quote, throwIfErrors } from "@w/core/internal";
import type { ColumnNames, Scheme } from "@w/schemes";
import { planCounting } from "./counting/counting-query.js";
import { type ResultRow, badResult, readCounts } from "./counting/read-counts.js";
import { nested } from "./dialects/dialect.js";
import type { SqlDialect } from "./dialects/dialects.js";
import { type SqlJob, type RakeSqlOptions, readJob } from "./job.js";
import { type RakeSqlResult, rakeCounts } from "./rake-counts.js";
import { type TableColumns, readColumnList } from "./table-columns.js";

/** A table or view in a database, and the way to reach it. */
export interface SqlSource {
  /** The engine whose SQL is written. */
  readonly dialect: SqlDialect;
  /**
   * Its name, or the parts of it, such as `["analytics", "events"]`. A name with dots is read as such parts
   * unless a table has that very name. It is always quoted, so it cannot be SQL.
   */
  readonly table: string | readonly string[];
  /** Runs one read-only statement and returns all its rows as objects. It must throw if the statement fails. */
  readonly query: (sql: string) => PromiseLike<readonly object[]> | readonly object[];
}

async function rowsOf(source: SqlSource, sql: string): Promise<readonly ResultRow[]> {
  const rows: unknown = await source.query(sql);
  if (Array.isArray(rows) && rows.every(isRecord)) return rows;
  const found = Array.isArray(rows) ? "a list of something else" : quote(rows);
  const hint = isRecord(rows) ? ["rows", "data"].find((name) => Array.isArray(rows[name])) : undefined;
  const advice = hint === undefined ? "" : ` Return its ${quote(hint)}.`;
  throw badResult(
    `${option("query")} must return a list with an object for each row, not ${found}.${advice}`,
  );
}

/** Finds the table and its columns in the catalogue, which reads no rows. */
async function findTable(
  source: SqlSource,
  job: SqlJob,
): Promise<{ table: readonly string[]; columns: TableColumns }> {
  const { dialect } = job;
  const parts = typeof source.table === "string" ? source.table.split(".") : [];
  const failures: unknown[] = [];
  for (const table of parts.length > 1 && !parts.includes("") ? [job.table, parts] : [job.table]) {
    try {
      const rows = await rowsOf(source, `SELECT ${nested(dialect.listColumns(table))} AS table_columns`);
      const columns = readColumnList(dialect, rows.at(0)?.table_columns);
      if (columns.size > 0) return { table, columns };
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures.at(-1);
  const details = `The database has no table or view ${quote(job.table.join("."))}. Names are quoted, so their case matters.`;
  throw badResult(details, "missing-table");
}

/**
 * Rakes a table where it is. The engine lists its columns and counts its cells, in one pass; the counts are
 * solved as `rake` would solve the rows; and the result's `selectSql` gives every row with its weight.
 * Rejects as `rake` throws, or with whatever `query` threw.
 *
 * @example
 * ```js
 * import { DuckDBConnection } from "@duckdb/node-api";
 * import { rakeSql } from "@w/sql";
 *
 * const connection = await DuckDBConnection.create();
 * const query = async (sql) => (await connection.runAndReadAll(sql)).getRowObjects();
 * await query("CREATE TABLE people AS FROM (VALUES ('M'), ('M'), ('M'), ('F')) AS v (sex)");
 *
 * const source = { dialect: "duckdb", table: "people", query };
 * const { selectSql } = await rakeSql(source, { sex: { M: 50, F: 50 } });
 * const [woman] = await query(`SELECT * FROM (${selectSql}) WHERE sex = 'F'`);
 * console.log(woman.weights.toFixed(2)); // 2.00
 * ```
 */
export async function rakeSql(
  source: SqlSource,
  scheme: Scheme,
  options?: RakeSqlOptions<ColumnNames>,
): Promise<RakeSqlResult> {
  const faults = checkOptions(source, {}, ["dialect", "table", "query"]);
  const members: unknown = source;
  if (isRecord(members) && typeof members.query !== "function") {
    const details = `${option("query")} must be a function that runs a statement, not ${quote(members.query)}.`;
    faults.push(issue("error", "invalid-option", details));
  }
  throwIfErrors(faults);

  const asked = readJob(source, scheme, options);
  const { table, columns } = await findTable(source, asked);
  const job = { ...asked, table };
  const counting = planCounting(job, { columns });
  const counts = readCounts(job, counting, await rowsOf(source, counting.sql));
  return rakeCounts(job, counting.keys, counts, columns).result;
}
