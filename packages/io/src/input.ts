import { isRecord, quote, refusal } from "@w/core/internal";
import { CHUNK_BYTES, type Source, sourceOfBytes } from "./source.js";

/** The part of a `Blob` or `File` that is read. */
interface BlobLike {
  readonly name?: string;
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A file to read: its bytes, or a `File` or `Blob`, which need not fit in memory. */
export type Input = Uint8Array | ArrayBuffer | BlobLike;

export function sourceOf(input: Input): Source {
  if (ArrayBuffer.isView(input))
    return sourceOfBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), "");
  if (input instanceof ArrayBuffer) return sourceOfBytes(new Uint8Array(input), "");
  if (!isRecord(input) || !("slice" in input)) {
    const details = `Expected bytes, a File or a Blob, not ${quote(input)}. In Node, the "node" entry point reads paths.`;
    throw refusal("invalid-input", details);
  }
  return sourceOfBlob(input);
}

function sourceOfBlob(blob: BlobLike): Source {
  return {
    name: blob.name ?? "",
    size: blob.size,
    async *chunks() {
      for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
        yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
      }
    },
  };
}
