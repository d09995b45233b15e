// Tells packed files from others. The code that unpacks them is loaded only when one comes.
import { refusal } from "@w/core/internal";
import type { Chunks } from "../format.js";
import { type Source, joinBytes, readBytes } from "../source.js";
import type { Unpacked } from "./unpack.js";

const MARK_BYTES = 4;
/** Enough for a gzipped file in a zip that was gzipped on its way. */
const MOST_LAYERS = 3;

function packingOf(head: Uint8Array): "gzip" | "zip" | undefined {
  const start = String.fromCharCode(...head.subarray(0, MARK_BYTES));
  return start.startsWith("\x1f\x8b")
    ? "gzip"
    : ["PK\x03\x04", "PK\x05\x06"].includes(start)
      ? "zip"
      : undefined;
}

/** What a gzipped file holds, or the one data file in a zip. Any other file is returned as it is. */
export async function unpacked(source: Unpacked, layers: number = 0): Promise<Unpacked> {
  const packing = packingOf(await readBytes(source, MARK_BYTES));
  if (!packing) return source;
  const { fromGzip, fromZip } = await import("./unpack.js");
  const inner = await (packing === "zip" ? fromZip(source) : fromGzip(source));
  if (!inner) return source;
  if (layers === MOST_LAYERS)
    throw refusal("limit", `This file is packed more than ${MOST_LAYERS} times over. Unpack it first.`);
  return unpacked({ detected: source.detected, ...inner }, layers + 1);
}

async function held(stream: Chunks): Promise<Source> {
  const pieces: Uint8Array[] = [];
  for await (const piece of (await import("./unpack.js")).withinLimit(stream)) pieces.push(piece);
  return { name: "", size: pieces.reduce((size, { length }) => size + length, 0), chunks: () => pieces };
}

/** `unpacked` for a stream. Gzip is unpacked as it comes, but a zip lists its files at its end, so it is held whole. */
export async function* unpackedStream(stream: Chunks): AsyncGenerator<Uint8Array> {
  const rest = (async function* () {
    yield* stream;
  })();
  let head: Uint8Array = new Uint8Array();
  async function* all(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* rest;
  }
  try {
    while (head.length < MARK_BYTES) {
      const next = await rest.next();
      if (next.done) break;
      head = joinBytes([head, next.value]);
    }
    const packing = packingOf(head);
    if (packing === "gzip") yield* (await import("./gzip.js")).gunzip(all());
    else if (packing === "zip") yield* (await unpacked(await held(all()))).chunks();
    else yield* all();
  } finally {
    // It is not awaited, since the unpacker may be waiting for more of a stream that is still open.
    rest.return().catch(() => undefined);
  }
}
