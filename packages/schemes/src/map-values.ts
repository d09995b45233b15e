/** A map with the same keys, in the same order, and changed values. */
export function mapValues<Key, From, To>(
  entries: Iterable<readonly [Key, From]>,
  change: (value: From, key: Key) => To,
): Map<Key, To> {
  return new Map(Array.from(entries, ([key, value]) => [key, change(value, key)]));
}
