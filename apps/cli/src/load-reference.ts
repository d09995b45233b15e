import type { Table } from "@w/core";
import { noticesOf, openFile, readColumns } from "@w/io/internal";
import type { PathSource } from "@w/io/internal/node";
import type { ColumnsUsed } from "@w/schemes/internal";
import type { Messages } from "./messages.js";

/** The file of `--reference`, as it was named. */
export interface ReferenceFile {
  readonly path: string;
  readonly source: PathSource | undefined;
}

/** Reads the columns of the reference sample that a scheme uses; `undefined` if that fails, having said why. */
export async function readReference(
  { path, source }: ReferenceFile,
  used: ColumnsUsed | undefined,
  messages: Messages,
): Promise<Table | undefined> {
  // A scheme that has no use for a reference is refused by the library, which needs no rows for that.
  if (!used) return {};
  const file = source && (await messages.attempt({ file: path }, () => openFile(source, {})));
  if (!file) return undefined;
  const origin = { file: path, place: (row: number) => file.place(row) };
  const columns = await messages.attempt(origin, () => readColumns(file, used));
  messages.add(noticesOf(file), { file: path });
  if (!columns) return undefined;
  // The other columns are there by name alone, so that one of weights is noticed if it is not given.
  const blank = { codes: new Uint8Array(columns.rows), levels: [null] };
  return { ...Object.fromEntries(file.names.map((name) => [name, blank])), ...columns.table };
}
