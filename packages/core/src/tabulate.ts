import { addMargins } from "./add-margins.js";
import { type Amounts, Ones } from "./amounts.js";
import type { Factor } from "./codes.js";
import { leading } from "./combine-codes.js";
import { kernel } from "./kernels/kernels.js";
import { sum } from "./sums.js";

/** A cross table has at least this many rows for each entry, so that its margins cost little beside the pass. */
const ROWS_PER_ENTRY = 32;
const LARGEST_CROSS_TABLE = 1024;

/** The sum of `weights` at each of the `span` keys of some factors. */
function crossTable(factors: readonly Factor[], span: number, weights: Amounts): Float64Array {
  const sums = new Float64Array(span);
  if (span === 1 && weights instanceof Ones) sums[0] = weights.length;
  else kernel("sumByKey", weights.length, factors, weights, sums);
  return sums;
}

/** The plain sum of some amounts. */
export function totalAmount(amounts: Amounts): number {
  return crossTable([], 1, amounts)[0];
}

/** Adds to `sums` the margins of some factors' cross table. */
function pushMargins(factors: readonly Factor[], table: Float64Array, sums: Float64Array[]): void {
  const sizes = factors.map(({ size }) => size);
  const margins = new Float64Array(sum(sizes));
  addMargins(sizes, table, 0, margins, 0);
  for (let v = 0, first = 0; v < sizes.length; v++) sums.push(margins.subarray(first, (first += sizes[v])));
}

/** For each factor, the sum of `weights` at each of its codes. */
export function tabulate(factors: readonly Factor[], weights: Amounts): Float64Array[] {
  const most = Math.min(LARGEST_CROSS_TABLE, weights.length / ROWS_PER_ENTRY);
  const sums: Float64Array[] = [];
  while (sums.length < factors.length) {
    // Neighbouring factors are summed in one pass, as a cross table whose margins are theirs.
    const rest = factors.slice(sums.length);
    const { taken, span } = leading(rest, most);
    const joined = rest.slice(0, taken || 1);
    if (taken > 1) pushMargins(joined, crossTable(joined, span, weights), sums);
    else sums.push(crossTable(joined, joined[0].size, weights));
  }
  return sums;
}
