import type { Remedy } from "@w/core";
import { looseName, option, quote } from "@w/core/internal";
import { meansNoAnswer } from "../no-answer.js";
import type { RakeOptions } from "../rake-options.js";
import { isBandAsDate } from "./date-bands.js";

const LIKE_MISSING = /^(none|null|nil|nan|#n\/a|<na>|#null!|undefined|[.?-]+|-\d+|9+[789])$/;

/** How many answers and targets are compared in the search for a band that became a date. */
const MOST_COMPARED = 200;

export const MISSING_ADVICE: string = `Use ${option("missing", "keep")} to let such rows keep their share, or ${option("missing", "exclude")} to give them no weight.`;

/** The ways to carry on with rows that have no target, along with any `other` options. */
export function missingRemedies(other: RakeOptions = {}): Remedy[] {
  return [
    { label: "Let these rows keep their share", options: { ...other, missing: "keep" } },
    { label: "Give these rows the mean weight", options: { ...other, missing: "unweighted" } },
    { label: "Exclude these rows", options: { ...other, missing: "exclude" } },
  ];
}

/** What becomes of rows with no target, as the end of a sentence. */
export function fateOf(missing: RakeOptions["missing"]): string {
  if (missing === "keep") return "Such rows keep their share of the base weight.";
  if (missing === "impute")
    return "For the weighting, such rows are given the answer of a similar respondent.";
  return missing === "exclude"
    ? "Such rows are excluded, and get a weight of 0."
    : "Such rows get the mean weight.";
}

/** Whether an answer is a common way of writing that there is none. */
export function looksMissing(answer: string): boolean {
  return LIKE_MISSING.test(looseName(answer)) || meansNoAnswer(answer);
}

/** A sentence, with a space before it, on an answer or a target that a spreadsheet turned into a date; or nothing. */
export function dateHint(answers: readonly string[], targets: readonly string[]): string {
  for (const answer of answers.slice(0, MOST_COMPARED)) {
    for (const target of targets.slice(0, MOST_COMPARED)) {
      const inData = isBandAsDate(target, answer);
      if (!inData && !isBandAsDate(answer, target)) continue;
      const [date, band] = inData ? [answer, target] : [target, answer];
      return ` A spreadsheet seems to have turned ${quote(band)} into the date ${quote(date)} in the ${inData ? "data" : "targets"}. Export that column as text, or rename the level with "merge".`;
    }
  }
  return "";
}
