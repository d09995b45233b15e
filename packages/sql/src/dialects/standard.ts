import { type Dialect, type SqlTypeKind, nested, quotable } from "./dialect.js";

const name = (text: string): string => `"${quotable(text).replaceAll('"', '""')}"`;

/** Equal values of these kinds print alike. Not so 0 and -0, 1.0 and 1.00, or "a" and "A" under some collations. */
const PRINTED_ONE_WAY: readonly (SqlTypeKind | undefined)[] = ["integer", "boolean", "label"];

export function qualified(table: readonly string[]): string {
  return table.map(name).join(".");
}

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

type Shared = "name" | "column" | "from" | "toText" | "toNumber" | "groupOn" | "numberRows" | "strictly";

/** What DuckDB and PostgreSQL share, given the collation that compares bytes. */
export function standardSql(collation: string): Pick<Dialect, Shared> {
  return {
    name,
    column: (column) => `t.${name(column)}`,
    from: (table) => `${qualified(table)} AS t`,
    toText: (value) => `coalesce(CAST(${value} AS text) COLLATE "${collation}", '')`,
    toNumber: (value) => `coalesce(CAST(${value} AS float8), 'NaN')`,
    groupOn: (column, kind) =>
      PRINTED_ONE_WAY.includes(kind) ? column : `CAST(${column} AS text) COLLATE "${collation}"`,
    numberRows: (query) =>
      `SELECT row_number() OVER () AS cell, count(*) OVER () AS cells, * FROM ${nested(query)} AS written`,
    strictly: "",
  };
}
