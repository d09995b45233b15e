// A .zsav holds its bytecode in zlib blocks, between a header and a trailer that lists them.
import { ByteReader } from "../binary/byte-reader.js";
import { ByteWriter } from "../binary/byte-writer.js";
import { asDamage, checkUnpackedSize, damaged } from "../binary/damage.js";
import { deflate, inflate } from "../binary/deflate.js";
import type { Chunks } from "../format.js";
import { joinBytes } from "../source.js";
import type { CaseData } from "./cases.js";
import { SPSS } from "./layout.js";
import type { Records } from "./records.js";

/** The size of the header, of the start of the trailer, and of each entry in it. */
const ENTRY_BYTES = 24;
const BLOCK_BYTES = 0x3ff000;

interface ZlibBlock {
  readonly packed: Uint8Array;
  readonly size: number;
}

function listBlocks(bytes: Uint8Array, dataStart: number, littleEndian: boolean): ZlibBlock[] {
  const body = new ByteReader(bytes, littleEndian);
  const trailer = new ByteReader(bytes, littleEndian);
  body.skip(dataStart + 8);
  const trailerStart = body.int64();
  body.skip(8);
  trailer.skip(trailerStart);
  trailer.skip(ENTRY_BYTES - 4);
  const blocks: ZlibBlock[] = [];
  for (let count = trailer.int32(); count > 0; count--) {
    trailer.skip(16);
    blocks.push({ size: trailer.uint32(), packed: body.bytes(trailer.uint32()) });
  }
  if (body.at !== trailerStart) throw new RangeError("the blocks do not reach the trailer");
  return blocks;
}

/** The bytecode of a .zsav, whose size is checked before any of it is unpacked. */
export function zlibData(bytes: Uint8Array, dataStart: number, { littleEndian }: Records): CaseData {
  let blocks: ZlibBlock[];
  try {
    blocks = listBlocks(bytes, dataStart, littleEndian);
  } catch {
    throw damaged(SPSS, "the list of compressed blocks at its end is missing or not valid");
  }
  const size = blocks.reduce((sum, block) => sum + block.size, 0);
  checkUnpackedSize(size);
  return {
    size,
    async *chunks() {
      try {
        for (const block of blocks) yield* inflate(block.packed, "deflate", block.size);
      } catch (error) {
        throw asDamage(SPSS, error);
      }
    },
  };
}

async function packBlocks(bytecode: Chunks): Promise<ZlibBlock[]> {
  const blocks: ZlibBlock[] = [];
  let waiting: Uint8Array[] = [];
  let size = 0;
  const pack = async (): Promise<void> => {
    blocks.push({ size, packed: joinBytes(await deflate(waiting, "deflate")) });
    [waiting, size] = [[], 0];
  };
  for await (let chunk of bytecode) {
    while (chunk.length > 0) {
      const piece = chunk.subarray(0, BLOCK_BYTES - size);
      chunk = chunk.subarray(piece.length);
      waiting.push(piece);
      size += piece.length;
      if (size === BLOCK_BYTES) await pack();
    }
  }
  if (size > 0) await pack();
  return blocks;
}

/** What follows the records of a .zsav, which take `dataStart` bytes. */
export async function zlibChunks(
  bytecode: Chunks,
  dataStart: number,
  records: Records,
): Promise<Uint8Array[]> {
  const blocks = await packBlocks(bytecode);
  const trailer = new ByteWriter(records.littleEndian)
    .int64(-records.bias, 0)
    .int32(BLOCK_BYTES, blocks.length);
  let at = dataStart + ENTRY_BYTES;
  blocks.forEach(({ size, packed }, k) => {
    trailer.int64(dataStart + k * BLOCK_BYTES, at).int32(size, packed.length);
    at += packed.length;
  });
  const header = new ByteWriter(records.littleEndian).int64(dataStart, at, trailer.done().length);
  return [header.done(), ...blocks.map(({ packed }) => packed), trailer.done()];
}
