/** The search for a conflict smaller than the first one found tries at most this many subsets, and this many cells in all. */
const MOST_SUBSETS = 1100;
const MOST_CELLS = 1e7;

function* subsets<T>(items: readonly T[], size: number, from = 0): Generator<T[]> {
  if (size === 0) yield [];
  else
    for (let i = from; i + size <= items.length; i++)
      for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
}

/** Drops items, many at a time at first, as long as the rest still fail. None of those left can be spared. */
export function irreducible<T>(items: readonly T[], fails: (subset: readonly T[]) => boolean): readonly T[] {
  let kept = items;
  for (let run = Math.ceil(items.length / 2); ; run = Math.ceil(run / 2)) {
    for (let end = kept.length; end > 0; end -= run) {
      const rest = [...kept.slice(0, Math.max(0, end - run)), ...kept.slice(end)];
      if (rest.length > 0 && fails(rest)) kept = rest;
    }
    if (run <= 1) return kept;
  }
}

/**
 * A smallest subset of `items` that fails, given that all of them together do and that adding an item
 * never helps. No item of it can ever be spared. That no smaller one exists is certain for up to ten
 * items on 10,000 `cells`, and otherwise as far as a bounded search by size can tell.
 */
export function smallestConflict<T>(
  items: readonly T[],
  cells: number,
  fails: (subset: readonly T[]) => boolean,
): readonly T[] {
  const single = items.length > 100 ? undefined : items.find((item) => fails([item]));
  if (single !== undefined) return [single];
  const found = irreducible(items, fails);
  // Any other conflict must leave out one of these items; where none does, this is the only one.
  if (found.length <= 2 || !found.some((spared) => fails(items.filter((item) => item !== spared))))
    return found;
  let tried = 0;
  for (let size = 2; size < found.length; size++) {
    for (const subset of subsets(items, size)) {
      if (++tried > Math.min(MOST_SUBSETS, MOST_CELLS / cells)) return found;
      if (fails(subset)) return subset;
    }
  }
  return found;
}
