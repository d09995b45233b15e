import { type NumericColumn, findRows, listOf, option, quote } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import { meansNoAnswer } from "../no-answer.js";
import type { RakeOptions } from "../rake-options.js";
import { respondents } from "../wording.js";

/** The numbers that codebooks use for no answer: 8, 9, 77, 88, 96 to 99, 777, 888, 996 to 999, and so on. */
const HIGH_CODES = [2, 3, 4, 5, 6, 7, 8, 9].flatMap((digits) => {
  const nines = 10 ** digits - 1;
  return [(nines / 9) * 7, (nines / 9) * 8, nines - 3, nines - 2, nines - 1, nines];
});
const CODES = new Set([-1, ...[8, 9, 99.9, 999.9, ...HIGH_CODES].flatMap((code) => [code, -code]), -7]);

/** With fewer other answers than this, nothing can be called far from them. */
const FEWEST_OTHERS = 4;

/** The people in a row who are to be counted. */
type PeopleIn = (row: number) => boolean | number;

/** Numbers in a column that are probably codes for no answer. */
export interface MissingCodes {
  /** The people with each code, lowest first. */
  readonly people: ReadonlyMap<number, number>;
  /** The least and the greatest of the other values. */
  readonly others: readonly [number, number];
}

/** The least and the greatest finite value. */
export function extentOf(values: Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least && value > -Infinity) least = value;
    if (value > most && value < Infinity) most = value;
  }
  return [least, most];
}

/** A code above the other values is far off if the gap is half their range, or five times it for a single person. */
function isFarAbove(code: number, people: number, least: number, most: number): boolean {
  const [gap, range] = [code - most, most - least];
  return people > 1 ? gap >= Math.max(3, range / 2) : code >= 77 && gap >= 5 * range;
}

/** Finds the values that are labelled as no answer, and the usual codes for it that lie far from all other values. */
export function findMissingCodes(
  { values, labels }: NumericColumn,
  peopleIn: PeopleIn,
): MissingCodes | undefined {
  const labelled = new Set(
    [...(labels ?? [])].flatMap(([code, label]) => (meansNoAnswer(label) ? code : [])),
  );
  if (labelled.size === 0 && !extentOf(values).some((end) => CODES.has(end))) return undefined;

  const counts = new Map<number, number>();
  let [least, most, others] = [Infinity, -Infinity, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const people = Number.isFinite(value) ? Number(peopleIn(row)) : 0;
    if (people === 0) continue;
    if (CODES.has(value) || labelled.has(value)) counts.set(value, (counts.get(value) ?? 0) + people);
    else [least, most, others] = [Math.min(least, value), Math.max(most, value), others + people];
  }
  // Going outwards, each candidate that is near the other values joins them.
  const candidates = [...counts].filter(([code]) => !labelled.has(code));
  for (const [code, people] of candidates.sort(([a], [b]) => Math.abs(a) - Math.abs(b))) {
    const alike = candidates.reduce(
      (all, [other, count]) => all + (Math.abs(other - code) < 4 ? count : 0),
      0,
    );
    const isFarBelow = least >= 0 && least - code >= 2 && most > 2 && (alike > 1 || code <= -77);
    const isFar = code < 0 ? isFarBelow : isFarAbove(code, alike, least, most);
    if (isFar && others >= FEWEST_OTHERS && least < most) continue;
    counts.delete(code);
    [least, most, others] = [Math.min(least, code), Math.max(most, code), others + people];
  }
  if (counts.size === 0) return undefined;
  return { people: new Map([...counts].sort(([a], [b]) => a - b)), others: [least, most] };
}

/** A column of numbers in use. */
export interface NumbersInUse {
  readonly variable: string;
  readonly column: NumericColumn;
  readonly peopleIn: PeopleIn;
  readonly options: RakeOptions;
  /** Whether the column is weighted on, so that `missing` must say what becomes of rows with no answer. */
  readonly isTarget: boolean;
}

/** Warns of `codes`. `fate` says what was done with them, as in "counted in the mean". */
export function reportMissingCodes(
  { variable, column, peopleIn, options, isTarget }: NumbersInUse,
  { people, others: [least, most] }: MissingCodes,
  fate: string,
  issues: IssueList,
): void {
  const listed = Array.from(people, ([code, count]) => {
    const label = column.labels?.get(code);
    return `${code} (${label === undefined ? "" : `${quote(label)}, `}${respondents(count)})`;
  });
  const [is, itMeans] = people.size === 1 ? ["is", "it means"] : ["are", "they mean"];
  const range = least < most ? ` The other values run from ${least} to ${most}.` : "";
  // The code may be a real value elsewhere, as 99 is of an age, so the advice is for this column alone.
  const declared = Array.from(people.keys(), (code) => `${column.name ?? variable}=${code}`);
  const missingValues = [...(options.missingValues ?? []), ...declared];
  const needsMissing = isTarget && (options.missing ?? "error") === "error";
  const details = `${listOf(listed)} ${is} ${fate}.${range} If ${itMeans} no answer, use ${option("missingValues", missingValues)}${needsMissing ? `, with ${option("missing", "keep")}` : ""}.`;
  const { rows } = findRows(column.values.length, (row) => people.has(column.values[row]) && peopleIn(row));
  const changed = { missingValues, ...(needsMissing && { missing: "keep" }) };
  const remedies = [{ label: "Read these values as missing", options: changed }];
  issues.warn("missing-code", { details, rows, remedies }, { variable });
}

/** Warns where a mean or a total would count a code for no answer, such as 99 on a scale of 1 to 5, as a number. */
export function checkMissingCodes(numbers: NumbersInUse, issues: IssueList): void {
  const codes = findMissingCodes(numbers.column, numbers.peopleIn);
  if (codes) reportMissingCodes(numbers, codes, `counted at face value`, issues);
}
