import { refusal } from "@w/core/internal";
import { ByteWriter, utf8 } from "../binary/byte-writer.js";
import { deflate } from "../binary/deflate.js";
import { joinBytes } from "../source.js";
import { crc32 } from "./crc32.js";
import { DEFLATED, ELSEWHERE, SIGNATURE, type ZipEntry } from "./zip-reader.js";

const [VERSION, UTF8_NAMES] = [20, 0x800];
/** 1 January 1980, the earliest date, so that the same input gives the same bytes. */
const DATE = 0x21;
const PIECE_LENGTH = 2 ** 18;

/** Packs text as an entry. Short pieces are joined first, since each costs a turn of the event loop. */
export async function zipEntry(
  name: string,
  text: AsyncIterable<string> | Iterable<string>,
): Promise<ZipEntry> {
  let [crc, size] = [0, 0];
  const counted = (piece: string): Uint8Array => {
    const bytes = utf8(piece);
    crc = crc32(bytes, crc);
    size += bytes.length;
    if (size < ELSEWHERE) return bytes;
    throw refusal("limit", "The sheet would take more than 4 GB before packing. Write another format.");
  };
  async function* pieces(): AsyncGenerator<Uint8Array> {
    let waiting = "";
    for await (const piece of text) {
      waiting += piece;
      if (waiting.length < PIECE_LENGTH) continue;
      yield counted(waiting);
      waiting = "";
    }
    yield counted(waiting);
  }
  const packed = joinBytes(await deflate(pieces(), "deflate-raw"));
  return { name, method: DEFLATED, crc, size, packed };
}

/** An archive of entries. */
export function* writeZip(entries: readonly ZipEntry[]): Generator<Uint8Array> {
  const list = new ByteWriter();
  let offset = 0;
  for (const { name, method, crc, size, packed } of entries) {
    const nameBytes = utf8(name);
    const fields = new ByteWriter()
      .uint16(VERSION, UTF8_NAMES, method, 0, DATE)
      .int32(crc, packed.length, size);
    const common = fields.uint16(nameBytes.length, 0).done();
    const local = new ByteWriter().int32(SIGNATURE.local).bytes(common).bytes(nameBytes).done();
    list
      .int32(SIGNATURE.listed)
      .uint16(VERSION)
      .bytes(common)
      .uint16(0, 0, 0)
      .int32(0, offset)
      .bytes(nameBytes);
    offset += local.length + packed.length;
    yield* [local, packed];
  }
  const { length } = list.done();
  yield list
    .int32(SIGNATURE.end)
    .uint16(0, 0, entries.length, entries.length)
    .int32(length, offset)
    .uint16(0)
    .done();
}
