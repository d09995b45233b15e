import type { Dialect } from "../dialects/dialect.js";

/**
 * A set of numbers that weighting treats alike, such as one band: its test in SQL, and one of its numbers to
 * stand for all.
 */
export interface NumberClass {
  readonly test: string;
  readonly value: number | string;
}

/** One expression of the counting query's GROUP BY. */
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
