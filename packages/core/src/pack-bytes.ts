import { type Factor, wordsOf } from "./codes.js";

/** The rows packed at a time. Scratch space this small stays in cache, and costs few fresh pages. */
const RUN_ROWS = 2 ** 16;
/** Scratch space that no visit is using. One weighting packs its rows several times, and fresh pages cost more than that. */
const SPARE: Uint8Array[] = [];
const MOST_SPARE = 16;

/** `words` is even. */
function packWords(out: Int32Array, high: Int32Array, radix: number, low: Int32Array, words: number): void {
  for (let i = 0; i < words; i += 2) {
    out[i] = (Math.imul(high[i], radix) + low[i]) | 0;
    out[i + 1] = (Math.imul(high[i + 1], radix) + low[i + 1]) | 0;
  }
}

/** Writes `high * radix + low`, four rows at a time: each result fits its byte, so none carries into the next. */
function packPair(out: Uint8Array, high: Uint8Array, radix: number, low: Uint8Array): void {
  const highWords = wordsOf(high);
  const lowWords = wordsOf(low);
  const words = Math.min(highWords.length, lowWords.length) & ~1;
  packWords(wordsOf(out), highWords, radix, lowWords, words);
  for (let i = 4 * words; i < out.length; i++) out[i] = high[i] * radix + low[i];
}

/**
 * Joins neighbouring factors as long as their combinations fit in a byte. Each row's key stays the same, and
 * takes fewer steps to work out.
 */
function packRun(factors: readonly Factor[], start: number, end: number, scratch: Uint8Array[]): Factor[] {
  const packed: Factor[] = [];
  const bytesAt = (place: number): Uint8Array =>
    (scratch[place] ??= new Uint8Array(RUN_ROWS)).subarray(0, end - start);
  for (const { codes: all, size } of factors) {
    let codes = all.length === end - start ? all : all.subarray(start, end);
    const last = packed.at(-1);
    if (size <= 256 && codes instanceof Int32Array) {
      const bytes = bytesAt(packed.length);
      bytes.set(codes);
      codes = bytes;
    }
    if (last?.codes instanceof Uint8Array && codes instanceof Uint8Array && last.size * size <= 256) {
      const out = bytesAt(packed.length - 1);
      packPair(out, last.codes, size, codes);
      packed[packed.length - 1] = { codes: out, size: last.size * size };
    } else {
      packed.push({ codes, size });
    }
  }
  return packed;
}

/** Visits the rows in runs of `RUN_ROWS`, giving each run's factors as `packRun` joins them. Their codes last only for the visit. */
export function forPackedRuns(
  factors: readonly Factor[],
  rows: number,
  visit: (packed: Factor[], start: number, end: number) => void,
): void {
  const scratch = SPARE.splice(0);
  // A factor of one level adds nothing to a key.
  const varying = factors.filter(({ size }) => size !== 1);
  for (let start = 0; start < rows; start += RUN_ROWS) {
    const end = Math.min(start + RUN_ROWS, rows);
    visit(packRun(varying.length > 0 ? varying : factors, start, end, scratch), start, end);
  }
  SPARE.splice(0, Infinity, ...scratch.slice(0, MOST_SPARE));
}
