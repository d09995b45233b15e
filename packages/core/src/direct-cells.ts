import { type Factor, gatherCodes } from "./codes.js";
import { forKeyRuns } from "./combine-codes.js";
import type { Numbering } from "./numbering.js";
import { countKeys, lookUpKeys } from "./run-keys.js";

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
  forKeyRuns(factors, rows, (run) => {
    countKeys(run, tally);
  });
  const { size } = tally;
  function toRows<Out extends Float64Array | Int32Array>(values: Float64Array, out: Out): Out {
    const table = new Float64Array(span);
    scatter(values, keys, table);
    forKeyRuns(factors, rows, (run) => {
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
