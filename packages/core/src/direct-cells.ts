import { type Factor, gatherCodes } from "./codes.js";
import { appendAll } from "./combine-codes.js";
import type { Numbering } from "./numbering.js";
import { forPackedRuns } from "./pack-bytes.js";
import { type Run, countKeys, lookUpKeys } from "./run-keys.js";

function forRuns(factors: readonly Factor[], rows: number, visit: (run: Run) => void): void {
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

function scatter(values: Float64Array, keys: Int32Array, table: Float64Array): void {
  for (let cell = 0; cell < values.length; cell++) table[keys[cell]] = values[cell];
}

/**
 * Numbers the cells through a table with an entry for each of the `span` possible combinations. Rows' keys are
 * not stored, since working them out again is quicker than allocating memory for them.
 */
export function numberDirectly(factors: readonly Factor[], rows: number, span: number): Numbering {
  const counts = new Int32Array(span);
  const [firstRows, keys] = [new Int32Array(Math.min(span, rows)), new Int32Array(Math.min(span, rows))];
  const tally = { counts, keys, firstRows, size: 0 };
  forRuns(factors, rows, (run) => {
    countKeys(run, tally);
  });
  const { size } = tally;
  function toRows<Out extends Float64Array | Int32Array>(values: Float64Array, out: Out): Out {
    const table = new Float64Array(span);
    scatter(values, keys, table);
    forRuns(factors, rows, (run) => {
      lookUpKeys(run, table, out);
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
