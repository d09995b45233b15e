import type { Chunks } from "../format.js";
import { WRONG_SIZE } from "./damage.js";

/** `"deflate"` has zlib's header and checksum; `"deflate-raw"`, as in a zip archive, has neither. */
type Framing = "deflate" | "deflate-raw" | "gzip";

// Deflate expands at most 1,032 times, so one slice unpacks to at most 17 MB before its size is checked.
const SLICE_BYTES = 2 ** 14;

/** Passes bytes through a packer or an unpacker. A failure of the input is thrown as it is. */
export async function* through(transform: CompressionStream, input: Chunks): AsyncGenerator<Uint8Array> {
  const writer = transform.writable.getWriter();
  const reader: ReadableStreamDefaultReader<Uint8Array> = transform.readable.getReader();
  const feed = async (): Promise<void> => {
    for await (const piece of input) await writer.write(piece);
    await writer.close();
  };
  let failure: { readonly error: unknown } | undefined;
  const feeding = feed().catch(async (error: unknown) => {
    failure = { error };
    await writer.abort(error).catch(() => undefined);
  });
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    await feeding;
    if (failure) throw failure.error;
  } catch (error) {
    throw failure ? failure.error : error;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield bytes.subarray(at, at + SLICE_BYTES);
}

/** Unpacks bytes piece by piece. It throws as soon as they prove not to make `size` bytes. */
export async function* inflate(
  packed: Uint8Array,
  framing: Framing,
  size: number,
): AsyncGenerator<Uint8Array> {
  let left = size;
  try {
    for await (const piece of through(new DecompressionStream(framing), slices(packed))) {
      left -= piece.length;
      if (left < 0) break;
      yield piece;
    }
  } catch (cause) {
    throw new Error("its compressed data cannot be unpacked", { cause });
  }
  if (left !== 0) throw new Error(WRONG_SIZE);
}

/** Packs bytes. The input is read as it is needed, and only the packed pieces are held. */
export async function deflate(input: Chunks, framing: Framing): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  for await (const piece of through(new CompressionStream(framing), input)) pieces.push(piece);
  return pieces;
}
