// These are not compiled. WebAssembly has its own in `wasm/vectors.ts`, which take 16 bytes at a time.
import type { ByteArray, Int, Ints } from "./types.js";

/** The largest of some bytes and `soFar`. */
export function largestByte(count: Int, bytes: ByteArray, soFar: Int): Int {
  let largest = soFar;
  for (let i = 0; i < count; i++) largest = Math.max(largest, bytes[i]);
  return largest;
}

/** Adds the codes of one more factor, of `size` levels, to the keys. */
export function extendKeys(count: Int, keys: Ints, size: Int, codes: Ints): void {
  for (let i = 0; i < count; i++) keys[i] = Math.imul(keys[i], size) + codes[i];
}

/** `extendKeys`, for codes of one byte. WebAssembly needs a loop for each kind of array. */
export function extendKeysByBytes(count: Int, keys: Ints, size: Int, codes: ByteArray): void {
  for (let i = 0; i < count; i++) keys[i] = Math.imul(keys[i], size) + codes[i];
}
