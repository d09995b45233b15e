import type { Chunks } from "../format.js";

/** UTF-8 as text, piece by piece. */
export async function* textPieces(chunks: Chunks): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}
