import type { Codes } from "@w/core/internal";

/** Indexes sorted by their code: those with code k are `order[starts[k]]` up to `order[starts[k + 1] - 1]`. */
export interface Partition {
  readonly starts: Int32Array;
  readonly order: Int32Array;
}

/** A counting sort. Indexes whose code is `size` or more are left out. */
export function partition(codes: Codes, size: number): Partition {
  const starts = new Int32Array(size + 1);
  for (let i = 0; i < codes.length; i++) if (codes[i] < size) starts[codes[i] + 1]++;
  for (let k = 0; k < size; k++) starts[k + 1] += starts[k];
  const next = starts.slice();
  const order = new Int32Array(starts[size]);
  for (let i = 0; i < codes.length; i++) if (codes[i] < size) order[next[codes[i]]++] = i;
  return { starts, order };
}

/** The indexes with one code. */
export function indexesOf({ starts, order }: Partition, code: number): Int32Array {
  return order.subarray(starts[code], starts[code + 1]);
}

/** Each index's place among those with the same code. */
export function placesIn({ starts, order }: Partition, length: number): Int32Array {
  const places = new Int32Array(length);
  for (let code = 0; code + 1 < starts.length; code++) {
    for (let k = starts[code]; k < starts[code + 1]; k++) places[order[k]] = k - starts[code];
  }
  return places;
}
