import { nested } from "../dialects/dialect.js";
import type { SqlJob } from "../job.js";
import { type Key, keyValue, numberIn } from "./key.js";
import { type Knowledge, planKeys } from "./plan-keys.js";

/** The most cells that are brought back from an engine. */
export const MOST_CELLS = 1_000_000;

export const BASE_FIELDS = ["base_sum", "base_squares", "base_least", "base_most"] as const;

/** The query that counts a table's cells, and what is needed to read its result. */
export interface Counting {
  readonly keys: readonly Key[];
  readonly sql: string;
  /** The result's columns. */
  readonly fields: readonly string[];
  /**
   * The value of the last field in every row. It identifies this query, so that another query's result is not
   * taken for it.
   */
  readonly stamp: string;
}

export const keyField = (k: number): string => `key_${k + 1}`;

/** FNV-1a, in 32 bits. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return value >>> 0;
}

/** In ClickHouse an alias hides a column of its name, so those beside the table's columns have a prefix. */
const inner = (field: string): string => `_weigh_${field}`;

/** The one pass over the table, and the names of what it gives. */
function grouping(
  { dialect, table, options }: SqlJob,
  keys: readonly Key[],
  known: Knowledge,
): [string, string[]] {
  const selected = new Map<string, string>();
  keys.forEach((key, k) => {
    const kind = "columns" in known ? known.columns.get(key.column) : undefined;
    const value = keyValue(dialect, key);
    selected.set(keyField(k), key.classes ? value : dialect.groupOn(value, kind));
  });
  const groups = [...selected.keys()].map(inner);
  selected.set("people", "count(*)");

  const base = keys.find(({ isBase }) => isBase);
  if (base) {
    const x = numberIn(dialect, base.column);
    const totals = [dialect.sum(x), dialect.sum(`${x} * ${x}`), `min(${x})`, `max(${x})`];
    BASE_FIELDS.forEach((field, k) => selected.set(field, totals[k]));
    // With bounds, each base weight is clipped at a different factor, so rows are also grouped by base weight.
    if (options.bounds ?? options.trim) groups.push(x);
  }
  const query = [
    `SELECT ${Array.from(selected, ([field, value]) => `${value} AS ${inner(field)}`).join(",\n  ")}`,
    `FROM ${dialect.from(table)}`,
    `GROUP BY ${groups.join(", ")}`,
    `LIMIT ${MOST_CELLS + 1}`,
  ];
  return [query.join("\n"), [...selected.keys()]];
}

/**
 * Plans the count. Each row of the result has its number and the number of rows, so that a result that was
 * cut short is known for one; past the limit on cells, only the first row leaves the engine. Values come as
 * text, which no driver rounds. The first row also lists the table's columns, unless they are known.
 */
export function planCounting(job: SqlJob, known: Knowledge): Counting {
  const { dialect } = job;
  const keys = planKeys(job, known);
  const [grouped, counted] = grouping(job, keys, known);
  const asText = counted.map((field, k) => {
    const text = dialect.toText(inner(field));
    return `${k < keys.length ? dialect.toHex(text) : text} AS ${field}`;
  });
  const written = `SELECT ${asText.join(",\n  ")}\nFROM ${nested(grouped)} AS grouped`;

  const stamp = `q${hash(written).toString(16)}`;
  const added = new Map<string, string>();
  if (!("columns" in known))
    added.set(
      "table_columns",
      `CASE WHEN cell = 1 THEN ${nested(dialect.listColumns(job.table))} ELSE '' END`,
    );
  added.set("stamp", `'${stamp}'`);
  const numbered = ["cell", "cells", ...counted];
  const sql = [
    `SELECT ${[numbered.join(", "), ...Array.from(added, ([field, value]) => `${value} AS ${field}`)].join(",\n  ")}`,
    `FROM ${nested(dialect.numberRows(written, counted))} AS numbered`,
    `WHERE cell = 1 OR cells <= ${MOST_CELLS}${dialect.strictly}`,
  ].join("\n");
  return { keys, sql, fields: [...numbered, ...added.keys()], stamp };
}
