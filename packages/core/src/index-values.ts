import type { Codes } from "./codes.js";
import { countOf } from "./issue-text.js";
import { levelName } from "./level-name.js";
import { refusal } from "./weighting-error.js";

/** Distinct whole numbers. There may be millions, so they are listed only on request. */
export interface WholeNumbers {
  readonly size: number;
  readonly list: () => Float64Array;
}

/** A column's distinct values, and each row's index into them. */
export interface Indexed {
  readonly codes: Codes;
  readonly values: readonly unknown[] | WholeNumbers;
}

/** A `Map` holds little more than this. */
const MOST_VALUES = 16_000_000;
const CACHE_SLOTS = 256;

/** A hash that costs a few steps whatever the length of the text. Collisions only cost time. */
function cacheSlot(value: unknown): number {
  if (typeof value === "number") return value & (CACHE_SLOTS - 1);
  if (typeof value !== "string" || value.length === 0) return CACHE_SLOTS - 1;
  const { length } = value;
  return (value.charCodeAt(length - 1) + 37 * value.charCodeAt(0) + 149 * length) & (CACHE_SLOTS - 1);
}

/** The distinct values of a column, numbered in order of appearance. */
class ValueIndex {
  readonly values: unknown[] = [];
  readonly #codeOf = new Map<unknown, number>();
  // The last value seen in each slot. A hit is one comparison, several times cheaper than the map.
  readonly #cached = new Array<unknown>(CACHE_SLOTS).fill(NaN);
  readonly #cachedCodes = new Int32Array(CACHE_SLOTS);

  /** Writes codes from row `start` until one reaches `limit`, and returns that row. */
  fill(column: ArrayLike<unknown>, codes: Codes, start: number, limit: number): number {
    const [cached, cachedCodes] = [this.#cached, this.#cachedCodes];
    for (let i = start; i < codes.length; i++) {
      const value = column[i];
      const slot = cacheSlot(value);
      if (cached[slot] !== value) {
        // Equal dates are different objects.
        const key = typeof value === "object" ? levelName(value) : value;
        const code = this.#codeOf.get(key) ?? this.#add(key);
        if (code >= limit) return i;
        cached[slot] = value;
        cachedCodes[slot] = code;
      }
      codes[i] = cachedCodes[slot];
    }
    return codes.length;
  }

  #add(value: unknown): number {
    this.#codeOf.set(value, this.values.length);
    return this.values.push(value) - 1;
  }
}

/**
 * Numbers the values of a column of whole numbers that lie close together, as identifiers do, through a table with an
 * entry for each number between them. That takes a tenth of the memory of a map.
 */
function indexWholeNumbers(column: ArrayLike<unknown>, most: number): Indexed | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (typeof value !== "number" || !Number.isSafeInteger(value)) return undefined;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  if (high - low > 2 * column.length) return undefined;
  const numbers = column as ArrayLike<number>;
  // Each number's code plus one, or 0 until it is met.
  const table = new Int32Array(high - low + 1);
  const codes = new Int32Array(numbers.length);
  let size = 0;
  for (let i = 0; i < codes.length; i++) codes[i] = (table[numbers[i] - low] ||= ++size) - 1;
  if (size > most) return undefined;
  const list = (): Float64Array => {
    const values = new Float64Array(size);
    for (let k = 0; k < table.length; k++) if (table[k] > 0) values[table[k] - 1] = low + k;
    return values;
  };
  return { codes, values: { size, list } };
}

/** Numbers a column's values in order of appearance. It gives up with `"limit"` on meeting more than `most`. */
export function indexValues(column: ArrayLike<unknown>, name: string, most: number = MOST_VALUES): Indexed {
  const index = new ValueIndex();
  const bytes = new Uint8Array(column.length);
  const done = index.fill(column, bytes, 0, 256);
  if (done === column.length) return { codes: bytes, values: index.values };
  const whole = indexWholeNumbers(column, most);
  if (whole) return whole;
  const codes = new Int32Array(bytes);
  if (index.fill(column, codes, done, most) === column.length) return { codes, values: index.values };
  const details = `This column has more than ${countOf(most, "different value")}, which is past the limit. Is it an identifier, or a number that should be in bands?`;
  throw refusal("limit", details, { variable: name });
}
