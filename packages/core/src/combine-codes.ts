import type { Codes, Factor } from "./codes.js";
import { SLOT_BYTES, loopMemory } from "./kernels/memory.js";
import { writeKeys } from "./kernels/write-keys.js";

/**
 * Writes each row's codes as one key, made by `key = key * size + code` for each factor in turn. Keys must fit 31 bits,
 * and the array.
 */
export function combineCodes<Keys extends Codes>(factors: readonly Factor[], keys: Keys): Keys {
  const [slot] = loopMemory().slots;
  for (let start = 0; start < keys.length; start += SLOT_BYTES / 4) {
    const end = Math.min(start + SLOT_BYTES / 4, keys.length);
    writeKeys(factors, start, end, slot);
    keys.set(slot.ints.subarray(0, end - start), start);
  }
  return keys;
}

/** How many of the leading factors multiply to at most `most` combinations, and that product. */
export function leading(factors: readonly Factor[], most: number): { taken: number; span: number } {
  let taken = 0;
  let span = 1;
  while (taken < factors.length && span * factors[taken].size <= most) span *= factors[taken++].size;
  return { taken, span };
}
