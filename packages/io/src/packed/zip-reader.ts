// Reads a zip archive, such as a workbook. Its parts stay packed, so that those that are not changed are copied as they are.
import { refusal } from "@w/core/internal";
import { ByteReader, viewOf } from "../binary/byte-reader.js";
import { checkUnpackedSize } from "../binary/damage.js";
import { inflate } from "../binary/deflate.js";
import { sourceOfBytes } from "../source.js";
import { crc32 } from "./crc32.js";

/** A file in an archive. */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  /** The size once unpacked. */
  readonly size: number;
  readonly packed: Uint8Array;
}

export const SIGNATURE = {
  local: 0x04034b50,
  listed: 0x02014b50,
  end: 0x06054b50,
  locator64: 0x07064b50,
} as const;
export const DEFLATED = 8;
const STORED = 0;
/** In a 32-bit field, it says that the number is in a 64-bit one elsewhere. */
export const ELSEWHERE = 0xffffffff;
const [END_BYTES, LOCATOR_BYTES, LONGEST_COMMENT] = [22, 20, 0xffff];
const [SIZES_64, ENCRYPTED] = [1, 1];

function readerAt(bytes: Uint8Array, at: number): ByteReader {
  const reader = new ByteReader(bytes);
  reader.skip(at);
  return reader;
}

function findList(bytes: Uint8Array): { start: number; count: number } {
  const view = viewOf(bytes);
  const earliest = Math.max(0, bytes.length - END_BYTES - LONGEST_COMMENT);
  let end = bytes.length - END_BYTES;
  while (end >= earliest && view.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < earliest) throw new RangeError("the list of parts at its end is missing");
  if (end < LOCATOR_BYTES || view.getUint32(end - LOCATOR_BYTES, true) !== SIGNATURE.locator64) {
    return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
  }
  const end64 = readerAt(bytes, end - LOCATOR_BYTES + 8).int64();
  return { count: readerAt(bytes, end64 + 32).int64(), start: readerAt(bytes, end64 + 48).int64() };
}

/** Sizes and offsets, with those too large for their fields read from the entry's extra data. */
function widened(numbers: readonly number[], extra: Uint8Array): number[] {
  if (!numbers.includes(ELSEWHERE)) return [...numbers];
  const reader = new ByteReader(extra);
  while (reader.uint16() !== SIZES_64) reader.skip(reader.uint16());
  reader.skip(2);
  return numbers.map((number) => (number === ELSEWHERE ? reader.int64() : number));
}

function readEntry(list: ByteReader, bytes: Uint8Array): ZipEntry {
  if (list.uint32() !== SIGNATURE.listed) throw new RangeError("its list of parts is not valid");
  list.skip(4);
  const [flags, method] = [list.uint16(), list.uint16()];
  if (flags & ENCRYPTED)
    throw refusal("unknown-format", "This file is protected by a password. Save a copy without one.");
  list.skip(4);
  const [crc, packedSize, plainSize] = [list.uint32(), list.uint32(), list.uint32()];
  const [nameLength, extraLength, commentLength] = [list.uint16(), list.uint16(), list.uint16()];
  list.skip(8);
  const offset = list.uint32();
  const name = new TextDecoder().decode(list.bytes(nameLength));
  const [size, length, start] = widened([plainSize, packedSize, offset], list.bytes(extraLength));
  list.skip(commentLength);

  const local = readerAt(bytes, start);
  if (local.uint32() !== SIGNATURE.local || size < 0)
    throw new RangeError("a part is not where its list says");
  local.skip(22);
  local.skip(local.uint16() + local.uint16());
  return { name, method, crc, size, packed: local.bytes(length) };
}

/** The entries of an archive, whose size is checked before any of it is unpacked. */
export function readZip(bytes: Uint8Array): ZipEntry[] {
  const { start, count } = findList(bytes);
  const list = readerAt(bytes, start);
  const entries: ZipEntry[] = [];
  while (entries.length < count) entries.push(readEntry(list, bytes));
  checkUnpackedSize(entries.reduce((sum, { size }) => sum + size, 0));
  return entries;
}

/** An entry's bytes, piece by piece. After the last it throws if their checksum is wrong. */
export async function* unzip({ method, packed, size, crc }: ZipEntry): AsyncGenerator<Uint8Array> {
  if (method !== STORED && method !== DEFLATED) throw new RangeError("a part is packed in no known way");
  let found = 0;
  for await (const piece of method === STORED
    ? sourceOfBytes(packed, "").chunks()
    : inflate(packed, "deflate-raw", size)) {
    found = crc32(piece, found);
    yield piece;
  }
  if (found !== crc) throw new RangeError("a part does not match its checksum");
}
