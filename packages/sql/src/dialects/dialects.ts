import { clickhouse } from "./clickhouse.js";
import type { Dialect } from "./dialect.js";
import { duckdb } from "./duckdb.js";
import { postgres } from "./postgres.js";

/** The engines that can be raked in. */
export type SqlDialect = "duckdb" | "postgres" | "clickhouse";

export const DIALECTS: ReadonlyMap<unknown, Dialect> = new Map<SqlDialect, Dialect>([
  ["duckdb", duckdb],
  ["postgres", postgres],
  ["clickhouse", clickhouse],
]);
