import { type Factor, gather, gatherCodes, narrowed } from "./codes.js";
import { combineCodes, leading } from "./combine-codes.js";
import type { Numbering } from "./numbering.js";

/** Replaces each pair (key, extra) by a consecutive number, by open addressing, and returns the first row of each. */
function renumberByHash(keys: Int32Array, extra: Int32Array): Int32Array {
  const bits = Math.max(4, 32 - Math.clz32(keys.length + (keys.length >>> 1)));
  const slots = new Int32Array(2 ** bits);
  const mask = slots.length - 1;
  const firstRows = new Int32Array(keys.length);
  const keyOf = new Int32Array(keys.length);
  let size = 0;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    let slot = Math.imul(Math.imul(key, 0x85ebca6b) ^ extra[i], 0x9e3779b1) >>> (32 - bits);
    let cell = slots[slot] - 1;
    while (cell >= 0 && (keyOf[cell] !== key || extra[firstRows[cell]] !== extra[i])) {
      slot = (slot + 1) & mask;
      cell = slots[slot] - 1;
    }
    if (cell < 0) {
      cell = size++;
      slots[slot] = size;
      keyOf[cell] = key;
      firstRows[cell] = i;
    }
    keys[i] = cell;
  }
  return firstRows.subarray(0, size);
}

/** Numbers the combinations of any factors, taking as many at a time as fit 31 bits. */
export function numberByHash(factors: readonly Factor[], rows: number): Numbering {
  let done = leading(factors, 2 ** 31).taken;
  const ofRow = combineCodes(factors.slice(0, done), new Int32Array(rows));
  let firstRows: Int32Array;
  do {
    const { taken } = leading(factors.slice(done), 2 ** 31);
    const extra = combineCodes(factors.slice(done, (done += taken)), new Int32Array(rows));
    firstRows = renumberByHash(ofRow, extra);
  } while (done < factors.length);
  const counts = new Float64Array(firstRows.length);
  for (let i = 0; i < rows; i++) counts[ofRow[i]]++;
  const codes = factors.map((factor) => narrowed(gatherCodes(factor.codes, firstRows), factor.size));
  return { counts, codes, ofRow: () => ofRow, spread: (values) => gather(values, ofRow) };
}
