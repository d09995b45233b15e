import type { Factor, Numbering } from "./cells.js";
import type { Codes } from "./codes.js";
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

/** Counts each key's rows, and adds to `firstRows` and `keys` on meeting a new one. */
function countKeys(
  { high, radix, low, start }: Run,
  counts: Int32Array,
  firstRows: number[],
  keys: number[],
): void {
  for (let i = 0; i < low.length; i++) {
    const key = Math.imul(high[i], radix) + low[i];
    if (counts[key]++ === 0) {
      firstRows.push(start + i);
      keys.push(key);
    }
  }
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
  const [firstRows, keys]: number[][] = [[], []];
  forRuns(factors, rows, (run) => {
    countKeys(run, counts, firstRows, keys);
  });
  function toRows<Out extends Float64Array | Int32Array>(valueOf: (cell: number) => number, out: Out): Out {
    const table = new Float64Array(span);
    for (let cell = 0; cell < keys.length; cell++) table[keys[cell]] = valueOf(cell);
    forRuns(factors, rows, (run) => {
      lookUp(run, table, out);
    });
    return out;
  }
  return {
    firstRows: new Int32Array(firstRows),
    tally: new Int32Array(keys).map((key) => counts[key]),
    ofRow: () => toRows((cell) => cell, new Int32Array(rows)),
    spread: (values) => toRows((cell) => values[cell], new Float64Array(rows)),
  };
}
