import type { Factor } from "@w/core/internal";
import type { Banner, Layer } from "./banner.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import type { Outcome } from "./table-question.js";

function addByCode(
  { codes }: Layer,
  { rows, values }: Outcome,
  { width, starts, columns, values: entries }: SparseMatrix,
  byCode: Float64Array,
): void {
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    const at = codes[row] * width;
    const value = values ? values[row] : 1;
    const end = starts[row + 1];
    for (let e = starts[row]; e < end; e++) byCode[at + columns[e]] += value * entries[e];
  }
}

/** Adds each code's sums to those of its slots, and leaves `byCode` all zeros. */
function moveToSlots({ slotsOf }: Layer, width: number, byCode: Float64Array, sums: Float64Array): void {
  for (let code = 0; code < slotsOf.length; code++) {
    const slots = slotsOf[code];
    for (let k = 0, at = code * width; k < width; k++, at++) {
      const sum = byCode[at];
      if (sum === 0) continue;
      for (let s = 0; s < slots.length; s++) sums[slots[s] * width + k] += sum;
      byCode[at] = 0;
    }
  }
}

/** Gives, slot by slot, the sum of an outcome times each of some quantities that every row of the sample has. */
type Tabulator = (outcome: Outcome) => Float64Array;

/** A tabulator for the columns of `quantities`. It visits only the rows of an outcome, so all of a question's lines cost one pass. */
export function tabulatorOf({ layers, slots }: Banner, quantities: SparseMatrix): Tabulator {
  const { width } = quantities;
  const byCode = new Float64Array(width * Math.max(...layers.map(({ size }) => size)));
  return (outcome) => {
    const sums = new Float64Array(slots * width);
    for (const layer of layers) {
      addByCode(layer, outcome, quantities, byCode);
      moveToSlots(layer, width, byCode, sums);
    }
    return sums;
  };
}

/** The weighted sum of an outcome in each of some groups of rows, column by column. A row's group may be past the last. */
export function sumsByGroup(
  { layers, columns }: Banner,
  { rows, values }: Outcome,
  weights: Float64Array,
  groups: Factor,
): Float64Array {
  const { size, codes: groupOfRow } = groups;
  const sums = new Float64Array(columns.length * size);
  for (const layer of layers) {
    const { codes, slotsOf } = layer;
    // With few groups it is quicker to sum by code, and only then by column.
    const byCode = layer.size * size < rows.length ? new Float64Array(layer.size * size) : undefined;
    const add = (code: number, group: number, amount: number): void => {
      const slots = slotsOf[code];
      for (let s = 0; s < slots.length; s++)
        if (slots[s] < columns.length) sums[slots[s] * size + group] += amount;
    };
    for (let k = 0; k < rows.length; k++) {
      const row = rows[k];
      const group = groupOfRow[row];
      if (group >= size) continue;
      const amount = values ? weights[row] * values[row] : weights[row];
      if (byCode) byCode[codes[row] * size + group] += amount;
      else add(codes[row], group, amount);
    }
    for (let at = 0; byCode && at < byCode.length; at++) add(Math.floor(at / size), at % size, byCode[at]);
  }
  return sums;
}
