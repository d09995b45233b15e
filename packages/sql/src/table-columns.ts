import type { Dialect, SqlTypeKind } from "./dialects/dialect.js";
import { textOf } from "./hex.js";

/** The kind of each of a table's columns, in the table's order. */
export type TableColumns = ReadonlyMap<string, SqlTypeKind>;

/** Each column's type, from the text of `Dialect.listColumns`. There are no columns if it is anything else. */
export function readColumnTypes(list: unknown): ReadonlyMap<string, string> {
  const entries = typeof list === "string" ? list.matchAll(/((?:[\da-f]{2})+)-((?:[\da-f]{2})+)/gi) : [];
  return new Map(Array.from(entries, ([, name, type]) => [textOf(name), textOf(type)]));
}

/** Each column's kind, from the same text. */
export function readColumnList(dialect: Dialect, list: unknown): TableColumns {
  const kindOf = (type: string): SqlTypeKind =>
    dialect.kinds.find(([, types]) => types.test(type))?.[0] ?? "other";
  return new Map(Array.from(readColumnTypes(list), ([name, type]) => [name, kindOf(type)]));
}

export function isNumeric(kind: SqlTypeKind): boolean {
  return kind === "integer" || kind === "decimal" || kind === "float";
}

/** The answer that a column of some kind means by a text, as `rake` would have been given it. */
export function answerOf(text: string, kind: SqlTypeKind | undefined): string | number | boolean {
  if (text === "") return text;
  if (kind === "boolean") return text === "true";
  if (kind === "float" || (kind === "decimal" && text === "NaN")) return readDouble(text);
  // Engines pad a decimal to its scale, and PostgreSQL can hold 1.5 and 1.50 in one column.
  return kind === "decimal" && text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}

/** A number as any of the engines prints it. */
export function readDouble(text: string): number {
  return Number(text.replace(/inf$/, "Infinity"));
}
