import { type DecimalMark, figure, markShownBy, quote, readingsOf } from "@w/core/internal";
import type { IssueList, Place } from "../issue-list.js";

const PERCENT_SIGN = /\s*[%％]\s*$/;

function isPercentage(value: unknown): boolean {
  return typeof value === "string" && PERCENT_SIGN.test(value);
}

/** The decimal mark that some values show beyond doubt, as "48,5" and "1,200,000" do. */
export function markAmong(values: Iterable<unknown>): DecimalMark | undefined {
  const texts = [...values].filter((value) => typeof value === "string");
  const marks = new Set(texts.map((text) => markShownBy(readingsOf(text.replace(PERCENT_SIGN, "")))));
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

/**
 * The numbers that a value may stand for: one for `48`, "48" or "48%", and none for what is no number.
 * "1,234" has two, unless the decimal `mark` is known. A point is a decimal mark by default, as it is outside quotes.
 */
export function numbersMeant(value: unknown, mark?: DecimalMark): number[] {
  if (typeof value === "number" || typeof value === "bigint") return [Number(value)];
  if (typeof value !== "string") return [];
  const readings = readingsOf(value.replace(PERCENT_SIGN, ""));
  const numbers = [...new Set([readings["."], readings[","]])].filter((number) => number !== undefined);
  if (numbers.length < 2) return numbers;
  if (mark === undefined && value.includes(",") && !isPercentage(value)) return numbers;
  const isComma = mark === undefined ? value.includes(",") : mark === ",";
  return [numbers[Number(isComma)]];
}

/** What to say of a value that stands for several `numbers`. */
export function ambiguity(numbers: readonly number[]): string {
  return `That could mean ${numbers.map((number) => figure(number, 15)).join(" or ")}. Write the one that you mean.`;
}

/** A mean or a band's edge as a number, or else the value itself. "30%" could be 30 or 0.3 here, so is none. */
export function unquoted(value: unknown): unknown {
  const numbers = isPercentage(value) ? [] : numbersMeant(value);
  return numbers.length === 1 ? numbers[0] : value;
}

/** A sentence, with a space before it, on the two numbers that a mean or an edge could be; or nothing. */
export function doubtAbout(value: unknown): string {
  const numbers = numbersMeant(value);
  const meant = isPercentage(value) ? numbers.flatMap((number) => [number, number / 100]) : numbers;
  return meant.length > 1 ? ` ${ambiguity(meant)}` : "";
}

/** Adds an error where "30%" stands beside a number such as 0.7, which is plainly no percentage. */
export function checkUnits(given: readonly unknown[], total: number, issues: IssueList, place: Place): void {
  const percentage = given.find(isPercentage);
  const plain = given.find((value) => !isPercentage(value) && numbersMeant(value)[0] > 0);
  if (percentage === undefined || plain === undefined || !(Math.abs(total - 100) > 2)) return;
  const details = `${quote(percentage)} is a percentage, but ${quote(plain)} may not be, as the targets do not make 100. Write them all in the same way.`;
  issues.error("invalid-target", details, place);
}
