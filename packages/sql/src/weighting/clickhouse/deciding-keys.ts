import { type Factor, findCells } from "@w/core/internal";

/** The variance of a term among cells that agree on the keys. It is exactly 0 where the keys decide it. */
function varianceWithin(keys: readonly Factor[], term: Float64Array): number {
  const { size, ofRow } = findCells(keys, term.length);
  const latest = new Float64Array(size).fill(NaN);
  let squares = 0;
  for (let cell = 0; cell < term.length; cell++) {
    const before = latest[ofRow[cell]];
    if (!Number.isNaN(before)) squares += (term[cell] - before) ** 2;
    latest[ofRow[cell]] = term[cell];
  }
  return squares / Math.max(term.length - size, 1);
}

/**
 * A few keys that are enough to determine a term's value. Keys are added in order of the variance that they
 * explain, because where cells are sparse almost any large set of keys would do by chance.
 */
export function decidingKeys<Key extends Factor>(all: readonly Key[], term: Float64Array): Key[] {
  const chosen: Key[] = [];
  let left = varianceWithin([], term);
  while (left > 0) {
    const others = all.filter((key) => !chosen.includes(key));
    const variances = others.map((key) => varianceWithin([...chosen, key], term));
    left = Math.min(...variances);
    chosen.push(others[variances.indexOf(left)]);
  }
  return chosen.reduce((kept, key) => {
    const fewer = kept.filter((each) => each !== key);
    return varianceWithin(fewer, term) === 0 ? fewer : kept;
  }, chosen);
}
