// Just enough of Thrift's compact protocol to change some fields of a footer and copy the rest byte for byte.
import { ByteReader } from "../binary/byte-reader.js";
import { ByteWriter } from "../binary/byte-writer.js";

const [STOP, TRUE, FALSE, BYTE, I16, I64, DOUBLE, BINARY, LIST, SET, STRUCT] = [
  0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 12,
];
const LONG_LIST = 15;

/** A value, still encoded. */
export interface Field {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** A structure's fields by their numbers. */
export type Struct = Map<number, Field>;

export function readVarint(reader: ByteReader): number {
  let value = 0;
  for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 0x80)
    value += ((byte = reader.uint8()) & 0x7f) * scale;
  return value;
}

function writeVarint(out: ByteWriter, value: number): ByteWriter {
  for (; value >= 0x80; value = Math.floor(value / 0x80)) out.uint8(0x80 | (value % 0x80));
  return out.uint8(value);
}

function readItems(reader: ByteReader): Uint8Array[] {
  const head = reader.uint8();
  const count = head >> 4 === LONG_LIST ? readVarint(reader) : head >> 4;
  // In a list, a truth value takes a byte of its own.
  const type = (head & 15) <= FALSE ? BYTE : head & 15;
  const items: Uint8Array[] = [];
  while (items.length < count) items.push(readValue(reader, type));
  return items;
}

function readFields(reader: ByteReader): Struct {
  const fields: Struct = new Map();
  for (let id = 0, head = reader.uint8(); head !== STOP; head = reader.uint8()) {
    id = head >> 4 ? id + (head >> 4) : readVarint(reader) / 2;
    fields.set(id, { type: head & 15, bytes: readValue(reader, head & 15) });
  }
  return fields;
}

function readValue(reader: ByteReader, type: number): Uint8Array {
  const start = reader.at;
  if (type === BYTE || type === DOUBLE) reader.skip(type === BYTE ? 1 : 8);
  else if (type >= I16 && type <= I64) readVarint(reader);
  else if (type === BINARY) reader.skip(readVarint(reader));
  else if (type === LIST || type === SET) readItems(reader);
  else if (type === STRUCT) readFields(reader);
  else if (type !== TRUE && type !== FALSE) throw new RangeError("a field is of no known type");
  const length = reader.at - start;
  reader.at = start;
  return reader.bytes(length);
}

export function readStruct(bytes: Uint8Array): Struct {
  return readFields(new ByteReader(bytes));
}

export function writeStruct(struct: Struct): Uint8Array {
  const out = new ByteWriter();
  let last = 0;
  for (const [id, { type, bytes }] of [...struct].sort(([a], [b]) => a - b)) {
    if (id > last && id - last <= 15) out.uint8(((id - last) << 4) | type);
    else writeVarint(out.uint8(type), 2 * id);
    out.bytes(bytes);
    last = id;
  }
  return out.uint8(STOP).done();
}

/** The encoded items of a list, of which an absent field has none. */
export function itemsOf(field: Field | undefined): Uint8Array[] {
  return field ? readItems(new ByteReader(field.bytes)) : [];
}

/** A list of encoded structures. */
export function listField(items: readonly Uint8Array[]): Field {
  const out = new ByteWriter().uint8((Math.min(items.length, LONG_LIST) << 4) | STRUCT);
  if (items.length >= LONG_LIST) writeVarint(out, items.length);
  for (const item of items) out.bytes(item);
  return { type: LIST, bytes: out.done() };
}

/** A count or a size, which is 0 if the field is absent. */
export function countIn(field: Field | undefined): number {
  return field ? Math.floor(readVarint(new ByteReader(field.bytes)) / 2) : 0;
}

/** Adds to a count or a size, if the structure has it. */
export function addTo(struct: Struct, id: number, amount: number): void {
  const field = struct.get(id);
  if (field)
    struct.set(id, {
      ...field,
      bytes: writeVarint(new ByteWriter(), 2 * Math.max(0, countIn(field) + amount)).done(),
    });
}
