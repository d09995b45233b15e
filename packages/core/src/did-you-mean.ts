import { quote } from "./issue-text.js";
import { nearestName } from "./nearest-name.js";

/** Comparing a name with more than this many would make an error slow to report. */
const MOST_CANDIDATES = 2000;

/** A sentence, with a space before it, that suggests the nearest candidate; or nothing if none is near. */
export function didYouMean(name: string, candidates: readonly string[]): string {
  const nearest = nearestName(name, candidates.slice(0, MOST_CANDIDATES));
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}
