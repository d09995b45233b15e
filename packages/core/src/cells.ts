import { type Amounts, Ones } from "./amounts.js";
import { type Codes, type Factor, narrowed } from "./codes.js";
import { leading } from "./combine-codes.js";
import { numberDirectly } from "./direct-cells.js";
import { numberByHash } from "./hashed-cells.js";
import type { Numbering } from "./numbering.js";

/** The distinct combinations of some factors, numbered in order of first appearance. */
export interface Cells {
  readonly size: number;
  /** Each row's cell, or `undefined` where row i is cell i. It is worked out when first read. */
  readonly ofRow: Int32Array | undefined;
  /** Each row's value, given each cell's. It may return `values` itself. */
  readonly spread: (values: Float64Array) => Float64Array;
  /** The number of rows in each cell. */
  readonly counts: Amounts;
  /** For each factor, each cell's code. */
  readonly codes: readonly Codes[];
}

/** The most combinations that are counted by direct index; a table of this many stays in cache. */
const DIRECT_SLOTS = 2 ** 18;
const SAMPLE_ROWS = 2048;

class FoundCells implements Cells {
  readonly size: number;
  readonly spread: Cells["spread"];
  readonly counts: Float64Array;
  readonly codes: readonly Codes[];
  readonly #findOfRow: () => Int32Array;
  #ofRow: Int32Array | undefined;

  constructor({ counts, codes, spread, ofRow }: Numbering) {
    this.size = counts.length;
    this.spread = spread;
    this.counts = counts;
    this.codes = codes;
    this.#findOfRow = ofRow;
  }

  get ofRow(): Int32Array {
    return (this.#ofRow ??= this.#findOfRow());
  }
}

/** Finds the distinct combinations of `factors` over `rows` rows, in time and memory linear in the rows. */
export function findCells(
  factors: readonly Factor[],
  rows: number,
): Cells & { readonly ofRow: Int32Array; readonly counts: Float64Array } {
  const { taken, span } = leading(factors, Math.max(Math.min(DIRECT_SLOTS, 64 * rows), rows));
  return new FoundCells(
    taken === factors.length ? numberDirectly(factors, rows, span) : numberByHash(factors, rows),
  );
}

/** Each row as a cell of its own. */
export function rowsAsCells(factors: readonly Factor[], rows: number): Cells {
  const codes = factors.map((factor) => narrowed(factor.codes, factor.size));
  return {
    size: rows,
    ofRow: undefined,
    spread: (values) => values,
    counts: new Ones(rows),
    codes,
  };
}

/** Mixes one more code into the hash of each row picked. Two rows that differ hardly ever end with one hash. */
function mixCodes(hashes: Int32Array, codes: Codes, picks: Int32Array): void {
  for (let k = 0; k < picks.length; k++) {
    const hash = Math.imul(hashes[k] + codes[picks[k]], 0x9e3779b1);
    hashes[k] = hash ^ (hash >>> 15);
  }
}

/**
 * Whether pooling rows would save too little to pay for itself. Among s rows drawn from c equally
 * likely cells, about s²/2c pairs coincide; so a sample tells whether there are more cells than rows.
 */
function nearlyAllDistinct(factors: readonly Factor[], rows: number): boolean {
  const sampled = Math.max(SAMPLE_ROWS, Math.ceil(8 * Math.sqrt(rows)));
  if (rows < 4 * sampled || leading(factors, rows).taken === factors.length) return false;
  // One row of each stretch, so that memory is read in order. The golden ratio keeps out of step with a repeating file.
  const picks = new Int32Array(sampled);
  for (let k = 0; k < sampled; k++) picks[k] = ((k + ((k * 0.6180339887498949) % 1)) * rows) / sampled;
  const hashes = new Int32Array(sampled);
  for (const { codes } of factors) mixCodes(hashes, codes, picks);
  const repeats = sampled - new Set(hashes).size;
  return repeats < (sampled * sampled) / (4 * rows);
}

/** Cells to solve on: those of `findCells`, or one for each row where hardly any rows are alike. */
export function poolRows(factors: readonly Factor[], rows: number): Cells {
  return nearlyAllDistinct(factors, rows) ? rowsAsCells(factors, rows) : findCells(factors, rows);
}
