import { Decompress } from "fzstd";
import { WRONG_SIZE } from "./damage.js";

/** Unpacks Zstandard frames. It throws as soon as they prove not to make `size` bytes. */
export function unzstd(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  new Decompress((piece) => {
    if (filled + piece.length > size) throw new Error(WRONG_SIZE);
    bytes.set(piece, filled);
    filled += piece.length;
  }).push(packed, true);
  if (filled < size) throw new Error(WRONG_SIZE);
  return bytes;
}
