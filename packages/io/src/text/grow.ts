type Growable = Uint8Array | Int32Array | Float64Array;

/** An array with room for `length` items that starts with the same ones: itself, if it is long enough. */
export function grown<T extends Growable>(array: T, length: number): T {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (length: number) => T;
  const longer = new Kind(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}
