/** A file's contents, which can be read more than once, and so need not fit in memory. */
export interface Source {
  /** The file's name. Messages show it, and its extension helps to tell the format. */
  readonly name: string;
  /** The length in bytes. */
  readonly size: number;
  /**
   * The bytes from the start, in pieces of any size. The reader does not change them. If `fleeting`, it is
   * done with each piece when it asks for the next, so their memory may be used again.
   */
  chunks(use?: { readonly fleeting: boolean }): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** For a pass that keeps no piece. Fresh memory for each would cost more than reading it. */
export const FLEETING = { fleeting: true } as const;

/** The size of the pieces in which files are read and written. */
export const CHUNK_BYTES: number = 2 ** 19;

/** Bytes in memory as a source. */
export function sourceOfBytes(bytes: Uint8Array, name: string): Source {
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** The pieces end to end. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}

/** A copy of all of a source, or of its first `most` bytes, that has its `ArrayBuffer` to itself. */
export async function readBytes(source: Source, most: number = Infinity): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = [];
  let left = most;
  for await (const chunk of source.chunks()) {
    pieces.push(chunk.subarray(0, left));
    left -= chunk.length;
    if (left <= 0) break;
  }
  return joinBytes(pieces);
}
