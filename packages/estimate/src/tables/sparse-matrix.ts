/** A matrix without its zeros, row by row. The entries of row i run from `starts[i]` up to `starts[i + 1]`. */
export interface SparseMatrix {
  readonly width: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** A column without its zeros. */
export interface SparseColumn {
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

export function sparseColumn(dense: Float64Array): SparseColumn {
  let count = 0;
  for (let row = 0; row < dense.length; row++) if (dense[row] !== 0) count++;
  const [rows, values] = [new Int32Array(count), new Float64Array(count)];
  for (let row = 0, k = 0; k < count; row++) {
    if (dense[row] === 0) continue;
    rows[k] = row;
    values[k++] = dense[row];
  }
  return { rows, values };
}

/** A column with each entry multiplied by its row's factor. */
export function scaledBy({ rows, values }: SparseColumn, factors: Float64Array): SparseColumn {
  const scaled = new Float64Array(values.length);
  for (let k = 0; k < scaled.length; k++) scaled[k] = values[k] * factors[rows[k]];
  return { rows, values: scaled };
}

export function sparseMatrix(height: number, list: readonly SparseColumn[]): SparseMatrix {
  const starts = new Int32Array(height + 1);
  for (const { rows } of list) for (let k = 0; k < rows.length; k++) starts[rows[k] + 1]++;
  for (let row = 0; row < height; row++) starts[row + 1] += starts[row];
  const [columns, values] = [new Int32Array(starts[height]), new Float64Array(starts[height])];
  const next = starts.slice();
  list.forEach(({ rows, values: own }, column) => {
    for (let k = 0; k < rows.length; k++) {
      const at = next[rows[k]]++;
      columns[at] = column;
      values[at] = own[k];
    }
  });
  return { width: list.length, starts, columns, values };
}

/** Adds `M x` to `out`. */
export function addProduct(
  { starts, columns, values }: SparseMatrix,
  x: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0; row < out.length; row++) {
    let sum = 0;
    for (let k = starts[row]; k < starts[row + 1]; k++) sum += values[k] * x[columns[k]];
    out[row] += sum;
  }
}

/** `M' diag(weights) M`. */
export function gramOf(
  { width, starts, columns, values }: SparseMatrix,
  weights: Float64Array,
): SparseMatrix {
  const gram = Array.from({ length: width }, () => new Float64Array(width));
  for (let row = 0; row < weights.length; row++) {
    const [first, end] = [starts[row], starts[row + 1]];
    for (let j = first; j < end; j++) {
      const [out, times] = [gram[columns[j]], weights[row] * values[j]];
      for (let k = first; k < end; k++) out[columns[k]] += times * values[k];
    }
  }
  return sparseMatrix(width, gram.map(sparseColumn));
}
