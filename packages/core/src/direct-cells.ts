// The loops over the rows are short and take only arrays and numbers. A first call runs them slowly until
// they have been compiled, and that wait costs more than a cleverer loop would save. None reads a length before
// it starts: the compiler would have seen nothing of that line, and would have to start again.
import { type Codes, type Factor, gatherCodes } from "./codes.js";
import { forKeyRuns } from "./combine-codes.js";
import type { Numbering } from "./numbering.js";

/**
 * Counts the keys of a run of rows. A key that is new joins the `size` that are in `keys` already, and its row joins
 * `firstRows`. Returns how many there are then.
 */
function countKeys(
  high: Codes,
  radix: number,
  low: Codes,
  start: number,
  counts: Int32Array,
  keys: Int32Array,
  firstRows: Int32Array,
  size: number,
): number {
  for (let i = 0; i < low.length; i++) {
    const key = high[i] * radix + low[i];
    if (counts[key]++ === 0) {
      firstRows[size] = start + i;
      keys[size++] = key;
    }
  }
  return size;
}

function lookUpKeys(
  high: Codes,
  radix: number,
  low: Codes,
  table: Float64Array,
  out: Float64Array | Int32Array,
): void {
  for (let i = 0; i < low.length; i++) out[i] = table[high[i] * radix + low[i]];
}

function scatter(values: Float64Array, keys: Int32Array, table: Float64Array): void {
  for (let cell = 0; cell < values.length; cell++) table[keys[cell]] = values[cell];
}

/**
 * Numbers the cells through a table with an entry for each of the `span` possible combinations. Rows' keys are
 * not stored, since working them out again is quicker than allocating memory for them.
 */
export function numberDirectly(factors: readonly Factor[], rows: number, span: number): Numbering {
  const counts = new Int32Array(span);
  const firstRows = new Int32Array(Math.min(span, rows));
  const keys = new Int32Array(firstRows.length);
  let size = 0;
  forKeyRuns(factors, rows, ({ high, radix, low, start }) => {
    size = countKeys(high, radix, low, start, counts, keys, firstRows, size);
  });
  function toRows<Out extends Float64Array | Int32Array>(values: Float64Array, out: Out): Out {
    const table = new Float64Array(span);
    scatter(values, keys, table);
    forKeyRuns(factors, rows, ({ high, radix, low, start }) => {
      lookUpKeys(high, radix, low, table, out.subarray(start));
    });
    return out;
  }
  return {
    firstRows: firstRows.subarray(0, size),
    tally: gatherCodes(counts, keys.subarray(0, size)),
    ofRow: () =>
      toRows(
        new Float64Array(size).map((_, cell) => cell),
        new Int32Array(rows),
      ),
    spread: (values) => toRows(values, new Float64Array(rows)),
  };
}
