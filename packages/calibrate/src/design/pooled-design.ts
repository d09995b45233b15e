import type { Factor } from "@w/core/internal";
import type { Design } from "./design.js";

/** Which cells make up each unit: unit i has the members `starts[i]` to `starts[i + 1] - 1`, all counting alike. */
export interface Pooling {
  readonly starts: Int32Array;
  readonly cells: Int32Array;
}

interface SparseRows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

function meanRows(
  factors: readonly Factor[],
  numeric: readonly Float64Array[],
  pooling: Pooling,
  size: number,
): SparseRows {
  const units = pooling.starts.length - 1;
  const room = pooling.cells.length * factors.length + units * numeric.length;
  const rows = {
    starts: new Int32Array(units + 1),
    columns: new Int32Array(room),
    values: new Float64Array(room),
  };
  const placeOf = new Int32Array(size).fill(-1);
  let used = 0;
  const add = (unit: number, column: number, value: number): void => {
    if (placeOf[column] < rows.starts[unit]) {
      placeOf[column] = used++;
      rows.columns[placeOf[column]] = column;
    }
    rows.values[placeOf[column]] += value;
  };
  for (let unit = 0; unit < units; unit++) {
    const part = 1 / (pooling.starts[unit + 1] - pooling.starts[unit]);
    for (let member = pooling.starts[unit]; member < pooling.starts[unit + 1]; member++) {
      const cell = pooling.cells[member];
      let column = 0;
      for (const factor of factors) {
        add(unit, column + factor.codes[cell], part);
        column += factor.size;
      }
      for (const values of numeric) add(unit, column++, part * values[cell]);
    }
    rows.starts[unit + 1] = used;
  }
  return rows;
}

/** The columns of `codedDesign`, for units such as households whose row is the mean of their members' rows. */
export function pooledDesign(
  factors: readonly Factor[],
  numeric: readonly Float64Array[],
  pooling: Pooling,
): Design {
  const units = pooling.starts.length - 1;
  const size = factors.reduce((sum, factor) => sum + factor.size, numeric.length);
  const { starts, columns, values } = meanRows(factors, numeric, pooling, size);
  return {
    units,
    size,
    gramCost: starts[units] / Math.max(units, 1),
    apply(multipliers, out) {
      for (let i = 0; i < units; i++) {
        let sum = 0;
        for (let k = starts[i]; k < starts[i + 1]; k++) sum += values[k] * multipliers[columns[k]];
        out[i] = sum;
      }
    },
    totals(weights, out) {
      out.fill(0);
      for (let i = 0; i < units; i++) {
        for (let k = starts[i]; k < starts[i + 1]; k++) out[columns[k]] += values[k] * weights[i];
      }
    },
    gram(weights, out) {
      for (let i = 0; i < units; i++) {
        for (let k = starts[i]; k < starts[i + 1]; k++) {
          const weighted = weights[i] * values[k];
          for (let m = starts[i]; m <= k; m++) {
            const a = columns[k];
            const b = columns[m];
            out[Math.max(a, b) * size + Math.min(a, b)] += weighted * values[m];
          }
        }
      }
    },
  };
}
