import type { Issue } from "@w/core";
import { type NumericColumn, countOf, findRows, issue, listOf, notNumbers, quote } from "@w/core/internal";

/** What to call a column of amounts that may not be negative, and what to advise when they are wrong. */
interface AmountWording {
  readonly variable: string;
  readonly issueType: string;
  /** What they are, to begin a sentence: "Base weights". */
  readonly subject: string;
  readonly advice: string;
}

/** Errors for amounts that are text, negative or missing, among the rows that `matters` picks. */
export function badAmounts(
  column: NumericColumn,
  wording: AmountWording,
  matters: (row: number) => boolean | number = () => true,
): Issue[] {
  const { values } = column;
  const { variable, issueType, subject, advice } = wording;
  const found = notNumbers(column, variable, advice, matters);
  const negative = findRows(
    values.length,
    (row) => values[row] < 0 && values[row] > -Infinity && matters(row),
  );
  if (negative.count > 0) {
    const examples = listOf([...new Set(negative.rows.map((row) => quote(values[row])))]);
    const details = `${subject} cannot be negative, but found ${examples} (${countOf(negative.count, "such row")} in all). ${advice}`;
    found.push(issue("error", issueType, details, { variable, rows: negative.rows }));
  }
  const missing = findRows(values.length, (row) => Number.isNaN(values[row]) && matters(row));
  if (missing.count > 0) {
    const details = `${subject} are missing in ${countOf(missing.count, "row")}. ${advice}`;
    found.push(issue("error", issueType, details, { variable, rows: missing.rows }));
  }
  return found;
}
