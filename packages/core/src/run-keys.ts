// The two loops over the rows that `numberDirectly` makes: counting each key, and looking up a value by key.
// Checking an index costs more than making a key, so byte codes are read four rows at a time, as 32-bit words.
import type { Codes } from "./codes.js";

/** A run of rows, from row `start`, whose keys are `high * radix + low`. */
export interface Run {
  readonly high: Codes;
  readonly radix: number;
  readonly low: Codes;
  readonly start: number;
}

/** The keys met so far: the first `size` of `keys`, each with its first row, and each key's count. */
export interface KeyTally {
  readonly counts: Int32Array;
  readonly keys: Int32Array;
  readonly firstRows: Int32Array;
  size: number;
}

/** Bytes 0 and 2 of a word. Each has 16 bits to itself, which is room for a key made of two bytes. */
const EVEN_BYTES = 0x00ff00ff;

const viewOf = (codes: Codes): DataView => new DataView(codes.buffer, codes.byteOffset, codes.byteLength);

function rowsInWords({ high, radix, low }: Run): number {
  return high instanceof Uint8Array && low instanceof Uint8Array && radix <= 256 ? low.length & ~3 : 0;
}

function meet(tally: KeyTally, key: number, row: number): void {
  tally.firstRows[tally.size] = row;
  tally.keys[tally.size++] = key;
}

/** Adds a run's rows to a tally. */
export function countKeys(run: Run, tally: KeyTally): void {
  const { high, radix, low, start } = run;
  const [highs, lows, quick, { counts }] = [viewOf(high), viewOf(low), rowsInWords(run), tally];
  for (let i = 0; i < quick; i += 4) {
    const a = highs.getInt32(i, true);
    const b = lows.getInt32(i, true);
    const even = Math.imul(a & EVEN_BYTES, radix) + (b & EVEN_BYTES);
    const odd = Math.imul((a >> 8) & EVEN_BYTES, radix) + ((b >> 8) & EVEN_BYTES);
    if (counts[even & 0xffff]++ === 0) meet(tally, even & 0xffff, start + i);
    if (counts[odd & 0xffff]++ === 0) meet(tally, odd & 0xffff, start + i + 1);
    if (counts[even >>> 16]++ === 0) meet(tally, even >>> 16, start + i + 2);
    if (counts[odd >>> 16]++ === 0) meet(tally, odd >>> 16, start + i + 3);
  }
  countFrom(quick, run, tally);
}

function countFrom(first: number, { high, radix, low, start }: Run, tally: KeyTally): void {
  const { counts } = tally;
  for (let i = first; i < low.length; i++) {
    const key = Math.imul(high[i], radix) + low[i];
    if (counts[key]++ === 0) meet(tally, key, start + i);
  }
}

/** Writes `table[key]` to each of a run's rows in `out`. */
export function lookUpKeys(run: Run, table: Float64Array, out: Float64Array | Int32Array): void {
  const { high, radix, low, start } = run;
  const [highs, lows, quick] = [viewOf(high), viewOf(low), rowsInWords(run)];
  for (let i = 0; i < quick; i += 4) {
    const a = highs.getInt32(i, true);
    const b = lows.getInt32(i, true);
    const even = Math.imul(a & EVEN_BYTES, radix) + (b & EVEN_BYTES);
    const odd = Math.imul((a >> 8) & EVEN_BYTES, radix) + ((b >> 8) & EVEN_BYTES);
    out[start + i] = table[even & 0xffff];
    out[start + i + 1] = table[odd & 0xffff];
    out[start + i + 2] = table[even >>> 16];
    out[start + i + 3] = table[odd >>> 16];
  }
  lookUpFrom(quick, run, table, out);
}

function lookUpFrom(
  first: number,
  { high, radix, low, start }: Run,
  table: Float64Array,
  out: Float64Array | Int32Array,
): void {
  for (let i = first; i < low.length; i++) out[start + i] = table[Math.imul(high[i], radix) + low[i]];
}
