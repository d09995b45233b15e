import { countOf, findRows, option } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import { type Term, isMissingAt } from "./terms.js";

/** The rows that need an answer to some terms. */
export interface Asked {
  readonly rows: number;
  readonly needs: (row: number) => boolean;
  /** Who needs an answer and why, as a sentence without its full stop. */
  readonly reason: string;
  /** Takes a row out of the steps. */
  readonly exclude: (row: number) => void;
}

/**
 * Deals with the rows that lack an answer that a step needs, as `missing` says. They are an error by default. They
 * are left out under "exclude", and under any other choice a missing answer is a level of its own.
 */
export function settleMissing(
  terms: readonly Term[],
  { rows: length, needs, reason, exclude }: Asked,
  { missing = "error" }: RakeOptions,
  issues: IssueList,
): void {
  for (const term of terms) {
    const place = { variable: term.name };
    const lacks = (row: number): boolean => isMissingAt(term, row) && needs(row);
    const hasGaps = "values" in term ? term.values.includes(NaN) : term.codes.includes(term.size - 1);
    const { rows, count } = findRows(hasGaps ? length : 0, lacks);
    if (count === 0) continue;
    if (count === findRows(length, needs).count) {
      const details = `Nobody has an answer to this variable. ${reason}, so leave it out of the step, or fill it in.`;
      issues.error("unanswered-variable", details, place);
    } else if (missing === "error") {
      const details = `The answer is missing in ${countOf(count, "row")}. ${reason}. Fill it in, leave the variable out of the step, make a level of missing answers with ${option("missing", "keep")}, or leave those rows out with ${option("missing", "exclude")}.`;
      issues.error("missing-answer", { details, rows }, place);
    } else {
      const outcome =
        missing === "exclude"
          ? "Those rows take no part in any step."
          : "In the steps before raking, a missing answer counts as a level of its own.";
      const details = `The answer is missing in ${countOf(count, "row")}. ${outcome}`;
      issues.warn("missing-answer", { details, rows }, place);
      if (missing === "exclude") for (let row = 0; row < length; row++) if (lacks(row)) exclude(row);
    }
  }
}
