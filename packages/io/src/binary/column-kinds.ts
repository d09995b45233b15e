import type { Column } from "@w/core";
import { isCodedColumn, levelName } from "@w/core/internal";
import type { AddedColumn, DataFile } from "../format.js";
import { batchesWithAdded, withAdded } from "../with-added.js";

/** The type in which a column is written to a format that needs one. */
export type ColumnKind = "text" | "double" | "int32" | "int64" | "boolean" | "date" | "timestamp";

export const MS_PER_DAY: number = 86_400_000;

const WIDENINGS: readonly (readonly ColumnKind[])[] = [
  ["int32", "int64"],
  ["int32", "double"],
  ["date", "timestamp"],
];

/** A value's kind, or `undefined` if it is missing. Text is never read as anything else. */
function kindOf(value: unknown): ColumnKind | undefined {
  if (typeof value === "string") return value === "" ? undefined : "text";
  if (typeof value === "number") return (value | 0) === value ? "int32" : isNaN(value) ? undefined : "double";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? "int64" : "text";
  if (value instanceof Date) {
    return isNaN(value.getTime()) ? undefined : value.getTime() % MS_PER_DAY === 0 ? "date" : "timestamp";
  }
  return value === null || value === undefined ? undefined : "text";
}

function widen(a: ColumnKind | undefined, b: ColumnKind | undefined): ColumnKind | undefined {
  if (a === b || a === undefined || b === undefined) return a ?? b;
  return WIDENINGS.find((pair) => pair.includes(a) && pair.includes(b))?.[1] ?? "text";
}

/** Values among which are all that a column shows, found without a pass over its rows if it is coded. */
export function shownLevels(column: Column): ArrayLike<unknown> {
  return isCodedColumn(column) ? column.levels.map((level, k) => column.labels?.[k] ?? level) : column;
}

function kindOfColumn(column: Column, kind: ColumnKind | undefined): ColumnKind | undefined {
  if (column instanceof Float64Array || column instanceof Float32Array) return widen(kind, "double");
  const values = shownLevels(column);
  for (let i = 0; i < values.length && kind !== "text"; i++) kind = widen(kind, kindOf(values[i]));
  return kind;
}

/**
 * Passes over a file to find the narrowest kind that holds each column, the added ones among them.
 * A column of mixed kinds, or of no values, is text. `visit` sees each column of each batch on the way.
 */
export async function columnKinds(
  from: DataFile,
  added: readonly AddedColumn[],
  visit?: (column: Column, index: number) => void,
): Promise<{ rows: number; kinds: ColumnKind[] }> {
  const kinds = withAdded<ColumnKind | undefined>(
    from.names.map(() => undefined),
    added,
    () => "double",
  );
  let rows = 0;
  for await (const batch of batchesWithAdded(from, added)) {
    rows += batch.rows;
    batch.columns.forEach((column, index) => {
      kinds[index] = kindOfColumn(column, kinds[index]);
      visit?.(column, index);
    });
  }
  return { rows, kinds: kinds.map((kind) => kind ?? "text") };
}

/** A value as a column of the given kind holds it: `null` where it is missing, and a date as a `Date`. */
export function asKind(value: unknown, kind: ColumnKind): unknown {
  if (kind === "text") return textOf(value);
  if (kindOf(value) === undefined) return null;
  return kind === "int64" && typeof value === "number" ? BigInt(value) : value;
}

/** A value in a column of text. A list or an object is its JSON. */
export function textOf(value: unknown): string | null {
  return typeof value === "string" ? value : (levelName(value) ?? null);
}
