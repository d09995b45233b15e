import type { Codes, Factor } from "./codes.js";
import { forPackedRuns } from "./pack-bytes.js";

/** A run of rows, from row `start`, whose keys are `high * radix + low`. */
interface KeyRun {
  readonly high: Codes;
  readonly radix: number;
  readonly low: Codes;
  readonly start: number;
}

function appendOne(keys: Int32Array, { codes, size }: Factor): void {
  for (let i = 0; i < keys.length; i++) keys[i] = Math.imul(keys[i], size) + codes[i];
}

function appendTwo(keys: Int32Array, first: Factor, second: Factor): void {
  const [{ codes: a, size: sizeA }, { codes: b, size: sizeB }] = [first, second];
  for (let i = 0; i < keys.length; i++) keys[i] = Math.imul(Math.imul(keys[i], sizeA) + a[i], sizeB) + b[i];
}

function appendAll(keys: Int32Array, factors: readonly Factor[]): void {
  for (let v = 0; v + 1 < factors.length; v += 2) appendTwo(keys, factors[v], factors[v + 1]);
  if (factors.length % 2 === 1) appendOne(keys, factors[factors.length - 1]);
}

/**
 * Extends each row's key with the codes of more factors, as `key = key * size + code` for each in turn. Keys
 * must fit 31 bits.
 */
export function combineCodes(keys: Int32Array, factors: readonly Factor[]): void {
  forPackedRuns(factors, keys.length, (packed, start, end) => {
    appendAll(keys.subarray(start, end), packed);
  });
}

/** Visits the rows in runs, giving the key that `factors` make of each row without storing it. */
export function forKeyRuns(factors: readonly Factor[], rows: number, visit: (run: KeyRun) => void): void {
  let scratch: Int32Array | undefined;
  forPackedRuns(factors, rows, (packed, start, end) => {
    const { codes: low, size: radix } = packed.pop() ?? { codes: new Uint8Array(end - start), size: 1 };
    // A lone factor is its own key.
    if (packed.length === 0) visit({ high: low, radix: 0, low, start });
    else if (packed.length === 1) visit({ high: packed[0].codes, radix, low, start });
    else {
      const high = (scratch ??= new Int32Array(end - start)).subarray(0, end - start);
      appendAll(high.fill(0), packed);
      visit({ high, radix, low, start });
    }
  });
}

/** How many of the leading factors multiply to at most `most` combinations, and that product. */
export function leading(factors: readonly Factor[], most: number): { taken: number; span: number } {
  let [taken, span] = [0, 1];
  while (taken < factors.length && span * factors[taken].size <= most) span *= factors[taken++].size;
  return { taken, span };
}
