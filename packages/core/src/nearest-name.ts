import { distance } from "fastest-levenshtein";
import { looseName } from "./match-name.js";

/** The candidate that `name` most likely misspells or abbreviates, if any is near enough to suggest. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const wanted = looseName(name);
  let nearest: string | undefined;
  let least = 0.51;
  for (const candidate of candidates) {
    const other = looseName(candidate);
    const changed = distance(wanted, other) / Math.max(wanted.length, other.length, 1);
    const score = other.startsWith(wanted) || wanted.startsWith(other) ? Math.min(changed, 0.5) : changed;
    if (score < least) [nearest, least] = [candidate, score];
  }
  return nearest;
}
