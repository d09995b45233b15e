import type { AddedColumn, Batch, DataFile } from "./format.js";

/** One item for each of a file's columns, with one for each added column in its place. */
export function withAdded<T>(
  own: readonly T[],
  added: readonly AddedColumn[],
  item: (column: AddedColumn) => T,
): T[] {
  const all = [...own];
  for (const column of added) all[column.replaces ?? all.length] = item(column);
  return all;
}

/** For each added column, its index among all, where the file has `own` columns. */
export function addedPlaces(own: number, added: readonly AddedColumn[]): number[] {
  let next = own;
  return added.map(({ replaces }) => replaces ?? next++);
}

/** A file's batches with the added columns among their own. */
export async function* batchesWithAdded(
  from: DataFile,
  added: readonly AddedColumn[],
): AsyncGenerator<Batch> {
  let start = 0;
  for await (const { rows, columns } of from.batches()) {
    yield { rows, columns: withAdded(columns, added, ({ values }) => values.subarray(start, start + rows)) };
    start += rows;
  }
}
