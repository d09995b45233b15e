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
  isSingle: (column) => `pg_typeof(${column}) = 'real'::regtype`,
  toHex: (text) => `'x' || ${hexOf(text)}`,
  sum: (value) => `sum(${value})`,
  listColumns(table) {
    // A domain goes by the type that it is built on.
    const type = "format_type(coalesce(nullif(typbasetype, 0), atttypid), NULL)";
    return [
      `SELECT string_agg(${hexOf("attname")} || '-' || ${hexOf(type)}, '_' ORDER BY attnum)`,
      "FROM pg_catalog.pg_attribute JOIN pg_catalog.pg_type ON pg_type.oid = atttypid",
      `WHERE attrelid = to_regclass(${quoted(qualified(table))}) AND attnum > 0 AND NOT attisdropped`,
    ].join("\n");
  },
};
