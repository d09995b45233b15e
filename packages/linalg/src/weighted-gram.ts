/** Rows in a tile. A tile of every column then stays in cache while each pair of columns is summed. */
const TILE = 256;
const BLOCK = 3;

/**
 * Adds the nine dot products of three columns of `a` with three of `b` to `out`. Nine sums from six
 * loads is as much as fits in the sixteen floating-point registers of x86-64.
 */
function addBlock(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  out: Float64Array,
  width: number,
): void {
  let [s00, s01, s02, s10, s11, s12, s20, s21, s22] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  const shift = (j - i) * TILE;
  for (let k = i * TILE, end = k + BLOCK * TILE; k < end; k += BLOCK) {
    const m = k + shift;
    const b0 = b[m];
    const b1 = b[m + 1];
    const b2 = b[m + 2];
    const a0 = a[k];
    s00 += a0 * b0;
    s01 += a0 * b1;
    s02 += a0 * b2;
    const a1 = a[k + 1];
    s10 += a1 * b0;
    s11 += a1 * b1;
    s12 += a1 * b2;
    const a2 = a[k + 2];
    s20 += a2 * b0;
    s21 += a2 * b1;
    s22 += a2 * b2;
  }
  const sums = [s00, s01, s02, s10, s11, s12, s20, s21, s22];
  for (let k = 0; k < sums.length; k++) out[(i + Math.floor(k / BLOCK)) * width + j + (k % BLOCK)] += sums[k];
}

/** Lists the next tile's rows from `start` on, passing over those that have no weight. */
function nextTile(weights: Float64Array, start: number, rows: Int32Array): Int32Array {
  let length = 0;
  for (let row = start; row < weights.length && length < TILE; row++) {
    if (weights[row] !== 0) rows[length++] = row;
  }
  return rows.subarray(0, length);
}

/** Copies a tile of one column into its block, interleaved with the block's other two, plain and weighted. */
function loadTile(
  column: Float64Array,
  weights: Float64Array,
  rows: Int32Array,
  at: number,
  [plain, weighted]: readonly Float64Array[],
): void {
  for (let k = 0; k < rows.length; k++) {
    const value = column[rows[k]];
    plain[at + k * BLOCK] = value;
    weighted[at + k * BLOCK] = value * weights[rows[k]];
  }
  for (let k = rows.length; k < TILE; k++) weighted[at + k * BLOCK] = 0;
}

/**
 * Writes the lower triangle of `X' diag(weights) X` to `out`, row by row, for the p columns of `X`.
 * Costs p²/2 multiplications for each row that has weight, and O(p²) memory.
 *
 * @example
 * ```js
 * import { weightedGram } from "@w/linalg";
 *
 * const out = new Float64Array(4);
 * weightedGram([Float64Array.of(1, 1), Float64Array.of(0, 2)], Float64Array.of(1, 3), out);
 * console.log(out[0], out[2], out[3]); // 4 6 12
 * ```
 */
export function weightedGram(
  columns: readonly Float64Array[],
  weights: Float64Array,
  out: Float64Array,
): void {
  const p = columns.length;
  const width = Math.ceil(p / BLOCK) * BLOCK;
  const tiles = [new Float64Array(width * TILE), new Float64Array(width * TILE)];
  const sums = new Float64Array(width * width);
  const scratch = new Int32Array(TILE);
  let rows = nextTile(weights, 0, scratch);
  while (rows.length > 0) {
    for (let j = 0; j < p; j++)
      loadTile(columns[j], weights, rows, (j - (j % BLOCK)) * TILE + (j % BLOCK), tiles);
    for (let i = 0; i < width; i += BLOCK) {
      for (let j = 0; j <= i; j += BLOCK) addBlock(tiles[0], i, tiles[1], j, sums, width);
    }
    rows = nextTile(weights, rows[rows.length - 1] + 1, scratch);
  }
  for (let i = 0; i < p; i++) out.set(sums.subarray(i * width, i * width + i + 1), i * p);
}
