// Everything here is valid from ClickHouse 18.16, which has no window functions and no common table expressions.
import { plainTextOf } from "../hex.js";
import { type Dialect, exponentForm, nested, quotable } from "./dialect.js";

const name = (text: string): string => `\`${quotable(text).replace(/[\\`]/g, "\\$&")}\``;
const quoted = (text: string): string => `'${text.replace(/[\\']/g, "\\$&")}'`;
const toText = (value: string): string => `ifNull(toString(${value}), '')`;
const type = (names: string): RegExp => new RegExp(`^(LowCardinality\\()?(Nullable\\()?(${names})\\b`);

/** A profile may allow each of these to cut a query short without an error. */
const OVERFLOWS = ["read", "group_by", "timeout", "result"].map((each) => `${each}_overflow_mode = 'throw'`);

export const clickhouse: Dialect = {
  foldsCase: false,
  kinds: [
    ["integer", type("U?Int\\d+")],
    ["decimal", type("Decimal\\d*")],
    ["float", type("B?Float\\d+")],
    ["boolean", type("Bool")],
    ["text", type("String")],
  ],
  name,
  literal(hex) {
    const text = plainTextOf(hex);
    return text === undefined ? `'${hex.replace(/../g, "\\x$&")}'` : quoted(text);
  },
  number: (value) =>
    Number.isFinite(value) ? exponentForm(value) : String(value).replace("Infinity", "inf"),
  column: name,
  from: (table) => table.map(name).join("."),
  toText,
  toNumber: (value) => `ifNull(toFloat64(${value}), nan)`,
  isSingle: (column) => `toTypeName(${column}) LIKE '%Float32%'`,
  isInexactDecimal: (column) => `toTypeName(${column}) LIKE '%Decimal%'`,
  toHex: (text) => `concat('x', hex(${text}))`,
  // Grouping by a decimal of 128 bits beside text crashes 18.16. A bare toString would be optimised away.
  groupOn: (column, kind) => (kind === "decimal" || kind === undefined ? toText(column) : column),
  // sumKahan over a Distributed table crashes 18.16.
  sum: (value) => `sum(${value})`,
  listColumns(table) {
    // A temporary table's database is the empty text.
    const database = table.length > 1 ? `= ${quoted(table[0])}` : "IN (currentDatabase(), '')";
    return [
      "SELECT arrayStringConcat(groupArray(concat(hex(name), '-', hex(type))), '_') FROM system.columns",
      `WHERE database ${database} AND table = ${quoted(table[table.length - 1])}`,
    ].join("\n");
  },
  numberRows(query, columns) {
    const gathered = `SELECT count() AS cells, groupArray([${columns.join(", ")}]) AS gathered FROM ${nested(query)}`;
    return [
      `SELECT cell, cells, ${columns.map((column, k) => `fields[${k + 1}] AS ${column}`).join(", ")}`,
      `FROM ${nested(gathered)} ARRAY JOIN gathered AS fields, arrayEnumerate(gathered) AS cell`,
    ].join("\n");
  },
  strictly: `\nSETTINGS skip_unavailable_shards = 0, ${OVERFLOWS.join(", ")}`,
};
