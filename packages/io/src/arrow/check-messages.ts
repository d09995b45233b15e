// Flechette believes the lengths that a file states. This walks the same FlatBuffers first, and checks each one.
import { ByteReader, byteString, viewOf } from "../binary/byte-reader.js";
import { FlatTable } from "./flat-table.js";

const FILE_MAGIC = "ARROW1";
const CONTINUATION = -1;
const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const [NULL, UNION, RUNS] = [1, 14, 22];
const DEEPEST_NESTING = 64;
/** The room between the last message and the footer: an end mark, aligned to at most 64 bytes. */
const MOST_PADDING = 72;

/** What a sound file's messages say of it. */
export interface Survey {
  readonly layout: "file" | "stream";
  readonly unpackedBytes: number;
  /** Whether it closes with a footer or an end mark, without which a cut may go unseen. */
  readonly closed: boolean;
}

/** What has been found so far. */
interface Tally {
  unpackedBytes: number;
  /** Whether a column is of nulls or of runs, whose rows take no room. Any other takes at least a bit for each. */
  roomless: boolean;
}

function checkSchema(schema: FlatTable | undefined, bytes: number, tally: Tally): void {
  let room = bytes;
  const checkField = (field: FlatTable, depth: number): void => {
    if (depth > DEEPEST_NESTING || --room < 0) throw new RangeError("its columns are nested without end");
    const type = field.uint8(2);
    if (type === UNION) field.table(3)?.structs(1, 4);
    tally.roomless ||= type === NULL || type === RUNS;
    field.tables(6);
    for (const child of field.tables(5)) checkField(child, depth + 1);
  };
  schema?.tables(2);
  for (const field of schema?.tables(1) ?? []) checkField(field, 0);
}

function checkBatch(batch: FlatTable | undefined, body: Uint8Array, tally: Tally): void {
  if (!batch) throw new RangeError("a batch of rows is missing");
  batch.structs(4, 8);
  const packed = batch.table(3) !== undefined;
  let size = 0;
  for (const buffer of batch.structs(2, 16)) {
    const reader = new ByteReader(body);
    reader.skip(buffer.int64());
    const bytes = reader.bytes(buffer.int64());
    if (packed && bytes.length > 0) size += Math.max(new ByteReader(bytes).int64(), 0);
  }
  const most = tally.roomless ? Infinity : 8 * (size + body.length);
  const lengths = batch.structs(1, 16).map((node) => node.int64());
  const rows = batch.int64(0);
  if ((lengths.at(0) ?? rows) !== rows || lengths.some((length) => length < 0 || length > most)) {
    throw new RangeError("a column does not hold the rows that it declares");
  }
  tally.unpackedBytes += size;
}

/** Checks the next message. Returns `false` if it is the end mark. */
function checkMessage(reader: ByteReader, tally: Tally): boolean {
  let length = reader.int32();
  if (length === CONTINUATION) length = reader.int32();
  if (length === 0) return false;
  const message = new FlatTable(viewOf(reader.bytes(length)), 0);
  const [type, header] = [message.uint8(1), message.table(2)];
  const body = reader.bytes(message.int64(3));
  message.tables(4);
  if (type === RECORD_BATCH) checkBatch(header, body, tally);
  else if (type === DICTIONARY_BATCH) checkBatch(header?.table(1), body, tally);
  else if (type === SCHEMA) checkSchema(header, length, tally);
  else throw new RangeError("a message is of no known type");
  return true;
}

function checkFile(bytes: Uint8Array, tally: Tally): void {
  const end = bytes.length - FILE_MAGIC.length;
  if (byteString(bytes.subarray(end)) !== FILE_MAGIC || end < 12)
    throw new RangeError("its footer is missing");
  const reader = new ByteReader(bytes);
  const length = viewOf(bytes).getInt32(end - 4, true);
  const footerStart = end - 4 - length;
  reader.skip(footerStart);
  const footer = new FlatTable(viewOf(reader.bytes(length)), 0);
  checkSchema(footer.table(1), length, tally);
  footer.tables(4);
  let last = 0;
  for (const block of [...footer.structs(2, 24), ...footer.structs(3, 24)]) {
    reader.at = 0;
    reader.skip(block.int64());
    checkMessage(reader, tally);
    last = Math.max(last, reader.at);
  }
  // In a file of no rows only the schema comes first, and some writers do not frame that as a message.
  if (last > 0 && footerStart - last > MOST_PADDING)
    throw new RangeError("its footer does not list all its rows");
}

/** Returns whether the stream has an end mark. */
function checkStream(bytes: Uint8Array, tally: Tally): boolean {
  const reader = new ByteReader(bytes);
  while (checkMessage(reader, tally)) if (reader.left === 0) return false;
  if (reader.bytes(reader.left).some(Boolean)) throw new RangeError("more data follows its end mark");
  return true;
}

/** Checks an Arrow file or stream, and throws a `RangeError` where a length or an offset cannot be right. */
export function checkMessages(bytes: Uint8Array): Survey {
  const tally = { unpackedBytes: 0, roomless: false };
  const isFile = byteString(bytes.subarray(0, FILE_MAGIC.length)) === FILE_MAGIC;
  if (isFile) checkFile(bytes, tally);
  const closed = isFile || checkStream(bytes, tally);
  return { layout: isFile ? "file" : "stream", unpackedBytes: tally.unpackedBytes, closed };
}
