import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { quote } from "@w/core/internal";
import { CHUNK_BYTES, type Source, joinBytes, sourceOfBytes } from "../source.js";
import { explained } from "./system-error.js";

const MOST_IN_MEMORY = 64 * 2 ** 20;

/** Opens a file and removes its name at once, so that nothing is left however the process ends. */
function namelessFile(): number {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "weigh-"));
  const descriptor = fs.openSync(path.join(folder, "input"), "wx+", 0o600);
  fs.rmSync(folder, { recursive: true });
  return descriptor;
}

/** Keeps all of a stream so that it can be read again: in memory, or on disk if it is large. */
export async function spool(stream: AsyncIterable<Uint8Array>): Promise<Omit<Source, "name">> {
  const held: Uint8Array[] = [];
  let size = 0;
  let descriptor: number | undefined;
  for await (const chunk of stream) {
    held.push(chunk);
    size += chunk.length;
    if (size <= MOST_IN_MEMORY) continue;
    try {
      descriptor ??= namelessFile();
      for (const piece of held.splice(0)) fs.writeFileSync(descriptor, piece);
    } catch (error) {
      throw explained(error, `Cannot keep the piped data in ${quote(os.tmpdir())}`);
    }
  }
  if (descriptor === undefined) {
    const source = sourceOfBytes(joinBytes(held), "");
    return { size, chunks: () => source.chunks() };
  }
  const file = descriptor;
  return {
    size,
    *chunks() {
      for (let at = 0; at < size; at += CHUNK_BYTES) {
        const piece = new Uint8Array(Math.min(CHUNK_BYTES, size - at));
        fs.readSync(file, piece, 0, piece.length, at);
        yield piece;
      }
    },
  };
}
