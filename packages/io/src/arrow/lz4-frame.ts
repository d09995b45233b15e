// Feather files are packed in LZ4 frames by default, with blocks that may refer back to earlier ones.
import { ByteReader } from "../binary/byte-reader.js";
import { WRONG_SIZE } from "../binary/damage.js";

const MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_SIZE, HAS_BLOCK_CHECKSUMS] = [1, 8, 16];
const STORED = 2 ** 31;
const SHORTEST_MATCH = 4;

/** Unpacks a block's runs of literals and matches into `out` at `at`, and returns where they end. */
function unpackBlock(block: Uint8Array, out: Uint8Array, at: number): number {
  let i = 0;
  const runLength = (length: number): number => {
    for (let more = length === 15; more && i < block.length; more = block[i++] === 255) length += block[i];
    return length;
  };
  while (i < block.length) {
    const token = block[i++];
    const literals = runLength(token >> 4);
    if (i + literals > block.length || at + literals > out.length) throw new Error(WRONG_SIZE);
    for (const end = i + literals; i < end;) out[at++] = block[i++];
    if (i === block.length) break;
    const distance = block[i++] | (block[i++] << 8);
    const end = at + runLength(token & 15) + SHORTEST_MATCH;
    if (distance === 0 || distance > at || end > out.length) throw new Error(WRONG_SIZE);
    for (; at < end; at++) out[at] = out[at - distance];
  }
  return at;
}

/** Unpacks an LZ4 frame. It throws as soon as the frame proves not to make `size` bytes. */
export function unpackLz4Frame(packed: Uint8Array, size: number): Uint8Array {
  const reader = new ByteReader(packed);
  if (reader.uint32() !== MAGIC) throw new Error("its compressed data is not LZ4");
  const flags = reader.uint8();
  reader.skip(2 + (flags & HAS_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0));
  const out = new Uint8Array(size);
  let at = 0;
  for (let length = reader.uint32(); length !== 0; length = reader.uint32()) {
    const block = reader.bytes(length % STORED);
    if (length >= STORED) out.set(block, at);
    at = length >= STORED ? at + block.length : unpackBlock(block, out, at);
    if (flags & HAS_BLOCK_CHECKSUMS) reader.skip(4);
  }
  if (at !== size) throw new Error(WRONG_SIZE);
  return out;
}
