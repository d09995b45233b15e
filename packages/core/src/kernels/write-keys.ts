import type { Factor } from "../codes.js";
import { extendKeys, extendKeysByBytes } from "./loops/index.js";
import { type Region, loopMemory } from "./memory.js";

/** Writes the key that `factors` make of each unit from `start` up to `end`. The units must fit the slot, and a key 31 bits. */
export function writeKeys(factors: readonly Factor[], start: number, end: number, slot: Region): void {
  const { compiled, codes: room } = loopMemory();
  const count = end - start;
  slot.ints.fill(0, 0, count);
  for (let v = 0; v < factors.length; v++) {
    const { codes, size } = factors[v];
    // A factor of one level adds nothing to a key.
    if (size === 1) continue;
    const run = count === codes.length ? codes : codes.subarray(start, end);
    if (run instanceof Uint8Array) {
      room.bytes.set(run);
      if (compiled) compiled.extendKeysByBytes(count, slot.address, size, room.address);
      else extendKeysByBytes(count, slot.ints, size, room.bytes);
    } else {
      room.ints.set(run);
      if (compiled) compiled.extendKeys(count, slot.address, size, room.address);
      else extendKeys(count, slot.ints, size, room.ints);
    }
  }
}
