/** Adds each column of a `height` by `width` table to its entry of `totals`, and leaves the rows' sums in its place. */
function sumOutLast(
  table: Float64Array,
  at: number,
  height: number,
  width: number,
  totals: Float64Array,
  first: number,
): void {
  for (let k = 0; k < height; k++) {
    let sum = 0;
    for (let level = 0; level < width; level++) {
      const value = table[at + k * width + level];
      totals[first + level] += value;
      sum += value;
    }
    table[at + k] = sum;
  }
}

/**
 * Adds the margins of a cross table of factors with these `sizes` to `totals`, whose entries from `first` are the
 * levels of each factor in turn. The sum for "female, young" is added to both "female" and "young". The table lies from
 * index `at`, with the last factor changing fastest, and is used up: its total is left at `at`.
 */
export function addMargins(
  sizes: readonly number[],
  table: Float64Array,
  at: number,
  totals: Float64Array,
  first: number,
): void {
  let column = first;
  let left = 1;
  for (let v = 0; v < sizes.length; v++) {
    column += sizes[v];
    left *= sizes[v];
  }
  for (let v = sizes.length - 1; v >= 0; v--) {
    column -= sizes[v];
    left /= sizes[v];
    sumOutLast(table, at, left, sizes[v], totals, column);
  }
}
