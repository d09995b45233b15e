import type { Remedy } from "@w/core";
import { countOf, findRows, option } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import { type Term, isMissingAt } from "./terms.js";

/** The rows that need an answer to some terms. */
interface RowsNeedingAnswers {
  readonly rows: number;
  readonly needs: (row: number) => boolean;
  /** Who needs an answer and why, as a sentence without its full stop. */
  readonly reason: string;
  /** Takes a row out of the steps. */
  readonly exclude: (row: number) => void;
  /** Whether a row is a nonrespondent that needs an answer. */
  readonly isNonrespondent?: (row: number) => boolean;
}

/** The ways to carry on with missing answers that work whichever side of a model has them. */
export const IMPUTE_OR_EXCLUDE: string = `draw answers from similar rows with ${option("missing", "impute")}, or leave those rows out with ${option("missing", "exclude")}`;

const REMEDIES: readonly Remedy[] = [
  { label: "Impute these answers", options: { missing: "impute" } },
  { label: "Exclude these rows", options: { missing: "exclude" } },
];

/**
 * Deals with the rows that still lack an answer that a step needs, as `missing` says. They are an error by default.
 * They are left out under "exclude", and under "keep" and "unweighted" a missing answer is a level of its own.
 */
export function settleMissing(
  terms: readonly Term[],
  { rows: length, needs, reason, exclude, isNonrespondent }: RowsNeedingAnswers,
  missing: NonNullable<RakeOptions["missing"]>,
  issues: IssueList,
): void {
  const excluded: number[] = [];
  for (const term of terms) {
    const place = { variable: term.name };
    const lacks = (row: number): boolean => isMissingAt(term, row) && needs(row);
    const hasGaps = "values" in term ? term.values.includes(NaN) : term.codes.includes(term.size - 1);
    const { rows, count } = findRows(hasGaps ? length : 0, lacks);
    if (count === 0) continue;
    const allLack = (isAmong: (row: number) => boolean): boolean => {
      const among = findRows(length, isAmong).count;
      return among > 0 && among === findRows(length, (row) => isAmong(row) && lacks(row)).count;
    };
    const found = `The answer is missing in ${countOf(count, "row")}`;
    if (allLack(needs)) {
      const details = `Nobody has an answer to this variable. ${reason}, so leave it out of the step, or fill it in.`;
      issues.error("unanswered-variable", details, place);
    } else if (isNonrespondent && allLack(isNonrespondent)) {
      const details = `No nonrespondent has an answer to this variable. ${reason}. Fill it in from the sampling frame, or leave it out of the step and give it targets instead.`;
      issues.error("missing-answer", { details, rows }, place);
    } else if (missing === "error") {
      const details = `${found}. ${reason}. Fill it in, leave the variable out of the step, ${IMPUTE_OR_EXCLUDE}.`;
      issues.error("missing-answer", { details, rows, remedies: REMEDIES }, place);
    } else if (missing === "impute") {
      const details = `${found} for which none can be imputed, as that takes a row of the same wave and status that has one. ${reason}. Fill it in, or leave the variable out.`;
      issues.error("missing-answer", { details, rows }, place);
    } else {
      const outcome =
        missing === "exclude"
          ? "Those rows take no part in any step."
          : "In the steps before raking, a missing answer counts as a level of its own.";
      issues.warn("missing-answer", { details: `${found}. ${outcome}`, rows }, place);
      if (missing === "exclude") for (let row = 0; row < length; row++) if (lacks(row)) excluded.push(row);
    }
  }
  // Only now, so that each variable's count is of all the rows that lack it.
  for (const row of excluded) exclude(row);
}
