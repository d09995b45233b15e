import { type Column as ArrowColumn, type DataType, Type } from "@uwdata/flechette";
import type { CodedColumn, Column, Level } from "@w/core";
import { arrowNumberReader, decimalValue, isList, isRecord, levelName } from "@w/core/internal";
import { clockTime } from "../binary/clock-time.js";
import { LevelCoder } from "../binary/level-coder.js";
import { binaryValue } from "../binary/stored-values.js";
import { checkOffsets } from "./check-offsets.js";
import { isDictionaryBatch } from "./dictionaries.js";

/** A list or a structure with each of its parts as a plain value. */
function plainParts(value: unknown, type: Extract<DataType, { children: unknown }>): unknown {
  const types = type.children.map((child) => child.type);
  if (type.typeId === Type.RunEndEncoded) return plainValue(value, types[1]);
  if (type.typeId === Type.Struct && isRecord(value))
    return Object.fromEntries(type.children.map(({ name }, k) => [name, plainValue(value[name], types[k])]));
  // A map's entries come as pairs, and a union's value does not say which of its types it has.
  return type.typeId !== Type.Union && type.typeId !== Type.Map && isList(value)
    ? Array.from(value, (item) => plainValue(item, types[0]))
    : value;
}

/** A stored value as one that a table can hold. */
function plainValue(value: unknown, type: DataType): unknown {
  if (type.typeId === Type.Dictionary) return plainValue(value, type.dictionary);
  if ("children" in type) return plainParts(value, type);
  if (value instanceof Uint8Array) return binaryValue(value);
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
      return arrowNumberReader(type)?.(value) ?? value;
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
  const read = arrowNumberReader(column.type);
  return read ? values.map((value) => Number(read(value))) : values;
}

/** An Arrow column as a table's: codes for a dictionary, and `NaN` for a missing float. */
export function readColumn(column: ArrowColumn<unknown>): Column {
  if (column.type.typeId === Type.Dictionary) return codedColumn(column);
  return column.type.typeId === Type.Float ? floatsOf(column) : valuesOf(column);
}
