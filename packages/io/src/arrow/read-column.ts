import { type Batch, type Column as ArrowColumn, type DataType, Type } from "@uwdata/flechette";
import type { CodedColumn, Column, Level } from "@w/core";
import { levelName } from "@w/core/internal";
import { clockTime } from "../binary/clock-time.js";
import { LevelCoder } from "../binary/level-coder.js";
import { binaryValue, decimalValue } from "../binary/stored-values.js";
import { isDictionaryBatch } from "./dictionaries.js";

/** A stored value as one that a table can hold. Lists and structures stay as they are. */
function plainValue(value: unknown, type: DataType): unknown {
  if (value instanceof Uint8Array && !("children" in type)) return binaryValue(value);
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  if (typeof value !== "number" && typeof value !== "bigint") return value;
  switch (type.typeId) {
    case Type.Date:
    case Type.Timestamp:
      return new Date(Number(value));
    case Type.Time:
    case Type.Duration:
      return clockTime(Number(value) / 1000 ** type.unit);
    case Type.Decimal:
      return decimalValue(value, type.scale);
    default:
      return value;
  }
}

/** Checks that each row of text or of lists lies within the values that it is cut from. */
function checkOffsets(batch: Batch<unknown>): void {
  const { offsets, sizes, values, children = [] } = batch as Partial<Batch<unknown>>;
  children.forEach(checkOffsets);
  if (!offsets || batch.type.typeId === Type.Union) return;
  const room = (children.at(0) ?? values)?.length ?? 0;
  for (let i = 0; i < batch.length; i++) {
    const start = Number(offsets[i]);
    const end = sizes ? start + Number(sizes[i]) : Number(offsets[i + 1]);
    if (!(start >= 0 && start <= end && end <= room)) throw new RangeError("a value lies outside its column");
  }
}

function valuesOf(column: ArrowColumn<unknown>): unknown[] {
  const values: unknown[] = [];
  for (const batch of column.data) {
    checkOffsets(batch);
    for (let i = 0; i < batch.length; i++) {
      const value = batch.at(i);
      if (value === undefined) throw new RangeError("a column is shorter than it declares");
      values.push(plainValue(value, column.type));
    }
  }
  return values;
}

function asLevel(value: unknown): Level | undefined {
  return typeof value === "object" ? levelName(value) : (value as Level);
}

/** A dictionary column's own indexes as codes, with its levels in their own order. */
function codedColumn(column: ArrowColumn<unknown>): CodedColumn {
  const coder = new LevelCoder();
  const codes = new Int32Array(column.length);
  const maps = new Map<ArrowColumn<unknown>, number[]>();
  let row = 0;
  for (const batch of column.data.filter(isDictionaryBatch)) {
    const { dictionary, values, nullCount } = batch;
    const map =
      maps.get(dictionary) ??
      valuesOf(dictionary)
        .map(asLevel)
        .map((level) => (level === undefined ? -1 : coder.code(level)));
    maps.set(dictionary, map);
    for (let i = 0; i < batch.length; i++, row++) {
      const key = Number(values[i]);
      if (nullCount > 0 && !batch.isValid(i)) codes[row] = -1;
      else if (key >= 0 && key < map.length) codes[row] = map[key];
      else throw new RangeError("an index lies outside its dictionary");
    }
  }
  return { codes, levels: coder.levels };
}

function floatsOf(column: ArrowColumn<unknown>): Float64Array {
  const values = new Float64Array(column.length);
  let row = 0;
  for (const batch of column.data) {
    if (batch.values.length < batch.length) throw new RangeError("a column is shorter than it declares");
    for (let i = 0; i < batch.length; i++) values[row++] = Number(batch.at(i) ?? NaN);
  }
  return values;
}

/** An Arrow column as a table's: codes for a dictionary, and `NaN` for a missing float. */
export function readColumn(column: ArrowColumn<unknown>): Column {
  if (column.type.typeId === Type.Dictionary) return codedColumn(column);
  return column.type.typeId === Type.Float ? floatsOf(column) : valuesOf(column);
}
