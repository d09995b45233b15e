/** The array itself while `index` is within it, and otherwise a longer copy, whose length is a multiple of 4. */
export function withRoom<T extends Int32Array | Float64Array>(array: T, index: number): T {
  if (index < array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(4 * ((index >> 1) + 4));
  longer.set(array);
  return longer;
}
