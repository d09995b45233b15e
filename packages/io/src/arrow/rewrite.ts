import {
  type Batch,
  type Column,
  type Table,
  Type,
  columnFromArray,
  dictionary,
  float64,
  int32,
  int64,
} from "@uwdata/flechette";
import { levelName, quote, refusal } from "@w/core/internal";
import type { AddedColumn } from "../format.js";
import { withAdded } from "../with-added.js";
import type { MessageSummary } from "./check-messages.js";
import { AS_STORED } from "./decode.js";
import {
  type DictionaryBatch,
  batchOf,
  columnOf,
  dictionaryBatch,
  isDictionaryBatch,
} from "./dictionaries.js";
import { encode, schemaWithAdded } from "./encode.js";

function dictionariesIn(batch: Batch<unknown>): Column<unknown>[] {
  const children = batch.children as Batch<unknown>[] | undefined;
  return isDictionaryBatch(batch) ? [batch.dictionary] : (children ?? []).flatMap(dictionariesIn);
}

/** A dictionary's values. Timestamps are the counts that are stored, as Flechette would round nanoseconds. */
function entriesOf(dictionary: Column<unknown>): unknown[] {
  if (dictionary.type.typeId !== Type.Timestamp) return [...dictionary];
  return dictionary.data.flatMap((batch) =>
    Array.from(batch, (value, i) => (value === null ? null : batch.values[i])),
  );
}

/** Equal lists and structures are different objects, so they are compared as text. */
const identityOf = (value: unknown): unknown => (typeof value === "object" ? levelName(value) : value);

/**
 * Gives a column one dictionary, in one piece, for all its batches. Flechette writes only the first batch's, and
 * Polars reads none that comes in pieces.
 */
function withOneDictionary(column: Column<unknown>, name: string): Column<unknown> {
  const [first, ...later] = column.data.map(dictionariesIn);
  const inPieces = column.data.some((batch) => isDictionaryBatch(batch) && batch.dictionary.data.length > 1);
  if (!inPieces && later.every((own) => own.every((each, k) => each === first[k]))) return column;
  if (column.type.typeId !== Type.Dictionary) {
    const details = `${quote(name)} has a nested dictionary that changes between batches, which cannot be written to Arrow. Write another format.`;
    throw refusal("unsupported-column", details);
  }
  const batches = column.data.filter(isDictionaryBatch);
  const entries = new Map(
    [...new Set(batches.map((batch) => batch.dictionary))].map((each) => [each, entriesOf(each)]),
  );
  const levels = new Map([...entries.values()].flat().map((level) => [identityOf(level), level]));
  const keys = new Map([...levels.keys()].map((identity, key) => [identity, key]));
  const { indices, ordered, dictionary: valueType } = column.type;
  const type = dictionary(valueType, levels.size < 2 ** (indices.bitWidth - 1) ? indices : int32(), ordered);
  const storedType = valueType.typeId === Type.Timestamp ? int64() : valueType;
  const all = columnOf(columnFromArray([...levels.values()], storedType, AS_STORED).data, valueType);
  const keysOf = (batch: DictionaryBatch): unknown[] => {
    const own = entries.get(batch.dictionary) ?? [];
    return Array.from(batch, (value, i) =>
      value === null ? null : keys.get(identityOf(own[Number(batch.values[i])])),
    );
  };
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
export function rewrite(
  table: Table,
  added: readonly AddedColumn[],
  layout: MessageSummary["layout"],
): Uint8Array {
  const own = table.children.map((column, k) => withOneDictionary(column, table.schema.fields[k].name));
  const lengths = own.at(0)?.data.map(({ length }) => length) ?? [];
  const fields = table.schema.fields.map((each, k) => ({ ...each, type: own[k].type }));
  const columns = withAdded(own, added, ({ values }) => doubles(values, lengths));
  return encode(schemaWithAdded({ ...table.schema, fields }, added), columns, layout, table.batchMetadata);
}
