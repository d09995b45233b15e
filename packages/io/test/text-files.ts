import { type Column, WeightingError } from "@w/core";
import { columnValues } from "../src/column-values.js";
import { type ReadTableOptions, type WriteOptions, readTable, writeWeighted } from "../src/index.js";

/** A `File` that is also a source, which hands out its bytes `step` at a time. */
export function fileOf(content: string | Uint8Array, name = "", step = 1 << 20) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return Object.assign(new File([bytes], name), {
    *chunks() {
      for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
    },
  });
}

export function plainColumns(table: Readonly<Record<string, Column>>) {
  return Object.fromEntries(
    Object.entries(table).map(([name, column]) => [
      name,
      Array.from(columnValues(column), (value) => value ?? null),
    ]),
  );
}

export async function columnsOf(content: string | Uint8Array, options?: ReadTableOptions, name?: string) {
  return plainColumns((await readTable(fileOf(content, name), options)).table);
}

export async function textOf(chunks: AsyncIterable<Uint8Array>) {
  const pieces = [];
  for await (const chunk of chunks) pieces.push(chunk);
  return Buffer.concat(pieces).toString();
}

export async function weighted(
  content: string | Uint8Array,
  weights: number[],
  options?: WriteOptions,
  name?: string,
) {
  return textOf(writeWeighted(await readTable(fileOf(content, name)), weights, options));
}

export async function failureOf(promise: Promise<unknown>) {
  const error = await promise.then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  if (error instanceof WeightingError) return error;
  throw new Error(`Expected a WeightingError, not ${String(error)}`);
}
