// The library fills a run of equal values without asking whether the page has room for it, so one changed
// byte could have it fill the memory. This walks the runs first.
import type { SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { ByteReader } from "../binary/byte-reader.js";
import { type ParquetPage, valuesIn } from "./pages.js";
import { readVarint } from "./thrift.js";

/** Writers may pad the last run to a block of their own size. */
const MOST_PADDING = 2 ** 16;

/** Returns how many of `count` values the runs leave out. */
function checkHybrid(bytes: Uint8Array, width: number, count: number): number {
  const reader = new ByteReader(bytes);
  let left = count;
  while (left > 0 && reader.left > 0) {
    const header = readVarint(reader);
    const packed = header % 2 === 1;
    const length = Math.floor(header / 2) * (packed ? 8 : 1);
    left -= length;
    if (!(left >= -MOST_PADDING)) throw new RangeError("a run of values is longer than its page");
    reader.skip(Math.min(reader.left, Math.ceil(((packed ? length : 1) * width) / 8)));
  }
  return left;
}

/** Throws if a run of levels, of dictionary indexes or of truth values overruns its page. */
export function checkRuns({ header, bytes }: ParquetPage, path: SchemaTree[]): void {
  if (header.type === "DICTIONARY_PAGE") return;
  const { data_page_header: first, data_page_header_v2: second } = header;
  const encoding = (header.type === "DATA_PAGE" ? first : second)?.encoding;
  if (!encoding || (first && second)) throw new RangeError("a page is of no known kind");
  const reader = new ByteReader(bytes);
  const levels = [
    [getMaxRepetitionLevel(path), second?.repetition_levels_byte_length],
    [getMaxDefinitionLevel(path), second?.definition_levels_byte_length],
  ] as const;
  for (const [most, length] of levels) {
    const runs = reader.bytes(length ?? (most > 0 ? reader.uint32() : 0));
    if (most > 0 && checkHybrid(runs, 32 - Math.clz32(most), valuesIn(header)) > 0) {
      throw new RangeError("a page does not say which of its values are missing");
    }
  }
  if (reader.left === 0 || (encoding !== "RLE" && !encoding.endsWith("_DICTIONARY"))) return;
  const isTruth = path[path.length - 1].element.type === "BOOLEAN";
  if (isTruth) reader.skip(4);
  const width = isTruth ? 1 : reader.uint8();
  checkHybrid(reader.bytes(reader.left), width, valuesIn(header));
}
