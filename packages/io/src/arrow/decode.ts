import {
  CompressionType,
  type Table,
  getCompressionCodec,
  setCompressionCodec,
  tableFromIPC,
} from "@uwdata/flechette";
import { checkUnpackedSize, damaged, parsing } from "../binary/damage.js";
import { unzstd } from "../binary/zstd.js";
import { type MessageSummary, checkMessages } from "./check-messages.js";
import { checkingDictionaries } from "./check-offsets.js";
import { unpackLz4Frame } from "./lz4-frame.js";

/** What messages call the format. */
export const ARROW = "Arrow";

/** Values are left as they are stored, so that writing them back loses nothing. */
export const AS_STORED = { useBigInt: true, useDecimalInt: true } as const;

const UNPACKERS = [
  [CompressionType.LZ4_FRAME, unpackLz4Frame],
  [CompressionType.ZSTD, unzstd],
] as const;

/** Flechette's codecs are global, so any that the program set itself are put back afterwards. */
function withCodecs<T>(step: () => T): T {
  const earlier = UNPACKERS.map(([type]) => getCompressionCodec(type));
  // Bytes that packing does not shorten are stored as they are, so this encoder writes sound files.
  for (const [type, decode] of UNPACKERS) setCompressionCodec(type, { decode, encode: (bytes) => bytes });
  try {
    return step();
  } finally {
    UNPACKERS.forEach(([type], k) => {
      if (earlier[k]) setCompressionCodec(type, earlier[k]);
    });
  }
}

/** Decodes an Arrow file or stream, whose bytes must start at a multiple of eight in their buffer. */
export function decode(bytes: Uint8Array): MessageSummary & { readonly table: Table } {
  const survey = parsing(ARROW, () => checkMessages(bytes));
  checkUnpackedSize(survey.unpackedBytes);
  const read = (): Table => checkingDictionaries(() => tableFromIPC(survey.messages, AS_STORED));
  const table = parsing(ARROW, () => withCodecs(read));
  if (table.children.some(({ length }) => length !== table.numRows))
    throw damaged(ARROW, "its columns differ in length");
  return { ...survey, table };
}
