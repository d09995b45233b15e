import { countOf, nearestName, quote } from "@w/core/internal";

/** Comparing a name with more than this many would make an error slow to report. */
const MOST_CANDIDATES = 2000;

/** A sentence, with a space before it, that suggests the nearest candidate; or nothing if none is near. */
export function didYouMean(name: string, candidates: readonly string[]): string {
  const nearest = nearestName(name, candidates.slice(0, MOST_CANDIDATES));
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}

/** A number without the noise of floating-point sums. */
export function figure(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}

export function percent(share: number): string {
  return `${figure(100 * share, 3)}%`;
}

export function respondents(count: number): string {
  return countOf(Math.round(count), "respondent");
}

/** "1 respondent has" or "2 respondents have". */
export function respondentsHave(count: number): string {
  return countOf(Math.round(count), "respondent has", "respondents have");
}
