import { readFileSync } from "node:fs";
import { type Column, type Table, WeightingError } from "@w/core";
import { isCodedColumn } from "@w/core/internal";
import { expect } from "vitest";
import type { AddedColumn, DataFile, WriteContext } from "../src/format.js";
import { memoryFile } from "../src/memory-file.js";
import { openFile } from "../src/open-file.js";
import type { FormatName, ReadOptions } from "../src/read-options.js";
import { writeFile } from "../src/write-file.js";
import { fileOf } from "./text-files.js";

export function fixture(path: string) {
  return new Uint8Array(readFileSync(new URL(`fixtures/${path}`, import.meta.url)));
}

export function opened(bytes: Uint8Array, options?: ReadOptions, step?: number) {
  return openFile(fileOf(bytes, "", step), options);
}

export async function allColumns(file: DataFile) {
  const { columns } = await file.read(file.names.map((_, index) => ({ index })));
  return Object.fromEntries(file.names.map((name, k) => [name, columns[k]]));
}

/** A column's own values, not its labels, with `null` for a missing one. */
export function storedValues(column: Column): unknown[] {
  if (!isCodedColumn(column)) return Array.from(column, (value) => (Number.isNaN(value) ? null : value));
  return Array.from<number | bigint, unknown>(column.codes, (code) => column.levels[Number(code)] ?? null);
}

export async function valuesIn(bytes: Uint8Array, options?: ReadOptions, step?: number) {
  const columns = Object.entries(await allColumns(await opened(bytes, options, step)));
  return Object.fromEntries(columns.map(([name, column]) => [name, storedValues(column)]));
}

export function added(name: string, values: ArrayLike<number>, replaces?: number): AddedColumn {
  return { name, values: Float64Array.from(values), replaces };
}

/** A file or a table written in a format, with columns added. */
export async function written(
  from: Uint8Array | { table: Table } | DataFile,
  format: FormatName,
  columns: readonly AddedColumn[],
  context: Partial<WriteContext> = {},
) {
  const file =
    from instanceof Uint8Array ? await opened(from) : "table" in from ? memoryFile(from.table) : from;
  const pieces = [];
  for await (const piece of writeFile(file, columns, format, { extension: "", issues: [], ...context }))
    pieces.push(piece);
  return new Uint8Array(Buffer.concat(pieces));
}

/** The number of rows in a file that may be damaged, or `undefined` if it is refused with our own error. */
export async function rowsOrRefusal(bytes: Uint8Array, format: FormatName) {
  try {
    const file = await opened(bytes, { format });
    return (await file.read(file.names.map((_, index) => ({ index })))).rows;
  } catch (error) {
    expect(error).toBeInstanceOf(WeightingError);
    return undefined;
  }
}

export function withBytes(bytes: Uint8Array, changes: readonly (readonly [at: number, value: number])[]) {
  const changed = bytes.slice();
  for (const [at, value] of changes) changed[at % bytes.length] = value;
  return changed;
}

export function indexOf(bytes: Uint8Array, part: string | Uint8Array) {
  const at = Buffer.from(bytes).indexOf(part);
  expect(at).toBeGreaterThanOrEqual(0);
  return at;
}
