// AssemblyScript: the loops of `src/kernels/loops/vectors.ts`, on 16 bytes at a time.
import type { ByteArray, Int, Ints } from "./types.js";

export function largestByte(count: Int, bytes: ByteArray, soFar: Int): Int {
  let lanes = i8x16.splat(0);
  let i = 0;
  for (; i + 16 <= count; i += 16) lanes = i8x16.max_u(lanes, v128.load(changetype<usize>(bytes) + i));
  let largest = soFar;
  for (let lane = 0; lane < 16; lane++)
    largest = max<Int>(largest, i8x16.extract_lane_u(i8x16.swizzle(lanes, i8x16.splat(lane as i8)), 0));
  for (; i < count; i++) largest = max<Int>(largest, bytes[i]);
  return largest;
}

function extendFour(keys: usize, sizes: v128, codes: v128): void {
  v128.store(keys, i32x4.add(i32x4.mul(v128.load(keys), sizes), codes));
}

// These two may write up to 15 keys past `count`. A slot of the loops' memory holds a multiple of 16, so it has room.

export function extendKeys(count: Int, keys: Ints, size: Int, codes: Ints): void {
  const sizes = i32x4.splat(size);
  for (let at = 0; at < 4 * count; at += 16)
    extendFour(changetype<usize>(keys) + at, sizes, v128.load(changetype<usize>(codes) + at));
}

export function extendKeysByBytes(count: Int, keys: Ints, size: Int, codes: ByteArray): void {
  const sizes = i32x4.splat(size);
  const end = changetype<usize>(codes) + count;
  for (let from = changetype<usize>(codes), to = changetype<usize>(keys); from < end; from += 16, to += 64) {
    const low = v128.load8x8_u(from);
    const high = v128.load8x8_u(from, 8);
    extendFour(to, sizes, i32x4.extend_low_i16x8_u(low));
    extendFour(to + 16, sizes, i32x4.extend_high_i16x8_u(low));
    extendFour(to + 32, sizes, i32x4.extend_low_i16x8_u(high));
    extendFour(to + 48, sizes, i32x4.extend_high_i16x8_u(high));
  }
}
