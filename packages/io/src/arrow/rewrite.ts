import {
  type Batch,
  type Column,
  type Table,
  Type,
  columnFromArray,
  dictionary,
  float64,
  int32,
} from "@uwdata/flechette";
import { quote, refusal } from "@w/core/internal";
import type { AddedColumn } from "../format.js";
import { withAdded } from "../with-added.js";
import type { Survey } from "./check-messages.js";
import { AS_STORED } from "./decode.js";
import { batchOf, columnOf, dictionaryBatch, isDictionaryBatch } from "./dictionaries.js";
import { encode, schemaWithAdded } from "./encode.js";

function dictionariesIn(batch: Batch<unknown>): Column<unknown>[] {
  const children = batch.children as Batch<unknown>[] | undefined;
  return isDictionaryBatch(batch) ? [batch.dictionary] : (children ?? []).flatMap(dictionariesIn);
}

/** Flechette writes only the first batch's dictionary, so a column whose dictionary changes gets one for all. */
function withOneDictionary(column: Column<unknown>, name: string): Column<unknown> {
  const [first, ...later] = column.data.map(dictionariesIn);
  if (later.every((own) => own.every((each, k) => each === first[k]))) return column;
  if (column.type.typeId !== Type.Dictionary) {
    const details = `${quote(name)} has a nested dictionary that changes between batches, which cannot be written to Arrow. Write another format.`;
    throw refusal("unsupported-column", details);
  }
  const batches = column.data.filter(isDictionaryBatch);
  const levels = new Set<unknown>();
  for (const each of new Set(batches.map((batch) => batch.dictionary)))
    for (const level of each) levels.add(level);
  const keys = new Map([...levels].map((level, key) => [level, key]));
  const { indices, ordered, dictionary: valueType } = column.type;
  const type = dictionary(valueType, levels.size < 2 ** (indices.bitWidth - 1) ? indices : int32(), ordered);
  const all = columnFromArray([...levels], valueType, AS_STORED);
  const keysOf = (batch: Batch<unknown>): unknown[] =>
    Array.from(batch, (value) => (value === null ? null : keys.get(value)));
  return columnOf(
    batches.map((batch) => dictionaryBatch(type, keysOf(batch), all)),
    type,
  );
}

/** Doubles in batches of the given lengths. */
function doubles(values: Float64Array, lengths: readonly number[]): Column<unknown> {
  let start = 0;
  const batches = lengths.map((length) =>
    length === 0
      ? batchOf([], float64())
      : columnFromArray(values.subarray(start, (start += length))).data[0],
  );
  return columnOf(batches, float64());
}

/** The same table, with its types, metadata and batches, and with columns of doubles added. */
export function rewrite(table: Table, added: readonly AddedColumn[], layout: Survey["layout"]): Uint8Array {
  const own = table.children.map((column, k) => withOneDictionary(column, table.schema.fields[k].name));
  const lengths = own.at(0)?.data.map(({ length }) => length) ?? [];
  const fields = table.schema.fields.map((each, k) => ({ ...each, type: own[k].type }));
  const columns = withAdded(own, added, ({ values }) => doubles(values, lengths));
  return encode(schemaWithAdded({ ...table.schema, fields }, added), columns, layout, table.batchMetadata);
}
