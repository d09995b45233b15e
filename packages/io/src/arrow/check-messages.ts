// Flechette believes the lengths that a file states. This walks the same FlatBuffers first, and checks each one.
import { refusal } from "@w/core/internal";
import { ByteReader, byteString, viewOf } from "../binary/byte-reader.js";
import { FlatTable } from "./flat-table.js";
import {
  MESSAGE,
  type ArrowMessage,
  dictionariesFirst,
  innermostFirst,
  schemaMessage,
} from "./message-order.js";

const FILE_MAGIC = "ARROW1";
const CONTINUATION = -1;
const BIG_ENDIAN = 1;
const [NULL, UNION, RUNS] = [1, 14, 22];
const DEEPEST_NESTING = 64;
/** The room between the last message and the footer: an end mark, aligned to at most 64 bytes. */
const MOST_PADDING = 72;

/** What a sound file's messages say of it. */
export interface MessageSummary {
  readonly layout: "file" | "stream";
  readonly unpackedBytes: number;
  /** Whether it closes with a footer or an end mark, without which a cut may go unseen. */
  readonly closed: boolean;
  /** Its messages as a stream, in which each dictionary comes before its use. */
  readonly messages: Uint8Array[];
}

/** What has been found so far. */
interface MessageTotals {
  unpackedBytes: number;
  /** Whether a column is of nulls or of runs, whose rows take no room. Any other takes at least a bit for each. */
  roomless: boolean;
  /** For each dictionary's number, how deeply its column is nested. */
  readonly depths: Map<number, number>;
}

interface Contents {
  readonly messages: readonly ArrowMessage[];
  readonly closed: boolean;
}

function checkSchema(schema: FlatTable | undefined, bytes: number, tally: MessageTotals): void {
  if (schema?.uint8(0) === BIG_ENDIAN)
    throw refusal("unknown-format", "This Arrow file is big-endian, which is not read. Save it as Parquet.");
  let room = bytes;
  const checkField = (field: FlatTable, depth: number): void => {
    if (depth > DEEPEST_NESTING || --room < 0) throw new RangeError("its columns are nested without end");
    const type = field.uint8(2);
    if (type === UNION) field.table(3)?.structs(1, 4);
    tally.roomless ||= type === NULL || type === RUNS;
    const id = field.table(4)?.int64(0);
    if (id !== undefined) tally.depths.set(id, Math.max(depth, tally.depths.get(id) ?? 0));
    field.tables(6);
    for (const child of field.tables(5)) checkField(child, depth + 1);
  };
  schema?.tables(2);
  for (const field of schema?.tables(1) ?? []) checkField(field, 0);
}

function checkBatch(batch: FlatTable | undefined, body: Uint8Array, tally: MessageTotals): void {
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

/** Checks the next message. Returns `undefined` if it is the end mark. */
function checkMessage(reader: ByteReader, tally: MessageTotals): ArrowMessage | undefined {
  const start = reader.at;
  let length = reader.int32();
  if (length === CONTINUATION) length = reader.int32();
  if (length === 0) return undefined;
  const message = new FlatTable(viewOf(reader.bytes(length)), 0);
  const [type, header] = [message.uint8(1), message.table(2)];
  const body = reader.bytes(message.int64(3));
  message.tables(4);
  if (type === MESSAGE.rows) checkBatch(header, body, tally);
  else if (type === MESSAGE.dictionary) checkBatch(header?.table(1), body, tally);
  else if (type === MESSAGE.schema) checkSchema(header, length, tally);
  else throw new RangeError("a message is of no known type");
  const size = reader.at - start;
  reader.at = start;
  const bytes = reader.bytes(size);
  if (type !== MESSAGE.dictionary || !header) return { bytes };
  return { bytes, dictionary: { id: header.int64(0), isDelta: header.uint8(2) !== 0 } };
}

function checkFile(bytes: Uint8Array, tally: MessageTotals): Contents {
  const end = bytes.length - FILE_MAGIC.length;
  if (byteString(bytes.subarray(end)) !== FILE_MAGIC || end < 12)
    throw new RangeError("its footer is missing");
  const reader = new ByteReader(bytes);
  const length = viewOf(bytes).getInt32(end - 4, true);
  const footerStart = end - 4 - length;
  reader.skip(footerStart);
  const footerBytes = reader.bytes(length);
  const footer = new FlatTable(viewOf(footerBytes), 0);
  const schema = footer.table(1);
  if (!schema) throw new RangeError("its footer does not list its columns");
  checkSchema(schema, length, tally);
  footer.tables(4);
  let last = 0;
  const messageAt = (block: ByteReader): ArrowMessage => {
    reader.at = 0;
    reader.skip(block.int64());
    const message = checkMessage(reader, tally);
    if (!message) throw new RangeError("a batch of rows is missing");
    last = Math.max(last, reader.at);
    return message;
  };
  const batches = dictionariesFirst(
    footer.structs(2, 24).map(messageAt),
    footer.structs(3, 24).map(messageAt),
  );
  // In a file of no rows only the schema comes first, and some writers do not frame that as a message.
  if (last > 0 && footerStart - last > MOST_PADDING)
    throw new RangeError("its footer does not list all its rows");
  return { messages: [schemaMessage(footerBytes, schema.at, footer.uint8(0)), ...batches], closed: true };
}

function checkStream(bytes: Uint8Array, tally: MessageTotals): Contents {
  const reader = new ByteReader(bytes);
  const messages: ArrowMessage[] = [];
  for (let message; (message = checkMessage(reader, tally));) {
    messages.push(message);
    if (reader.left === 0) return { messages, closed: false };
  }
  if (reader.bytes(reader.left).some(Boolean)) throw new RangeError("more data follows its end mark");
  return { messages, closed: true };
}

/** Checks an Arrow file or stream, and throws a `RangeError` where a length or an offset cannot be right. */
export function checkMessages(bytes: Uint8Array): MessageSummary {
  const tally = { unpackedBytes: 0, roomless: false, depths: new Map<number, number>() };
  const isFile = byteString(bytes.subarray(0, FILE_MAGIC.length)) === FILE_MAGIC;
  const { messages, closed } = (isFile ? checkFile : checkStream)(bytes, tally);
  return {
    layout: isFile ? "file" : "stream",
    unpackedBytes: tally.unpackedBytes,
    closed,
    messages: innermostFirst(messages, tally.depths).map((message) => message.bytes),
  };
}
