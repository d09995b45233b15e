/** Small non-negative integers. There are only two kinds, so that hot loops over them stay specialised. */
export type Codes = Uint8Array | Int32Array;

/** One code for each row or cell, each below `size`. */
export interface Factor {
  readonly codes: Codes;
  readonly size: number;
}

/** Zeroed room for `length` codes below `size`. */
export function allocateCodes(length: number, size: number): Codes {
  return size <= 256 ? new Uint8Array(length) : new Int32Array(length);
}

/** The same codes, as bytes if they are all below a `size` that allows it. */
export function narrowed(codes: Codes, size: number): Codes {
  return size <= 256 && codes instanceof Int32Array ? new Uint8Array(codes) : codes;
}

/** `map[codes[i]]` for each i, where every value of `map` that is used lies in 0 to `size - 1`. `out` may be `codes`. */
export function recode(
  codes: Codes,
  map: ArrayLike<number>,
  size: number,
  out: Codes = allocateCodes(codes.length, size),
): Codes {
  const table = new Int32Array(map);
  for (let i = 0; i < codes.length; i++) out[i] = table[codes[i]];
  return out;
}

/** `values[indexes[i]]` for each i. */
export function gather(values: Float64Array, indexes: Codes): Float64Array {
  const out = new Float64Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) out[i] = values[indexes[i]];
  return out;
}

/** `codes[indexes[i]]` for each i. */
export function gatherCodes(codes: Codes, indexes: Codes): Codes {
  const out = codes instanceof Uint8Array ? new Uint8Array(indexes.length) : new Int32Array(indexes.length);
  for (let i = 0; i < indexes.length; i++) out[i] = codes[indexes[i]];
  return out;
}
