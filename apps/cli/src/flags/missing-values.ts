import type { Issue, Level } from "@w/core";
import { didYouMean, isRecord, issue, nameMatcher, option, quote, splitMissingValue } from "@w/core/internal";
import { list } from "./values.js";

/** A list of missing values, in which "income=98,99" gives both numbers to that column. */
export function missingValues(text: string, earlier: readonly string[] = []): string[] {
  let column = "";
  const items = list(text).map((item) => {
    if (Number.isFinite(Number(item))) return column + item;
    column = /^.*\p{L}.*=(?=-?\d)/u.exec(item)?.[0] ?? "";
    return item;
  });
  return [...earlier, ...items];
}

/** The missing values written as text in a scheme, which has not been checked yet. */
export function missingValuesOf(scheme: unknown): string[] {
  const entries = isRecord(scheme) && isRecord(scheme.options) && scheme.options.missingValues;
  return Array.isArray(entries) ? entries.filter((entry) => typeof entry === "string") : [];
}

/** A warning for each missing value such as "income=99" whose column the data lacks. "9=Refused" names no column. */
export function unknownMissingColumns(entries: readonly Level[], names: readonly string[]): Issue[] {
  const match = nameMatcher(names);
  const columns = entries.flatMap((entry) => splitMissingValue(entry)?.[0] ?? []);
  return [...new Set(columns)]
    .filter((column) => /\p{L}/u.test(column) && match(column).indexes.length === 0)
    .map((column) => {
      const details = `${option("missingValues")} names the column ${quote(column)}, which the data does not have.${didYouMean(column, names)}`;
      return issue("warning", "unknown-column", details);
    });
}
