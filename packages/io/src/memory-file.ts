import type { Column, Table } from "@w/core";
import { isCodedColumn, viewTable } from "@w/core/internal";
import type { Batch, DataFile, WantedColumn } from "./format.js";
import type { ReadOptions } from "./read-options.js";
import { numbersIn } from "./text/number-column.js";

/** A table in memory as an open file, so that it can be read and written like any other. */
export function memoryFile(table: Table, { decimal }: ReadOptions = {}): DataFile {
  const view = viewTable(table);
  const { names, rows } = view;
  const detected: string[] = [];
  function column({ index, numeric }: WantedColumn): Column {
    const cells = view.column(names[index]);
    if (!numeric || isCodedColumn(cells)) return cells;
    return numbersIn(Array.from(cells), names[index], { given: decimal, usual: "." }, detected);
  }
  const read = (wanted: readonly WantedColumn[]): Batch => ({ rows, columns: wanted.map(column) });
  return {
    format: "json",
    names,
    detected,
    issues: [],
    read: (wanted) => Promise.resolve(wanted).then(read),
    batches: () => [read(names.map((_, index) => ({ index })))],
    place: (row) => `row ${row + 1}`,
  };
}
