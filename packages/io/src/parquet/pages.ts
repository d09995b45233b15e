import { refusal } from "@w/core/internal";
import { type ColumnMetaData, type CompressionCodec, type PageHeader, snappyUncompress } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { ByteReader, viewOf } from "../binary/byte-reader.js";
import { WRONG_SIZE, checkUnpackedSize } from "../binary/damage.js";
import { inflate } from "../binary/deflate.js";
import { joinBytes } from "../source.js";
import { readStruct } from "./thrift.js";

/** A page with its header. */
export interface ParquetPage {
  readonly header: PageHeader;
  readonly bytes: Uint8Array;
}

async function gunzip(packed: Uint8Array, size: number): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  for await (const piece of inflate(packed, "gzip", size)) pieces.push(piece);
  return joinBytes(pieces);
}

async function unpack(packed: Uint8Array, size: number, codec: CompressionCodec): Promise<Uint8Array> {
  if (codec === "UNCOMPRESSED" || packed.length === 0) return packed;
  if (codec === "GZIP") return gunzip(packed, size);
  if (codec === "ZSTD") return (await import("../binary/zstd.js")).unzstd(packed, size);
  if (codec === "SNAPPY") {
    const bytes = new Uint8Array(size);
    snappyUncompress(packed, bytes);
    return bytes;
  }
  const other = (await import("hyparquet-compressors")).compressors[codec];
  if (other) return other(packed, size);
  throw refusal(
    "unknown-format",
    "This Parquet file's compression is not read. Save it with snappy, gzip or zstd.",
  );
}

/** How many values, missing ones too, a page of data holds. */
export function valuesIn(header: PageHeader): number {
  return (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
}

function listPages(file: Uint8Array, chunk: ColumnMetaData): ParquetPage[] {
  const reader = new ByteReader(file);
  // Some writers leave 0 for a dictionary that is absent.
  reader.skip(Number(chunk.dictionary_page_offset || chunk.data_page_offset));
  const view = viewOf(file);
  const pages: ParquetPage[] = [];
  for (let left = Number(chunk.num_values); left !== 0;) {
    // Walking the header here first finds a false length before the library makes room for it.
    readStruct(file.subarray(reader.at));
    const cursor = { view, offset: reader.at };
    const header = parquetHeader(cursor);
    reader.skip(cursor.offset - reader.at);
    left -= valuesIn(header);
    // A value takes at least a bit in a dictionary.
    const entries = header.dictionary_page_header?.num_values ?? 0;
    const nulls = header.data_page_header_v2?.num_nulls ?? 0;
    if (!(
      left >= 0 &&
      nulls >= 0 &&
      valuesIn(header) >= nulls &&
      entries <= 8 * header.uncompressed_page_size
    )) {
      throw new RangeError("a page does not hold the values that it declares");
    }
    pages.push({ header, bytes: reader.bytes(header.compressed_page_size) });
  }
  return pages.filter(({ header }) => header.type !== "INDEX_PAGE");
}

/** The pages of one leaf in one group of rows, each as it would be in a file without compression. */
export async function* unpackedPages(file: Uint8Array, chunk: ColumnMetaData): AsyncGenerator<ParquetPage> {
  const pages = listPages(file, chunk);
  checkUnpackedSize(pages.reduce((sum, { header }) => sum + header.uncompressed_page_size, 0));
  checkUnpackedSize(Number(chunk.num_values) * Float64Array.BYTES_PER_ELEMENT);
  for (const { header, bytes } of pages) {
    // In the second version of a page, the levels that come before the values are never compressed.
    const second = header.data_page_header_v2;
    const levels = second ? second.repetition_levels_byte_length + second.definition_levels_byte_length : 0;
    const size = header.uncompressed_page_size;
    const values = await unpack(
      bytes.subarray(levels),
      size - levels,
      second?.is_compressed === false ? "UNCOMPRESSED" : chunk.codec,
    );
    if (levels + values.length !== size) throw new RangeError(WRONG_SIZE);
    yield {
      header: { ...header, compressed_page_size: size },
      bytes: levels > 0 ? joinBytes([bytes.subarray(0, levels), values]) : values,
    };
  }
}
