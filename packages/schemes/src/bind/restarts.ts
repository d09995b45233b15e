import type { Codes } from "@w/core/internal";

/**
 * Whether identifiers run 1 1 2 2 3 3 1 1 2 2 down the table, as they do where the numbering starts again
 * in each area: rows that share one lie together, and the count only ever goes back to its first value.
 */
export function seemsToRestart(codes: Codes, size: number): boolean {
  const placeOf = new Int32Array(size).fill(-1);
  let [distinct, runs, last] = [0, 0, -1];
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (placeOf[code] < 0) placeOf[code] = distinct++;
    const place = placeOf[code];
    if (place < last && place > 0) return false;
    if (place !== last) runs++;
    last = place;
  }
  return distinct > 2 && runs >= 1.5 * distinct && codes.length >= 1.5 * runs;
}
