import type { Dialect } from "../dialects/dialect.js";

/** Some of a numeric column's values: a test for them in SQL, and one of them to stand for all. */
export interface NumberClass {
  readonly test: string;
  readonly value: number | string;
}

/** One thing that rows are grouped by. */
export interface Key {
  readonly column: string;
  /**
   * Where given, rows are grouped by the index of the first class whose test they pass, or the number of
   * classes for a missing value. Otherwise they are grouped by the column's own values.
   */
  readonly classes?: readonly NumberClass[];
  /** Whether the column holds base weights that the engine adds up. */
  readonly isBase?: boolean;
}

export function numberIn(dialect: Dialect, column: string): string {
  return dialect.toNumber(dialect.column(column));
}

/** A row's value of a key, in SQL. */
export function keyValue(dialect: Dialect, { column, classes }: Key): string {
  if (!classes) return dialect.column(column);
  return `CASE ${classes.map(({ test }, k) => `WHEN ${test} THEN ${k}`).join(" ")} ELSE ${classes.length} END`;
}
