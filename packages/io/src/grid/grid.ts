import { levelName } from "@w/core/internal";

/** A cell as its user sees it. A percent cell is the text "48.5%", and an empty one is `null` or blank text. */
export type GridValue = string | number | boolean | Date | null;

/** A sheet's cells before any row is taken for the header. Rows may differ in length. */
export interface Grid {
  readonly rows: readonly (readonly GridValue[])[];
  /** What the file calls a row. */
  readonly unit: "line" | "row";
  /** Each row's number in the file, where it is not its index plus one. */
  readonly numbers?: readonly number[];
}

/** The number by which the user knows a row. */
export function rowNumber(grid: Grid, index: number): number {
  return grid.numbers?.[index] ?? index + 1;
}

/** "line 3" or "row 3". */
export function placeIn(grid: Grid, index: number): string {
  return `${grid.unit} ${rowNumber(grid, index)}`;
}

/** A cell as text, which is "" for an empty one. */
export function cellText(cell: GridValue | undefined): string {
  return levelName(cell) ?? "";
}
