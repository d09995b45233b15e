// Flechette believes the lengths that a file states. This walks the same FlatBuffers first, and checks each one.
import { ByteReader, byteString, viewOf } from "../binary/byte-reader.js";

export const FILE_MAGIC = "ARROW1";
const CONTINUATION = -1;
const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const UNION = 14;
const DEEPEST_NESTING = 64;

/** A FlatBuffers table. Fields are known by their position in its definition. */
class FlatTable {
  readonly #view: DataView;
  readonly #at: number;

  /** The table that the offset at `pointer` leads to. */
  constructor(view: DataView, pointer: number) {
    this.#view = view;
    this.#at = pointer + view.getUint32(pointer, true);
  }

  #place(field: number): number | undefined {
    const fields = this.#at - this.#view.getInt32(this.#at, true);
    const entry = 4 + 2 * field;
    const offset = entry < this.#view.getInt16(fields, true) ? this.#view.getInt16(fields + entry, true) : 0;
    return offset === 0 ? undefined : this.#at + offset;
  }

  uint8(field: number): number {
    const at = this.#place(field);
    return at === undefined ? 0 : this.#view.getUint8(at);
  }

  int64(field: number): number {
    const at = this.#place(field);
    return at === undefined ? 0 : Number(this.#view.getBigInt64(at, true));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#place(field);
    return at === undefined ? undefined : new FlatTable(this.#view, at);
  }

  /** Where each item of a list starts. */
  #items(field: number, stride: number): number[] {
    const at = this.#place(field);
    if (at === undefined) return [];
    const start = at + this.#view.getUint32(at, true) + 4;
    const length = this.#view.getUint32(start - 4, true);
    if (start + length * stride > this.#view.byteLength) throw new RangeError("a list runs past its message");
    return Array.from({ length }, (_, k) => start + k * stride);
  }

  tables(field: number): FlatTable[] {
    return this.#items(field, 4).map((at) => new FlatTable(this.#view, at));
  }

  /** A reader for each item of a list of fixed-size structures. */
  structs(field: number, stride: number): ByteReader[] {
    const { buffer, byteOffset } = this.#view;
    return this.#items(field, stride).map(
      (at) => new ByteReader(new Uint8Array(buffer, byteOffset + at, stride)),
    );
  }
}

function checkSchema(schema: FlatTable | undefined, bytes: number): void {
  let room = bytes;
  const checkField = (field: FlatTable, depth: number): void => {
    if (depth > DEEPEST_NESTING || --room < 0) throw new RangeError("its columns are nested without end");
    if (field.uint8(2) === UNION) field.table(3)?.structs(1, 4);
    field.tables(6);
    for (const child of field.tables(5)) checkField(child, depth + 1);
  };
  schema?.tables(2);
  for (const field of schema?.tables(1) ?? []) checkField(field, 0);
}

/** The size to which a batch unpacks, or 0 if it is not compressed. */
function checkBatch(batch: FlatTable | undefined, body: Uint8Array): number {
  if (!batch) throw new RangeError("a batch of rows is missing");
  batch.structs(4, 8);
  for (const node of batch.structs(1, 16)) if (node.int64() < 0) throw new RangeError("a length is negative");
  const packed = batch.table(3) !== undefined;
  let size = 0;
  for (const buffer of batch.structs(2, 16)) {
    const reader = new ByteReader(body);
    reader.skip(buffer.int64());
    const bytes = reader.bytes(buffer.int64());
    if (packed && bytes.length > 0) size += Math.max(new ByteReader(bytes).int64(), 0);
  }
  return size;
}

/** Checks the next message, and returns the size to which it unpacks, or `undefined` at the end mark. */
function checkMessage(reader: ByteReader): number | undefined {
  let length = reader.int32();
  if (length === CONTINUATION) length = reader.int32();
  if (length === 0) return undefined;
  const message = new FlatTable(viewOf(reader.bytes(length)), 0);
  const [type, header] = [message.uint8(1), message.table(2)];
  const body = reader.bytes(message.int64(3));
  message.tables(4);
  if (type === RECORD_BATCH) return checkBatch(header, body);
  if (type === DICTIONARY_BATCH) return checkBatch(header?.table(1), body);
  if (type !== SCHEMA) throw new RangeError("a message is of no known type");
  checkSchema(header, length);
  return 0;
}

/** What a sound file's messages say of it. */
export interface Survey {
  readonly layout: "file" | "stream";
  readonly unpackedBytes: number;
  /** Whether it closes with a footer or an end mark, without which a cut may go unseen. */
  readonly closed: boolean;
}

function checkFile(bytes: Uint8Array): Survey {
  const end = bytes.length - FILE_MAGIC.length;
  if (byteString(bytes.subarray(end)) !== FILE_MAGIC || end < 12)
    throw new RangeError("its footer is missing");
  const reader = new ByteReader(bytes);
  const length = viewOf(bytes).getInt32(end - 4, true);
  reader.skip(end - 4 - length);
  const footer = new FlatTable(viewOf(reader.bytes(length)), 0);
  checkSchema(footer.table(1), length);
  footer.tables(4);
  let unpackedBytes = 0;
  for (const block of [...footer.structs(2, 24), ...footer.structs(3, 24)]) {
    reader.at = 0;
    reader.skip(block.int64());
    unpackedBytes += checkMessage(reader) ?? 0;
  }
  return { layout: "file", unpackedBytes, closed: true };
}

/** Checks an Arrow file or stream, and throws a `RangeError` where a length or an offset cannot be right. */
export function checkMessages(bytes: Uint8Array): Survey {
  if (byteString(bytes.subarray(0, FILE_MAGIC.length)) === FILE_MAGIC) return checkFile(bytes);
  const reader = new ByteReader(bytes);
  let unpackedBytes = 0;
  do {
    const size = checkMessage(reader);
    if (size === undefined) {
      if (reader.bytes(reader.left).some(Boolean)) throw new RangeError("more data follows its end mark");
      return { layout: "stream", unpackedBytes, closed: true };
    }
    unpackedBytes += size;
  } while (reader.left > 0);
  return { layout: "stream", unpackedBytes, closed: false };
}
