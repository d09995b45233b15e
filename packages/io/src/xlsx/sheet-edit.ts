import type { Range } from "./references.js";

/** A cell to write in some row. */
export interface NewCell {
  readonly column: number;
  readonly value: string | number;
}

/** What is to change in a sheet. */
export interface SheetEdit {
  /** The block of the data before the change, from its header to its last row. */
  readonly data: Range;
  /** The columns that get numbers, in ascending order, and the last of them. */
  readonly columns: readonly number[];
  readonly last: number;
  /** Whether the sheet has columns in use to the right of a new one. */
  readonly isAmongOthers: boolean;
  /** The cells to write in a row, counted from 1, in ascending order. */
  cells(row: number): readonly NewCell[];
  /** Adds a cell to those of a row that is not one of data. */
  addHeading(row: number, cell: NewCell): void;
}
