import { figure, listOf, quote } from "@w/core/internal";
import type { BoundTargets } from "../binding.js";
import type { IssueList, Place } from "../issue-list.js";
import { respondents } from "../wording.js";

const FEWEST_PEOPLE = 30;
const HIGHEST_WEIGHT = 5;

/**
 * Warns of levels that are small, need heavy weights, or have people but a target of zero.
 * `weight` is what the levels' weights add up to, where the table's mean weight is 1.
 */
export function warnOfLevels(
  targets: BoundTargets,
  weight: number,
  issues: IssueList,
  place: Place,
  isChoice: boolean = false,
): void {
  const { shares, counts } = targets;
  const isOrdinary = (count: number, k: number): boolean =>
    count >= FEWEST_PEOPLE && shares[k] > 0 && weight * shares[k] <= HIGHEST_WEIGHT * count;
  if (!counts.every(isOrdinary)) warnOfUnusual(targets, weight, issues, place, isChoice);
}

function warnOfUnusual(
  { levels, shares, counts }: BoundTargets,
  weight: number,
  issues: IssueList,
  place: Place,
  isChoice: boolean,
): void {
  const advice = isChoice ? "Consider leaving this choice without a target." : "Consider merging levels.";
  const small: number[] = [];
  const heavy: number[] = [];
  const zero: number[] = [];
  const needed = (k: number): number => (weight * shares[k]) / counts[k];
  levels.forEach((level, k) => {
    if (level === null || counts[k] === 0) return;
    if (shares[k] === 0) zero.push(k);
    else if (counts[k] < FEWEST_PEOPLE) small.push(k);
    if (needed(k) > HIGHEST_WEIGHT * (1 + 1e-12)) heavy.push(k);
  });
  const listed = (some: readonly number[], note: (k: number) => string): string =>
    listOf(some.map((k) => `${quote(levels[k])} (${note(k)})`));

  if (zero.length > 0) {
    issues.warn(
      "zero-target",
      () => `A target of 0 gives a weight of 0 to ${listed(zero, (k) => respondents(counts[k]))}.`,
      place,
    );
  }
  if (heavy.length > 0) {
    heavy.sort((a, b) => needed(b) - needed(a));
    issues.warn(
      "heavy-level",
      () =>
        `Weights must average more than 5 times the mean in ${listed(heavy, (k) => figure(needed(k), 3))}. ${advice}`,
      place,
    );
  }
  if (small.length > 0) {
    small.sort((a, b) => counts[a] - counts[b]);
    issues.warn(
      "small-level",
      () => `Fewer than 30 respondents in ${listed(small, (k) => figure(counts[k]))}. ${advice}`,
      place,
    );
  }
}
