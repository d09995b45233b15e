import { checkUnpackedSize } from "../../binary/damage.js";
import { type GridValue, cellText } from "../../grid/grid.js";
import { BLANK, kindOf } from "./cell-kind.js";

/** A column as its distinct cells, and the index among them of each row's cell. */
export interface CodedCells {
  readonly codes: ArrayLike<number>;
  readonly cells: readonly GridValue[];
}

/** All the cells of a sheet or a file, titles and notes included. Each distinct cell of a column is examined once. */
export class Page {
  readonly height: number;
  readonly width: number;
  private readonly kinds: readonly Uint8Array[];

  constructor(
    readonly columns: readonly CodedCells[],
    /** The number by which the user knows a row. */
    readonly rowNumber: (row: number) => number = (row) => row + 1,
    readonly sheet?: string,
  ) {
    this.height = columns.at(0)?.codes.length ?? 0;
    this.width = columns.length;
    this.kinds = columns.map(({ cells }) => Uint8Array.from(cells, kindOf));
  }

  cell(row: number, column: number): GridValue {
    const { cells, codes } = this.columns[column];
    return cells[codes[row]];
  }

  kind(row: number, column: number): number {
    return this.kinds[column][this.columns[column].codes[row]];
  }

  text(row: number, column: number): string {
    return cellText(this.cell(row, column)).trim();
  }

  /** The columns in which a row has something. */
  filled(row: number): number[] {
    return [...this.columns.keys()].filter((column) => this.kind(row, column) !== BLANK);
  }
}

/** Codes a column's cells. */
export function codedCells(height: number, cellAt: (row: number) => GridValue): CodedCells {
  const known = new Map<GridValue, number>();
  const codes = new Int32Array(height);
  for (let row = 0; row < height; row++) {
    const cell = cellAt(row);
    const code = known.get(cell) ?? known.size;
    if (code === known.size) known.set(cell, code);
    codes[row] = code;
  }
  return { codes, cells: [...known.keys()] };
}

export function pageOfRows(rows: readonly (readonly GridValue[])[], sheet?: string): Page {
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  checkUnpackedSize(4 * width * rows.length);
  const columns = Array.from({ length: width }, (_, j) => codedCells(rows.length, (i) => rows[i][j] ?? null));
  return new Page(columns, undefined, sheet);
}

/** A column with one more cell on top. */
export function underHeader(header: string, { codes, cells }: CodedCells): CodedCells {
  const longer = new Int32Array(codes.length + 1);
  longer.set(codes, 1);
  longer[0] = cells.length;
  return { codes: longer, cells: [...cells, header] };
}
