// Where the added columns go. With no filter or table to go by, a spreadsheet sorts the block of adjoining columns
// round the cursor. So they take the first free columns after the data's block, and leave no gap.
import { isMissing } from "@w/core/internal";
import type { AddedColumn } from "../format.js";
import type { GridFile } from "../grid/open-grid.js";
import type { Attached } from "./attached.js";
import type { SheetContent } from "./read-sheet.js";
import { MOST_COLUMNS, type Range, checkSheetSize, columnsOf, overlap } from "./references.js";
import type { NewCell, SheetEdit } from "./sheet-edit.js";

const byColumn = (a: { column: number }, b: { column: number }): number => a.column - b.column;

/** How many cells of each column are in use within some rows. A cell that shows nothing may be in use. */
function usage({ grid, unseen }: SheetContent, { tables, pivotTables }: Attached, rows: Range): Int32Array {
  const used = new Int32Array(MOST_COLUMNS);
  for (const cells of grid.rows.slice(rows.top - 1, rows.bottom)) {
    for (let column = 0; column < cells.length; column++) if (!isMissing(cells[column])) used[column]++;
  }
  unseen.blankFormulas.forEach((numbers, column) => {
    if (numbers.some((row) => row >= rows.top && row <= rows.bottom)) used[column]++;
  });
  for (const range of [...[...unseen.arrays, ...tables].map((each) => each.range), ...pivotTables]) {
    if (overlap(range, rows)) for (const column of columnsOf(range)) used[column] ||= 1;
  }
  return used;
}

/** The run of columns in use that has the most cells, with any others that a filter joins to it. */
function dataBlock(used: Int32Array, rows: Range, filters: readonly Range[]): Range {
  let [block, most] = [{ ...rows, right: 0 }, 0];
  for (let column = 0, left = 0, cells = 0; column < used.length; column++) {
    if (used[column] === 0) [left, cells] = [column + 1, 0];
    else if ((cells += used[column]) > most) [block, most] = [{ ...rows, left, right: column }, cells];
  }
  for (const filter of filters.filter((each) => overlap(each, block))) {
    block.right = Math.max(block.right, used.subarray(0, filter.right + 1).findLastIndex(Boolean));
    while (used[block.right + 1] > 0) block.right++;
  }
  return block;
}

/** The rows of the data, and any totals in a table with them, across the whole sheet. */
function rowsOfData(file: GridFile, { tables }: Attached): { rows: Range; withTotals: Range } {
  const [top, bottom] = [file.headerRows[0] + 1, (file.dataRows.at(-1) ?? file.headerRows[0]) + 1];
  const rows = { left: 0, top, right: MOST_COLUMNS - 1, bottom };
  const ends = tables.filter(({ range }) => overlap(range, rows)).map(({ range }) => range.bottom);
  return { rows, withTotals: { ...rows, bottom: Math.max(bottom, ...ends) } };
}

export function planEdit(
  content: SheetContent,
  attached: Attached,
  file: GridFile,
  added: readonly AddedColumn[],
): SheetEdit {
  const { rows, withTotals } = rowsOfData(file, attached);
  const used = usage(content, attached, withTotals);
  const data = dataBlock(used, rows, content.unseen.filters);
  let free = data.right;
  const nextFree = (): number => {
    do free++;
    while (used[free] > 0);
    return free;
  };
  const placed = added.map((each) => ({ ...each, column: each.replaces ?? nextFree() })).sort(byColumn);
  checkSheetSize(0, free + 1);

  const headings = new Map<number, NewCell[]>();
  const addHeading = (row: number, cell: NewCell): void => {
    headings.set(row, [...(headings.get(row) ?? []), cell].sort(byColumn));
  };
  for (const { name, column } of placed.filter(({ replaces }) => replaces === undefined)) {
    file.addedHeader(name).forEach((value, k) => {
      if (value !== "") addHeading(file.headerRows[k] + 1, { column, value });
    });
  }
  const dataRowAt = new Int32Array(rows.bottom).fill(-1);
  file.dataRows.forEach((index, row) => (dataRowAt[index] = row));
  return {
    data,
    columns: placed.map(({ column }) => column),
    last: placed[placed.length - 1].column,
    isAmongOthers: free > data.right && used.findLastIndex(Boolean) > data.right,
    addHeading,
    cells(number) {
      const row = dataRowAt.at(number - 1) ?? -1;
      return row < 0
        ? (headings.get(number) ?? [])
        : placed.map(({ column, values }) => ({ column, value: values[row] }));
    },
  };
}

/** The first column of numbers that passes through a range, beside the data or its header. */
export function columnThrough(range: Range, { columns, data }: SheetEdit): number | undefined {
  return columns.find((column) => overlap(range, { ...data, left: column, right: column }));
}
