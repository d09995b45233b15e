import { distance } from "fastest-levenshtein";
import { looseName } from "./match-name.js";

/** Names are compared by this many characters, since the cost grows with the square of the length. */
const LONGEST_COMPARED = 200;
const NUMBER = /^-?[\d.]+$/;

function letters(name: string): string {
  return Array.from(name).sort().join("");
}

/** The share of a name that must change. An abbreviation, or swapped letters, counts as no more than half. */
function difference(a: string, b: string): number {
  const edits = distance(a, b);
  const changed = edits / Math.max(a.length, b.length);
  const related = a.startsWith(b) || b.startsWith(a) || (edits === 2 && letters(a) === letters(b));
  return related ? Math.min(changed, 0.5) : changed;
}

/** The candidate that `name` most likely misspells or abbreviates, if any is near enough to suggest. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const wanted = looseName(name.slice(0, LONGEST_COMPARED));
  let nearest: string | undefined;
  let least = 0.51;
  for (const candidate of candidates) {
    const other = looseName(candidate.slice(0, LONGEST_COMPARED));
    // The code 12 is another answer than 13, not a misspelling of it.
    if (!wanted || !other || (NUMBER.test(wanted) && NUMBER.test(other) && wanted !== other)) continue;
    const score = difference(wanted, other);
    if (score < least) [nearest, least] = [candidate, score];
  }
  return nearest;
}
