import type { WeightingError } from "@w/core";
import { countOf, listOf, option, quote, refusal } from "@w/core/internal";
import type { SqlJob } from "../job.js";
import { readDouble } from "../table-columns.js";
import { BASE_FIELDS, type Counting, MOST_CELLS, keyField } from "./counting-query.js";

/** A row of a query's result. */
export type ResultRow = Readonly<Record<string, unknown>>;

/** The base weights of the rows in one cell. */
export interface BaseTotals {
  readonly sum: number;
  readonly squares: number;
  readonly least: number;
  readonly most: number;
}

/** The rows of a table that agree on every key. */
export interface Count {
  /** For each key, the bytes of its text in hexadecimal. */
  readonly keys: readonly string[];
  readonly people: number;
  readonly base: BaseTotals | undefined;
}

const KEY = /^x(?:[\da-f]{2})*$/i;

export function badResult(details: string, type = "invalid-counts"): WeightingError {
  return refusal(type, details);
}

function unreadable(row: ResultRow, field: string): WeightingError {
  return badResult(
    `The counts have been altered: their column ${quote(field)} cannot hold ${quote(row[field])}.`,
  );
}

function whole(row: ResultRow, field: string): number {
  const value = Number(row[field]);
  if (!Number.isSafeInteger(value) || value < 1) throw unreadable(row, field);
  return value;
}

function double(row: ResultRow, field: string): number {
  const text = String(row[field]).trim();
  const value = readDouble(text);
  if (text === "" || (Number.isNaN(value) && !/^-?nan$/i.test(text))) throw unreadable(row, field);
  return value;
}

function tooManyCells({ definition, options }: SqlJob, { keys }: Counting): WeightingError {
  const base = (options.bounds ?? options.trim) && keys.find(({ isBase }) => isBase);
  const means = listOf([...definition.means.keys()].map(quote));
  const details = [
    `The table has more than ${countOf(MOST_CELLS, "combination")} of ${listOf(keys.map(({ column }) => quote(column)))}, which is the most that can be raked in a database.`,
    base &&
      `With ${option(options.bounds ? "bounds" : "trim")}, each distinct ${option("baseWeight")} is counted apart: round ${quote(base.column)} in a view, or do without one of the two.`,
    means && `For "means", each distinct value is counted apart: round ${means} in a view, or use bands.`,
    !base && !means && "Use fewer columns, or a view with fewer levels or rows.",
  ];
  return refusal("limit", details.filter(Boolean).join(" "));
}

/** Throws unless the rows are the whole result of this very query. */
function checkWhole(job: SqlJob, counting: Counting, rows: readonly ResultRow[]): void {
  if (rows.length === 0) throw badResult("The table has no rows: the counting query gave none.", "no-rows");
  const absent = counting.fields.filter((field) => !(field in rows[0]));
  const other =
    "It is the result of another query, or the table, its columns, the bands, the options or the version of this program have changed since. Count again.";
  if (absent.length > 0) {
    const isHeadless = absent.length === counting.fields.length;
    const advice = isHeadless ? "It must be the result of the counting query, with its column names." : other;
    throw badResult(`The result lacks ${listOf(absent.map(quote))}. ${advice}`);
  }
  if (rows[0].stamp !== counting.stamp) throw badResult(`The result has the wrong stamp. ${other}`);
  const cells = whole(rows[0], "cells");
  if (cells > MOST_CELLS) throw tooManyCells(job, counting);

  const sound = rows.filter((row) => row.stamp === counting.stamp && whole(row, "cells") === cells);
  const found = new Set(sound.map((row) => whole(row, "cell")).filter((cell) => cell <= cells)).size;
  if (found < cells) {
    const details = `The engine counted ${countOf(cells, "cell")}, but the result has only ${found} of them. Weights from part of the data would be wrong: lift any limit on the rows that are returned or saved.`;
    throw badResult(details, "incomplete-counts");
  }
  if (rows.length > cells)
    throw badResult(
      `The engine counted ${countOf(cells, "cell")}, but the result has ${countOf(rows.length, "row")}.`,
    );
}

function readCount({ keys }: Counting, row: ResultRow): Count {
  const bytes = keys.map((_, k) => {
    const value = row[keyField(k)];
    if (typeof value !== "string" || !KEY.test(value)) throw unreadable(row, keyField(k));
    return value.slice(1).toLowerCase();
  });
  const people = whole(row, "people");
  if (!keys.some(({ isBase }) => isBase)) return { keys: bytes, people, base: undefined };
  const [sum, squares, least, most] = BASE_FIELDS.map((field) => double(row, field));
  return { keys: bytes, people, base: { sum, squares, least, most } };
}

function inOrder(a: Count, b: Count): number {
  const k = a.keys.findIndex((key, index) => key !== b.keys[index]);
  if (k >= 0) return a.keys[k] < b.keys[k] ? -1 : 1;
  return (a.base?.least ?? 0) - (b.base?.least ?? 0) || a.people - b.people;
}

/** The counts in a result, sorted by their keys, so that the engine's order changes nothing. */
export function readCounts(job: SqlJob, counting: Counting, rows: readonly ResultRow[]): Count[] {
  checkWhole(job, counting, rows);
  return rows.map((row) => readCount(counting, row)).sort(inOrder);
}
