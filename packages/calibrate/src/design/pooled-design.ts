import type { Factor } from "@w/core/internal";
import { codedDesign } from "./coded-design.js";
import type { DesignMatrix } from "./design.js";

/** Which cells make up each unit: unit i has the members `starts[i]` to `starts[i + 1] - 1`, all counting alike. */
export interface Pooling {
  readonly starts: Int32Array;
  readonly cells: Int32Array;
}

/**
 * A unit's row of `X`, built by adding up its members' rows. Most entries are 0, so the first `used` items of
 * `columns` list those that are not.
 */
class SparseRow {
  readonly values: Float64Array;
  readonly columns: Int32Array;
  readonly #isUsed: Uint8Array;
  used = 0;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.columns = new Int32Array(size);
    this.#isUsed = new Uint8Array(size);
  }

  add(column: number, value: number): void {
    if (!this.#isUsed[column]) this.columns[this.used++] = column;
    this.#isUsed[column] = 1;
    this.values[column] += value;
  }

  /** Adds `weight` times this row's outer product to the lower triangle of `out`, and empties the row. */
  flush(weight: number, out: Float64Array): void {
    const { values, columns, used } = this;
    for (let k = 0; k < used; k++) {
      const a = columns[k];
      const weighted = weight * values[a];
      for (let m = k; m < used; m++) {
        const b = columns[m];
        out[Math.max(a, b) * values.length + Math.min(a, b)] += weighted * values[b];
      }
      values[a] = this.#isUsed[a] = 0;
    }
    this.used = 0;
  }
}

/**
 * The columns of `codedDesign`, for units such as households whose row is the mean of their members'
 * rows. Those rows are never stored: products go through the cells.
 */
export function pooledDesign(
  factors: readonly Factor[],
  numeric: readonly Float64Array[],
  cellCount: number,
  { starts, cells }: Pooling,
): DesignMatrix {
  const units = starts.length - 1;
  const ofCells = codedDesign(factors, numeric, cellCount);
  const byCell = new Float64Array(cellCount);
  return {
    units,
    size: ofCells.size,
    gramCost: (factors.length + numeric.length) ** 2,
    apply(multipliers, out) {
      ofCells.apply(multipliers, byCell);
      for (let i = 0; i < units; i++) {
        let sum = 0;
        for (let k = starts[i]; k < starts[i + 1]; k++) sum += byCell[cells[k]];
        out[i] = sum / (starts[i + 1] - starts[i]);
      }
    },
    totals(weights, out) {
      byCell.fill(0);
      for (let i = 0; i < units; i++) {
        const each = weights[i] / (starts[i + 1] - starts[i]);
        for (let k = starts[i]; k < starts[i + 1]; k++) byCell[cells[k]] += each;
      }
      ofCells.totals(byCell, out);
    },
    gram(weights, out) {
      const row = new SparseRow(ofCells.size);
      for (let i = 0; i < units; i++) {
        if (weights[i] === 0) continue;
        for (let k = starts[i]; k < starts[i + 1]; k++) {
          let column = 0;
          for (const { codes, size } of factors) {
            row.add(column + codes[cells[k]], 1);
            column += size;
          }
          for (const values of numeric) row.add(column++, values[cells[k]]);
        }
        row.flush(weights[i] / (starts[i + 1] - starts[i]) ** 2, out);
      }
    },
  };
}
