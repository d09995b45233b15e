import type { GridValue } from "../grid/grid.js";

/** One label that applies to a figure. */
export interface Label {
  readonly text: string;
  /** Other names for the same thing, such as the code in the next column. */
  readonly aliases?: readonly string[];
  /** Whether it heads some rows and has no figures of its own. */
  readonly heading?: boolean;
}

/** A label after its indented or `!!`-joined parents. It is empty where an axis does not apply. */
export type Path = readonly Label[];

/** One place where a table keeps labels: a column of them, a row of its header, a line of its title, its sheets. */
export interface Axis {
  /** Its header, such as "Age group", or "". */
  readonly title: string;
  /** The headers of the columns that hold its labels' aliases. */
  readonly otherTitles?: readonly string[];
  /** Where it is, for an axis with no title: "column B". */
  readonly place: string;
  readonly along: "row" | "column";
  /** Each row's or column's path, as an index into `paths`. */
  readonly codes: Int32Array;
  readonly paths: readonly Path[];
}

/** Where a figure is in its file. Rows and columns count from 1. */
export interface CellAddress {
  readonly sheet?: string;
  readonly row: number;
  readonly column: number;
}

/**
 * Every figure of a table, with every label that applies to it. A fact is a row and a column, each numbered
 * through all the table's blocks and sheets; labels are kept once for each of those, and not for each fact.
 */
export interface Facts {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly axes: readonly Axis[];
  cell(fact: number): GridValue;
  address(fact: number): CellAddress;
}

/** A function from a fact to the index of its path on an axis. */
export function coderOf(facts: Facts, { along, codes }: Axis): (fact: number) => number {
  const positions = along === "row" ? facts.rows : facts.columns;
  return (fact) => codes[positions[fact]];
}

/** A path as the user would type it in a pick. */
export function pathText(path: Path): string {
  return path.map(({ text }) => text).join("!!");
}

/** The facts that pass a test. It is several times faster than a typed array's own `filter`. */
export function factsWhere(among: Int32Array, test: (fact: number) => boolean): Int32Array {
  const kept = new Int32Array(among.length);
  let count = 0;
  for (const fact of among) if (test(fact)) kept[count++] = fact;
  return kept.subarray(0, count);
}
