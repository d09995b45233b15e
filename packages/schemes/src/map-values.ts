/** A map with the same keys, in the same order, and changed values. */
export function mapValues<Key, From, To>(
  entries: Iterable<readonly [Key, From]>,
  change: (value: From, key: Key) => To,
): Map<Key, To> {
  const changed = new Map<Key, To>();
  for (const entry of entries) changed.set(entry[0], change(entry[1], entry[0]));
  return changed;
}
