import { plainTextOf } from "../hex.js";
import { type Dialect, exponentForm } from "./dialect.js";
import { qualified, singleQuoted, standardSql } from "./standard.js";

export const duckdb: Dialect = {
  ...standardSql("binary"),
  foldsCase: true,
  kinds: [
    ["integer", /^U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)$/],
    ["decimal", /^DECIMAL\([\d, ]+\)$/],
    ["float", /^(FLOAT|DOUBLE)$/],
    ["boolean", /^BOOLEAN$/],
    ["label", /^(ENUM\([^]*\)|DATE|UUID)$/],
    ["text", /^VARCHAR$/],
  ],
  literal(hex) {
    const text = plainTextOf(hex);
    return text === undefined ? `decode(unhex('${hex}'))` : singleQuoted(text);
  },
  number: (value) => (Number.isFinite(value) ? exponentForm(value) : `float8 '${value}'`),
  isSingle: (column) => `typeof(${column}) = 'FLOAT'`,
  isInexactDecimal: (column) => `typeof(${column}) LIKE 'DECIMAL%'`,
  toHex: (text) => `'x' || hex(${text})`,
  sum: (value) => `fsum(${value})`,
  listColumns: (table) =>
    `SELECT string_agg(hex(column_name) || '-' || hex(column_type), '_') FROM (DESCRIBE SELECT * FROM ${qualified(table)})`,
};
