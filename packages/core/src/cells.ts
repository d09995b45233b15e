import { type Codes, gatherCodes } from "./codes.js";
import { forPackedRuns } from "./pack-bytes.js";

/** One code for each row or cell, each below `size`. */
export interface Factor {
  readonly codes: Codes;
  readonly size: number;
}

/** The distinct combinations of some factors, numbered in order of first appearance. */
export interface Cells {
  readonly size: number;
  /** Each row's cell, or `undefined` where row i is cell i. */
  readonly ofRow: Int32Array | undefined;
  /** The number of rows in each cell. */
  readonly counts: Float64Array;
  /** For each factor, each cell's code. */
  readonly codes: readonly Codes[];
}

/** Each row's cell, and each cell's first row and number of rows. */
interface Numbering {
  readonly ofRow: Int32Array;
  readonly firstRows: Int32Array;
  readonly tally: Int32Array;
}

/** The most combinations that are counted by direct index; a table of this many stays in cache. */
const DIRECT_SLOTS = 2 ** 18;
const SAMPLE_ROWS = 2048;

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

/** Appends factors to each row's mixed-radix key, the first being the most significant. Keys must fit 31 bits. */
export function combineCodes(keys: Int32Array, factors: readonly Factor[]): void {
  forPackedRuns(factors, keys.length, (packed, start, end) => {
    appendAll(keys.subarray(start, end), packed);
  });
}

/** A numbering in progress, by direct index. */
interface DirectIndex extends Omit<Numbering, "ofRow"> {
  /** Each key's cell, or -1. */
  readonly numberOf: Int32Array;
  size: number;
}

/** Numbers and counts each row's pair of codes in one pass. `high` may be `ofRow` itself. */
function numberPairs(high: Codes, low: Factor, ofRow: Int32Array, start: number, index: DirectIndex): void {
  const { codes, size: radix } = low;
  const { numberOf, firstRows, tally } = index;
  for (let i = 0; i < ofRow.length; i++) {
    const key = Math.imul(high[i], radix) + codes[i];
    let cell = numberOf[key];
    if (cell < 0) {
      cell = numberOf[key] = index.size++;
      firstRows[cell] = start + i;
    }
    ofRow[i] = cell;
    tally[cell]++;
  }
}

/** Numbers the combinations of factors that have only `span` of them. */
function numberDirectly(factors: readonly Factor[], rows: number, span: number): Numbering {
  const ofRow = new Int32Array(rows);
  const [firstRows, tally] = [new Int32Array(Math.min(span, rows)), new Int32Array(Math.min(span, rows))];
  const index = { numberOf: new Int32Array(span).fill(-1), firstRows, tally, size: 0 };
  forPackedRuns(factors, rows, (packed, start, end) => {
    const keys = ofRow.subarray(start, end);
    const last = packed.pop() ?? { codes: keys, size: 1 };
    if (packed.length > 1) appendAll(keys, packed);
    numberPairs(packed.length === 1 ? packed[0].codes : keys, last, keys, start, index);
  });
  return { ofRow, firstRows: firstRows.subarray(0, index.size), tally: tally.subarray(0, index.size) };
}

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

/** How many of the leading factors multiply to at most `most` combinations, and that product. */
function leading(factors: readonly Factor[], most: number): { taken: number; span: number } {
  let [taken, span] = [0, 1];
  while (taken < factors.length && span * factors[taken].size <= most) span *= factors[taken++].size;
  return { taken, span };
}

/** Numbers the combinations of any factors, taking as many at a time as fit 31 bits. */
function numberByHash(factors: readonly Factor[], rows: number): Numbering {
  const ofRow = new Int32Array(rows);
  let done = leading(factors, 2 ** 31).taken;
  combineCodes(ofRow, factors.slice(0, done));
  let firstRows: Int32Array;
  do {
    const { taken } = leading(factors.slice(done), 2 ** 31);
    const extra = new Int32Array(rows);
    combineCodes(extra, factors.slice(done, (done += taken)));
    firstRows = renumberByHash(ofRow, extra);
  } while (done < factors.length);
  const tally = new Int32Array(firstRows.length);
  for (let i = 0; i < rows; i++) tally[ofRow[i]]++;
  return { ofRow, firstRows, tally };
}

/** Finds the distinct combinations of `factors` over `rows` rows, in time and memory linear in the rows. */
export function findCells(factors: readonly Factor[], rows: number): Cells & { readonly ofRow: Int32Array } {
  const { taken, span } = leading(factors, Math.max(Math.min(DIRECT_SLOTS, 64 * rows), 2 * rows));
  const { ofRow, firstRows, tally } =
    taken === factors.length ? numberDirectly(factors, rows, span) : numberByHash(factors, rows);
  const codes = factors.map((factor) => gatherCodes(factor.codes, firstRows));
  return { size: firstRows.length, ofRow, counts: new Float64Array(tally), codes };
}

/**
 * Whether pooling rows would save too little to pay for itself. Among s rows drawn from c equally
 * likely cells, about s²/2c pairs coincide; so a sample tells whether there are more cells than rows.
 */
function nearlyAllDistinct(factors: readonly Factor[], rows: number): boolean {
  const sampled = Math.max(SAMPLE_ROWS, Math.ceil(8 * Math.sqrt(rows)));
  if (rows < 4 * sampled || leading(factors, rows).taken === factors.length) return false;
  // Multiples of the golden ratio spread evenly without falling in step with a sorted or repeating file.
  const picks = Int32Array.from({ length: sampled }, (_, k) =>
    Math.floor(((k * 0.6180339887498949) % 1) * rows),
  );
  const sample = factors.map(({ codes, size }) => ({ codes: gatherCodes(codes, picks), size }));
  const repeats = sampled - findCells(sample, sampled).size;
  return repeats < (sampled * sampled) / (4 * rows);
}

/** Cells to solve on: those of `findCells`, or one for each row where hardly any rows are alike. */
export function poolRows(factors: readonly Factor[], rows: number): Cells {
  if (!nearlyAllDistinct(factors, rows)) return findCells(factors, rows);
  return {
    size: rows,
    ofRow: undefined,
    counts: new Float64Array(rows).fill(1),
    codes: factors.map(({ codes }) => codes),
  };
}
