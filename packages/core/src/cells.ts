import { type Codes, gatherCodes } from "./codes.js";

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

/** The most combinations that are counted by direct index; a table of this many stays in cache. */
const DIRECT_SLOTS = 2 ** 18;
const SAMPLE_ROWS = 2048;

/** Appends up to three factors to each row's mixed-radix key in one pass. */
function extendKeys(keys: Int32Array, factors: readonly Factor[]): void {
  const [{ codes: a, size: sizeA }] = factors;
  if (factors.length < 3) {
    for (let i = 0; i < keys.length; i++) keys[i] = Math.imul(keys[i], sizeA) + a[i];
    if (factors.length === 2) extendKeys(keys, factors.slice(1));
    return;
  }
  const [, { codes: b, size: sizeB }, { codes: c, size: sizeC }] = factors;
  for (let i = 0; i < keys.length; i++) {
    keys[i] = Math.imul(Math.imul(Math.imul(keys[i], sizeA) + a[i], sizeB) + b[i], sizeC) + c[i];
  }
}

/** Appends factors to each row's mixed-radix key, the first being the most significant. Keys must fit 31 bits. */
export function combineCodes(keys: Int32Array, factors: readonly Factor[]): void {
  for (let v = 0; v < factors.length; v += 3) extendKeys(keys, factors.slice(v, v + 3));
}

/** Replaces keys below `span` by consecutive numbers, and returns the first row of each. */
function renumberDirectly(keys: Int32Array, span: number): Int32Array {
  const numberOf = new Int32Array(span).fill(-1);
  const firstRows = new Int32Array(Math.min(span, keys.length));
  let size = 0;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (numberOf[key] < 0) {
      firstRows[size] = i;
      numberOf[key] = size++;
    }
    keys[i] = numberOf[key];
  }
  return firstRows.subarray(0, size);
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

/** Finds the distinct combinations of `factors` over `rows` rows, in time and memory linear in the rows. */
export function findCells(factors: readonly Factor[], rows: number): Cells & { readonly ofRow: Int32Array } {
  const ofRow = new Int32Array(rows);
  const direct = leading(factors, Math.max(Math.min(DIRECT_SLOTS, 64 * rows), 2 * rows));
  combineCodes(ofRow, factors.slice(0, direct.taken));
  let rest = factors.slice(direct.taken);
  let firstRows = rest.length === 0 ? renumberDirectly(ofRow, direct.span) : new Int32Array();
  while (rest.length > 0) {
    const { taken } = leading(rest, 2 ** 31);
    const extra = new Int32Array(rows);
    combineCodes(extra, rest.slice(0, taken));
    firstRows = renumberByHash(ofRow, extra);
    rest = rest.slice(taken);
  }
  const tally = new Int32Array(firstRows.length);
  for (let i = 0; i < rows; i++) tally[ofRow[i]]++;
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
