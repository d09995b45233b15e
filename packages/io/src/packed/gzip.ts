import { WeightingError } from "@w/core";
import { damaged } from "../binary/damage.js";
import { slices, through } from "../binary/deflate.js";
import type { Chunks } from "../format.js";

/** Unpacks a stream as it comes. After the last piece it throws if the checksum is wrong. */
export async function* gunzip(packed: Chunks): AsyncGenerator<Uint8Array> {
  async function* sliced(): AsyncGenerator<Uint8Array> {
    for await (const piece of packed) yield* slices(piece);
  }
  try {
    yield* through(new DecompressionStream("gzip"), sliced());
  } catch (error) {
    throw error instanceof WeightingError ? error : damaged("gzip", "it cannot be unpacked to its end");
  }
}

/** Packs a stream. Each piece is copied, since the packer may hold it for longer than its maker allows. */
export function gzip(plain: Chunks): AsyncGenerator<Uint8Array> {
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const piece of plain) if (piece.length > 0) yield new Uint8Array(piece);
  }
  return through(new CompressionStream("gzip"), copies());
}
