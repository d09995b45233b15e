import type { Issue } from "@w/core";
import {
  type EncodedColumn,
  type NamedRange,
  countOf,
  didYouMean,
  issue,
  listOf,
  option,
  quote,
  readRange,
  toNumber,
} from "@w/core/internal";
import { findJoinedAnswers, sortLevels } from "@w/schemes/internal";
import { nameKey, sexInitials, sexKey } from "./label.js";
import { type WantedVariable, rangesOf } from "./request.js";
import { AGE, SEX, UNKNOWN, mentions, wordsOf } from "./words.js";

/** An answer that is in no wanted level. */
export const OUTSIDE = -1;
const MISSING = -2;
/** More distinct numbers than this are measurements, and not codes. */
const MOST_CODES = 60;
const MOST_AGES = 20;
const OLDEST = 130;

export interface Recoded {
  readonly levels: readonly string[];
  /** The index of the level of each of the column's codes, which is negative where it has none. */
  readonly levelOf: readonly number[];
}

/** Whether a level's name is a way of giving no answer. */
export function isNoAnswer(name: string): boolean {
  return (
    name.trim() === "" ||
    UNKNOWN.test(wordsOf(name).join(" ")) ||
    /^(\.|-9+|-[78]|nan|null)$/i.test(name.trim())
  );
}

/** Whether a column's answers are measurements, which want bands. */
export function isContinuous(name: string, answers: readonly string[]): boolean {
  const numbers = answers.filter((answer) => Number.isFinite(toNumber(answer)));
  return numbers.length > (mentions(name, AGE) || /^years$/i.test(name) ? MOST_AGES : MOST_CODES);
}

/** The error for a column of measurements that was given no bands. */
export function needsBands(name: string, answers: readonly string[]): Issue {
  const numbers = answers
    .map(toNumber)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const [low, high] = [1, 2].map((third) => Math.round(numbers[Math.floor((third * numbers.length) / 3)]));
  const example = option("want", {
    [name]: [`<${low}`, `${low}-${Math.max(low, high - 1)}`, `${Math.max(low + 1, high)}+`],
  });
  return issue(
    "error",
    "continuous-column",
    `The column holds ${countOf(numbers.length, "different number")}, which would each be a level. Name its bands, as in ${example}.`,
    { variable: name },
  );
}

/** The level of an answer that is a number or a band, among wanted ranges. It is `undefined` if the answer spans an edge. */
function bandOf(answer: string, ranges: readonly NamedRange[][]): number | undefined {
  const number = toNumber(answer);
  const own = Number.isFinite(number) ? undefined : readRange(answer);
  const holds = ({ from, below }: NamedRange): boolean =>
    own ? from <= Math.max(own.from, 0) && own.below <= below : from <= number && number < below;
  const level = ranges.findIndex((each) => each.some(holds));
  return level < 0 && own && ranges.flat().some(({ from, below }) => from < own.below && own.from < below)
    ? undefined
    : level;
}

/** Sorts a column's answers into a variable's levels, and adds to `issues` whatever is left out or cannot be sorted. */
export function recodeAnswers(
  variable: WantedVariable,
  column: EncodedColumn,
  rows: Int32Array,
  issues: Issue[],
): Recoded {
  const { name } = variable;
  const report = (severity: Issue["severity"], type: string, details: string): void =>
    void issues.push(issue(severity, type, details, { variable: name }));
  const shown = [
    ...column.levels.map((level, k) => (column.labels?.[k] ?? level).trim().normalize("NFC")),
    "",
  ];
  const counts = shown.map(() => 0);
  for (const row of rows) counts[column.codes[row]]++;
  const isMissing = (k: number): boolean =>
    isNoAnswer(shown[k]) || column.missingLevels?.has(column.levels[k]) === true;
  const answers = [...new Set(shown.filter((_, k) => counts[k] > 0 && !isMissing(k)))];
  if (variable.levels.length === 0 && isContinuous(name, answers)) issues.push(needsBands(name, answers));
  const own = (column.declared ? answers : sortLevels(answers)).map((answer) => ({
    name: answer,
    labels: [answer],
  }));
  const levels = variable.levels.length > 0 ? variable.levels : own;

  const keyOf = (text: string, among: readonly string[]): string =>
    sexKey(text, mentions(name, SEX) && among.length < 5 ? sexInitials(among) : undefined);
  const ranges = rangesOf(variable);
  const labels = levels.flatMap((level) => level.labels);
  if (!ranges && findJoinedAnswers({ name, labels: answers }, variable.levels.length > 0 ? labels : []))
    report(
      variable.levels.length > 0 ? "error" : "warning",
      "joined-answers",
      "The cells seem to hold several answers, and here each whole cell is one level. A choice's target is the percentage who tick it: get that from weigh estimate, and write it in a scheme.",
    );
  const byLabel = new Map(
    levels.flatMap((level, k) => level.labels.map((label) => [keyOf(label, labels), k] as const)),
  );
  const levelOf = shown.map((answer, k) => {
    if (counts[k] === 0) return MISSING;
    const stored = column.levels.at(k) ?? "";
    const named = ranges
      ? undefined
      : (byLabel.get(keyOf(answer, answers)) ??
        (variable.levels.length > 0 ? byLabel.get(nameKey(stored)) : undefined));
    if (named !== undefined || isMissing(k)) return named ?? MISSING;
    if (!ranges) return OUTSIDE;
    if (mentions(name, AGE) && Number.isFinite(toNumber(answer)) && toNumber(answer) > OLDEST) return MISSING;
    const band = bandOf(readRange(answer) || Number.isFinite(toNumber(answer)) ? answer : stored, ranges);
    if (band === undefined)
      report(
        "error",
        "uncovered-range",
        `The column's band ${quote(answer)} lies across an edge of the wanted ones. Use the column's own edges.`,
      );
    return band ?? OUTSIDE;
  });

  const absent = levels.filter((_, k) => !levelOf.includes(k));
  if (absent.length > 0 && (!ranges || absent.length === levels.length)) {
    const hint = didYouMean(absent[0].labels[0], answers) || ` It holds ${listOf(answers.map(quote), 12)}.`;
    report(
      "error",
      "unknown-label",
      `The column has no ${listOf(absent.flatMap((level) => level.labels).map(quote))}.${hint}`,
    );
  }
  for (const kind of [MISSING, OUTSIDE]) {
    const codes = [...shown.keys()].filter((k) => counts[k] > 0 && levelOf[k] === kind);
    if (codes.length === 0) continue;
    const left = `${countOf(
      codes.reduce((total, k) => total + counts[k], 0),
      "row",
    )} (${listOf(codes.map((k) => (shown[k] ? quote(shown[k]) : "blank")))})`;
    if (kind === MISSING)
      report(
        "warning",
        "missing-answers",
        `There is no answer in ${left}. This variable's targets count the other rows.`,
      );
    else
      report(
        ranges ? "notice" : "warning",
        "rows-outside",
        `The wanted levels leave out ${left}. No target counts those people.`,
      );
  }
  return { levels: levels.map((level) => level.name), levelOf };
}
