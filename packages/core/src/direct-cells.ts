import type { Factor, Numbering } from "./cells.js";
import { type Codes, gatherCodes } from "./codes.js";
import { appendAll } from "./combine-codes.js";
import { forPackedRuns } from "./pack-bytes.js";

/** A run of rows whose keys are `high * radix + low`. */
interface Run {
  readonly high: Codes;
  readonly radix: number;
  readonly low: Codes;
  readonly start: number;
}

function forRuns(factors: readonly Factor[], rows: number, visit: (run: Run) => void): void {
  let scratch: Int32Array | undefined;
  forPackedRuns(factors, rows, (packed, start, end) => {
    const keys = (scratch ??= new Int32Array(end - start)).subarray(0, end - start);
    const { codes: low, size: radix } = packed.pop() ?? { codes: keys, size: 1 };
    if (packed.length > 1) appendAll(keys.fill(0), packed);
    visit({ high: packed.length === 1 ? packed[0].codes : keys, radix, low, start });
  });
}

/** Counts each key's rows. It lists each new key and its row after the `size` found so far, and returns their number. */
function countKeys(
  { high, radix, low, start }: Run,
  [counts, firstRows, keys]: readonly Int32Array[],
  size: number,
): number {
  for (let i = 0; i < low.length; i++) {
    const key = Math.imul(high[i], radix) + low[i];
    if (counts[key]++ === 0) {
      firstRows[size] = start + i;
      keys[size++] = key;
    }
  }
  return size;
}

function scatter(values: Float64Array, keys: Int32Array, table: Float64Array): void {
  for (let cell = 0; cell < values.length; cell++) table[keys[cell]] = values[cell];
}

function lookUp({ high, radix, low, start }: Run, table: Float64Array, out: Float64Array | Int32Array): void {
  for (let i = 0; i < low.length; i++) out[start + i] = table[Math.imul(high[i], radix) + low[i]];
}

/**
 * Numbers the combinations of factors that have only `span` of them. It keeps nothing for each row:
 * working the keys out again is quicker than the first touch of the memory that would hold them.
 */
export function numberDirectly(factors: readonly Factor[], rows: number, span: number): Numbering {
  const counts = new Int32Array(span);
  const [firstRows, keys] = [new Int32Array(Math.min(span, rows)), new Int32Array(Math.min(span, rows))];
  let size = 0;
  forRuns(factors, rows, (run) => (size = countKeys(run, [counts, firstRows, keys], size)));
  function toRows<Out extends Float64Array | Int32Array>(values: Float64Array, out: Out): Out {
    const table = new Float64Array(span);
    scatter(values, keys, table);
    forRuns(factors, rows, (run) => {
      lookUp(run, table, out);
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
