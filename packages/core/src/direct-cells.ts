import { type Factor, allocateCodes } from "./codes.js";
import { kernel } from "./kernels/kernels.js";
import type { Numbering } from "./numbering.js";

/**
 * Numbers the cells through a table with an entry for each of the `span` possible keys. Rows' keys are
 * not stored, since working them out again is quicker than allocating memory for them.
 */
export function numberDirectly(factors: readonly Factor[], rows: number, span: number): Numbering {
  // The table holds each key's number of rows, and then its cell.
  const table = new Int32Array(span);
  const found = new Int32Array(Math.min(span, rows));
  const size = kernel("countKeys", rows, factors, table, found, 0);
  const keys = found.subarray(0, size);
  const counts = new Float64Array(size);
  kernel("numberKeys", size, keys, counts, table, 0);
  const codes = factors.map((factor) => allocateCodes(size, factor.size));
  for (let v = factors.length - 1; v >= 0; v--)
    kernel("splitKeys", size, keys, keys, codes[v], factors[v].size);
  return {
    counts,
    codes,
    ofRow() {
      const cells = new Int32Array(rows);
      kernel("lookUpNumbers", rows, factors, cells, table);
      return cells;
    },
    spread(values) {
      const byRow = new Float64Array(rows);
      kernel("lookUpValues", rows, factors, byRow, table, values);
      return byRow;
    },
  };
}
