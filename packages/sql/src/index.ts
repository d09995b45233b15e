export type { SqlDialect } from "./dialects/dialects.js";
export type { RakeSqlOptions } from "./job.js";
export type { RakeSqlResult } from "./rake-counts.js";
export { type SqlSource, rakeSql } from "./rake-sql.js";
