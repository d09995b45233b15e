import { issue, quote, throwIfErrors } from "@w/core/internal";

/** What matters about a column's type. A "label" is an enumeration, a date or a UUID. */
export type SqlTypeKind = "integer" | "decimal" | "float" | "boolean" | "label" | "text" | "other";

/** How one engine spells the parts of our queries. Arguments are SQL, but for names and bytes. */
export interface Dialect {
  /** Whether names that differ only in case are one column. */
  readonly foldsCase: boolean;
  /** The types of each kind, by the engine's name for them. */
  readonly kinds: readonly (readonly [SqlTypeKind, RegExp])[];
  /** A name, quoted. */
  readonly name: (name: string) => string;
  /** A text literal, given its bytes in hexadecimal. */
  readonly literal: (hex: string) => string;
  /** A double-precision literal. */
  readonly number: (value: number) => string;
  /** A column of the table that is being raked. */
  readonly column: (name: string) => string;
  /** That table, for a FROM clause. */
  readonly from: (table: readonly string[]) => string;
  /** A value as text that compares byte by byte. NULL is the empty text, as both are missing answers. */
  readonly toText: (value: string) => string;
  /** A value in double precision, with NaN for NULL. */
  readonly toNumber: (value: string) => string;
  /** A test of whether a column is of single precision. */
  readonly isSingle: (column: string) => string;
  /** A test of whether a column is of decimals, in an engine whose `toNumber` can miss their nearest double. */
  readonly isInexactDecimal?: (column: string) => string;
  /** The bytes of a text, in hexadecimal after an "x". */
  readonly toHex: (text: string) => string;
  /** What to group by so that rows of a group have the same `toText`: the column itself where that is so. */
  readonly groupOn: (column: string, kind: SqlTypeKind | undefined) => string;
  /** The most accurate sum that the engine has. */
  readonly sum: (value: string) => string;
  /** A query for one text: each column's name and type in hexadecimal, as `NAME-TYPE_NAME-TYPE`. */
  readonly listColumns: (table: readonly string[]) => string;
  /** A query's text columns, with `cell`, a number from 1, and `cells`, the number of rows. */
  readonly numberRows: (query: string, columns: readonly string[]) => string;
  /** A last clause, which makes a query fail rather than answer from part of the data. */
  readonly strictly: string;
}

/** A name that is safe once quoted. A client may drop the rest of a line at a zero byte, and the closing quote with it. */
export function quotable(name: string): string {
  if (name.includes("\0"))
    throwIfErrors([
      issue("error", "invalid-name", `The name ${quote(name)} holds a zero byte, which SQL cannot quote.`),
    ]);
  return name;
}

/** A number in a form that every engine reads as floating point, to the last digit. */
export function exponentForm(value: number): string {
  const text = String(value);
  return text.includes("e") ? text : `${text}e0`;
}

/** A query in parentheses. It is not indented, since a quoted name may hold a line break. */
export function nested(query: string): string {
  return `(\n${query}\n)`;
}
