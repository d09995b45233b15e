/** Names for a format that needs them distinct: a blank one becomes "column_3", and a second "Q1" "Q1_2". */
export function uniqueNames(names: readonly string[]): string[] {
  const given = new Set(names);
  const taken = new Set<string>();
  const lastCopy = new Map<string, number>();
  return names.map((name, i) => {
    const stem = name.trim() === "" ? `column_${i + 1}` : name;
    let unique = stem;
    let copy = lastCopy.get(stem) ?? 1;
    while (taken.has(unique) || (unique !== name && given.has(unique))) unique = `${stem}_${++copy}`;
    lastCopy.set(stem, copy);
    taken.add(unique);
    return unique;
  });
}
