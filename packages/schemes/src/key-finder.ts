import { nameMatcher } from "@w/core/internal";

/** Finds the one key that a name fits, exactly or loosely. */
export function keyFinder(map: ReadonlyMap<string, unknown>): (name: string) => string | undefined {
  if (map.size === 0) return () => undefined;
  const keys = [...map.keys()];
  const match = nameMatcher(keys);
  return (name) => {
    const { indexes } = match(name);
    return indexes.length === 1 ? keys[indexes[0]] : undefined;
  };
}
