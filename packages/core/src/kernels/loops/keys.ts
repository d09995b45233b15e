// A key is several codes as one number. With sex (2 levels) and age (3), sex 1 and age 2 have the key 1 * 3 + 2.
import type { Floats, Int, Ints } from "./types.js";

/** Takes the codes of the last factor, of `size` levels, out of the keys, and writes the keys that are left to `rest`. */
export function splitKeys(count: Int, keys: Ints, rest: Ints, codes: Ints, size: Int): void {
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    const quotient = (key / size) | 0;
    rest[i] = quotient;
    codes[i] = key - quotient * size;
  }
}

/**
 * Counts the keys in `tally`. One that is new joins those in `found`, which has `soFar` already. Returns how many it
 * has then.
 */
export function countKeys(count: Int, keys: Ints, tally: Ints, found: Ints, soFar: Int): Int {
  let next = soFar;
  for (let i = 0; i < count; i++) {
    const key = keys[i];
    const before = tally[key];
    tally[key] = before + 1;
    if (before === 0) found[next++] = key;
  }
  return next;
}

/**
 * Moves each key's entry of `table` to `counts`, and leaves the key's number in its place, counting from `first`.
 * Returns the next number.
 */
export function numberKeys(count: Int, keys: Ints, counts: Floats, table: Ints, first: Int): Int {
  for (let i = 0; i < count; i++) {
    counts[i] = table[keys[i]];
    table[keys[i]] = first + i;
  }
  return first + count;
}

/** `out[i] = numbers[keys[i]]`. */
export function lookUpNumbers(count: Int, keys: Ints, out: Ints, numbers: Ints): void {
  for (let i = 0; i < count; i++) out[i] = numbers[keys[i]];
}

/** `out[i] = values[numbers[keys[i]]]`. */
export function lookUpValues(count: Int, keys: Ints, out: Floats, numbers: Ints, values: Floats): void {
  for (let i = 0; i < count; i++) out[i] = values[numbers[keys[i]]];
}

/** Adds each weight to its key's entry of `sums`. */
export function sumByKey(count: Int, keys: Ints, weights: Floats, sums: Floats): void {
  for (let i = 0; i < count; i++) sums[keys[i]] += weights[i];
}

/** Scales each weight by its key's entry of `ratios`, and adds the result to its next key's entry of `sums`. */
export function scaleAndSumNext(
  count: Int,
  keys: Ints,
  nextKeys: Ints,
  from: Floats,
  to: Floats,
  ratios: Floats,
  sums: Floats,
): void {
  for (let i = 0; i < count; i++) {
    const weight = from[i] * ratios[keys[i]];
    to[i] = weight;
    sums[nextKeys[i]] += weight;
  }
}
