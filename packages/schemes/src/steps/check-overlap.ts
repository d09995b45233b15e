import { figure, listOf, option, quote, tabulate, toNumber } from "@w/core/internal";
import { looksMissing } from "../bind/stray-advice.js";
import type { IssueList, Place } from "../issue-list.js";
import type { LogisticData } from "./bound-steps.js";
import { IMPUTE_OR_EXCLUDE } from "./missing-answers.js";
import type { LevelTerm, NumberTerm } from "./terms.js";

/** What the two outcomes of a regression are called: first the others, then the respondents. */
export type Sides = readonly [string, string];

/** Whole numbers with no more different values than this may well be codes for categories. */
const MOST_CODES = 12;

/** What to do about levels that the `other` side lacks. */
function adviceOn(only: readonly (string | null)[], other: string): string {
  const named = only.filter((level) => level !== null);
  const declined = named.filter(looksMissing);
  if (named.length === 0) return `Fill it in, ${IMPUTE_OR_EXCLUDE}.`;
  if (declined.length === named.length)
    return `If that means no answer, give ${option("missingValues", declined)}, and ${IMPUTE_OR_EXCLUDE}.`;
  const pool =
    only.length > 1 && only.every((level) => Number.isFinite(toNumber(level)))
      ? `Put the numbers in bands with "derive", named as any bands are ${other}`
      : `Check the spelling, pool ${only.length === 1 ? "it" : "each"} with another level by "merge"`;
  return `${pool}, or leave the variable out of the step.`;
}

function checkLevels(
  term: LevelTerm,
  masses: readonly Float64Array[],
  sides: Sides,
  report: (text: string) => void,
): void {
  const sums = masses.map((each) => tabulate([term], each)[0]);
  for (const side of [1, 0]) {
    const only = term.levels.filter((_, code) => sums[side][code] > 0 && sums[1 - side][code] === 0);
    if (only.length === 0) continue;
    const missing = only.length === 1 ? "A missing answer" : "a missing answer";
    const names = listOf(only.map((level) => (level === null ? missing : quote(level))));
    report(
      `${names} ${only.length === 1 ? "occurs" : "occur"} ${sides[side]} but not ${sides[1 - side]}, so the model cannot be fitted. ${adviceOn(only, sides[1 - side])}`,
    );
  }
}

function checkNumbers(
  { values }: NumberTerm,
  masses: readonly Float64Array[],
  sides: Sides,
  report: (text: string) => void,
): void {
  const ranges = masses.map((mass) => {
    let [low, high] = [Infinity, -Infinity];
    for (let unit = 0; unit < mass.length; unit++) {
      if (mass[unit] === 0) continue;
      if (values[unit] < low) low = values[unit];
      if (values[unit] > high) high = values[unit];
    }
    return { low, high };
  });
  const [first, second] = ranges;
  const isConstant = Math.min(first.low, second.low) === Math.max(first.high, second.high);
  if (isConstant || (first.high > second.low && second.high > first.low)) return;
  const spans = [1, 0].map((side) => {
    const { low, high } = ranges[side];
    return `${low === high ? `always ${figure(low)}` : `from ${figure(low)} to ${figure(high)}`} ${sides[side]}`;
  });
  report(
    `The values are ${spans.join(", and ")}, so the model cannot be fitted. Check their units, or leave the variable out of the step.`,
  );
}

/** The term that tells whether a number is missing. */
export function answeredTerm({ name, values }: NumberTerm): LevelTerm {
  const codes = Uint8Array.from(values, (value) => Number(Number.isNaN(value)));
  return { name, levels: ["A number", null], size: 2, codes };
}

/** Numbers that look like codes are linear all the same, which the user should know. */
function noticeCodes({ name, values }: NumberTerm, issues: IssueList, place: Place): void {
  const seen = new Set<number>();
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    if (!Number.isInteger(value) || seen.add(value).size > MOST_CODES) return;
  }
  if (seen.size <= 2) return;
  const bins = Object.fromEntries([...seen].sort((a, b) => a - b).map((code) => [code, code]));
  const details = `This column holds numbers, so the model gives it one linear term. If its ${seen.size} values are codes for categories, add "derive": ${JSON.stringify({ [name]: { from: name, bins } })} to the scheme.`;
  issues.warn("linear-codes", details, { variable: place.variable });
}

/** Adds an error for each variable that by itself tells the two outcomes apart, for some units or for all. */
export function checkOverlap(
  regression: LogisticData,
  cellMasses: Float64Array,
  sides: Sides,
  issues: IssueList,
): void {
  const { wave, cells, reference, terms, outcomes } = regression;
  const masses = sides.map(() => new Float64Array(outcomes.length));
  cells.forEach((cell, unit) => (masses[outcomes[unit]][unit] = cellMasses[cell]));
  masses[0].set(reference, cells.length);
  const empty = masses.findIndex((mass) => !mass.some((each) => each > 0));
  if (empty >= 0) {
    const details = `There is no weight ${sides[empty]}, so the model cannot be fitted. Check the statuses and the weights, or leave the step out.`;
    issues.error("separation", details, { group: wave });
    return;
  }
  for (const term of terms) {
    const place = { variable: term.name, group: wave };
    const report = (details: string): void => {
      issues.error("separation", details, place);
    };
    if ("levels" in term) {
      checkLevels(term, masses, sides, report);
      continue;
    }
    if (term.values.includes(NaN)) checkLevels(answeredTerm(term), masses, sides, report);
    checkNumbers(term, masses, sides, report);
    noticeCodes(term, issues, place);
  }
}
