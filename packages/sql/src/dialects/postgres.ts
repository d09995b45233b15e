import { plainTextOf } from "../hex.js";
import type { Dialect } from "./dialect.js";
import { qualified, singleQuoted, standardSql } from "./standard.js";

const hexOf = (text: string): string => `encode(convert_to(${text}, 'UTF8'), 'hex')`;

/** A backslash in a plain literal depends on `standard_conforming_strings`; in an escaped one it does not. */
function quoted(text: string): string {
  return text.includes("\\") ? `E${singleQuoted(text.replaceAll("\\", "\\\\"))}` : singleQuoted(text);
}

export const postgres: Dialect = {
  ...standardSql("C"),
  foldsCase: false,
  kinds: [
    ["integer", /^(smallint|integer|bigint)$/],
    ["decimal", /^numeric$/],
    ["float", /^(real|double precision)$/],
    ["boolean", /^boolean$/],
    ["label", /^(date|uuid)$/],
    ["text", /^(text|character|character varying)$/],
  ],
  literal(hex) {
    const text = plainTextOf(hex);
    return text === undefined ? `convert_from(decode('${hex}', 'hex'), 'UTF8')` : quoted(text);
  },
  number: (value) => `float8 '${value}'`,
  // Beside NULL, a domain becomes the type that it is built on.
  isSingle: (column) => `pg_typeof(coalesce(${column}, NULL)) = 'real'::regtype`,
  toHex: (text) => `'x' || ${hexOf(text)}`,
  sum: (value) => `sum(${value})`,
  listColumns(table) {
    // A domain goes by the type that it is built on, which may be another domain.
    const type = [
      "(WITH RECURSIVE chain(id, base) AS (SELECT oid, typbasetype FROM pg_catalog.pg_type WHERE oid = atttypid",
      "UNION ALL SELECT oid, typbasetype FROM pg_catalog.pg_type JOIN chain ON oid = base)",
      "SELECT format_type(id, NULL) FROM chain WHERE base = 0)",
    ].join("\n");
    return [
      `SELECT string_agg(${hexOf("attname")} || '-' || ${hexOf(type)}, '_' ORDER BY attnum)`,
      "FROM pg_catalog.pg_attribute",
      `WHERE attrelid = to_regclass(${quoted(qualified(table))}) AND attnum > 0 AND NOT attisdropped`,
    ].join("\n");
  },
};
