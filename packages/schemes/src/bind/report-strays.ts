import { type Factor, countOf, didYouMean, listOf, option, quote, sum } from "@w/core/internal";
import { append } from "../append.js";
import { findJoinedAnswers } from "../multi/joined-answers.js";
import { respondents, respondentsHave } from "../wording.js";
import type { BindContext } from "./context.js";
import { MISSING_ADVICE, dateHint, fateOf, looksMissing, missingRemedies } from "./stray-advice.js";
import type { Variable } from "./variable.js";

/** The people who gave one answer that is missing or has no target. Such answers are called strays. */
export interface Stray {
  readonly code: number;
  readonly slots: number[];
  people: number;
  /** Their group, if they are all in one. */
  group: string | null;
  /** The levels that have targets in the group of the first of these people. */
  readonly targets: readonly string[];
}

/** With more answers than this, one message covers them all. */
const MOST_LISTED = 12;

function peopleIn(strays: readonly Stray[]): number {
  return sum(strays.map(({ people }) => people));
}

function groupOf(strays: readonly Stray[]): string | null {
  return strays.every(({ group }) => group === strays[0].group) ? strays[0].group : null;
}

/** A sentence, with a space before it, on the target that an answer may be a slip for; or nothing. */
function guessAt(answer: string, targets: readonly string[]): string {
  return dateHint([answer], targets) || (looksMissing(answer) ? "" : didYouMean(answer, targets));
}

/** What to do about answers that have no target, and do not look like missing ones. */
function adviceOn(answers: readonly string[], strays: readonly Stray[], variable: Variable): string {
  const [{ code, targets }] = strays;
  if (variable.aside.has(code)) return "Correct the data, or add a band.";
  if (answers.length > 1 || guessAt(answers[0], targets)) return "Correct the data or the targets.";
  return `Add the missing target, or count this answer as another level with "merge".`;
}

/** A sentence, with a space before it, on declaring a code that may be a real value in another column; or nothing. */
function forOneColumn(markers: readonly string[], { name, banded, parts, multi }: Variable): string {
  const code = markers.find((marker) => /^(\d+|-\d)$/.test(marker));
  if (code === undefined || parts || multi) return "";
  return ` That applies to every column: write ${quote(`${banded?.column.name ?? name}=${code}`)} for this one alone.`;
}

/** Why a value may be in no band. */
function whyUnbanded({ banded }: Variable): string {
  if (!banded?.ends) return "it is below the lowest, or is not a number";
  return `the bands are ${listOf([...banded.bins.keys()].map(quote))}`;
}

function describeOne(answer: string, strays: readonly Stray[], variable: Variable): string {
  const [{ code, targets }] = strays;
  const found = `${quote(answer)} (${respondents(peopleIn(strays))})`;
  if (variable.aside.has(code)) return `${found} is in no band: ${whyUnbanded(variable)}.`;
  return `${found} has no target.${guessAt(answer, targets) || ` The targets are for ${listOf(targets.map(quote))}.`}`;
}

function describeMany(answers: readonly string[], strays: readonly Stray[], variable: Variable): string {
  const people = peopleIn(strays);
  if (strays.every(({ code }) => variable.aside.has(code))) {
    return `${respondentsHave(people)} a value in no band, such as ${listOf(answers.slice(0, 3).map(quote))}: ${whyUnbanded(variable)}.`;
  }
  const { targets } = strays[0];
  const found = `${countOf(answers.length, "different answer")} (${respondents(people)}) have no target: ${listOf(answers.map(quote), 5)}.`;
  const spread =
    answers.length > 2 * targets.length
      ? ` If this is an identifier, weight on another column; if it is a number, put it in bands with "derive".`
      : "";
  return `${found} The targets are for ${listOf(targets.map(quote))}.${dateHint(answers, targets) || spread}`;
}

/** Reports answers that are missing or have no target: as errors, unless `missing` says what to do with them. */
export function reportStrays(
  context: BindContext,
  variable: Variable,
  slots: Factor,
  strays: readonly Stray[],
): string[] {
  const { issues, options, selection } = context;
  const { missing = "error", missingValues = [] } = options;
  const blank: Stray[] = [];
  const byAnswer = new Map<string, Stray[]>();
  for (const stray of strays) {
    const answer = variable.aside.get(stray.code) === "missing" ? undefined : variable.labels[stray.code];
    if (answer === undefined) blank.push(stray);
    else append(byAnswer, answer, stray);
  }
  const answers = [...byAnswer.keys()];
  const joined = answers.length > 0 ? findJoinedAnswers(variable, strays[0].targets) : undefined;
  if (joined)
    issues.add(missing === "error" ? "error" : "warning", "joined-answers", joined.advice, {
      variable: variable.name,
    });
  if (joined && missing === "error") return answers;
  const topics = answers.length > MOST_LISTED ? [[...byAnswer.values()].flat()] : [...byAnswer.values()];
  const sought = blank.length > 0 ? [...topics, blank] : topics;
  const rows = selection.exampleRows(
    slots,
    sought.map((topic) => topic.flatMap((stray) => stray.slots)),
  );

  topics.forEach((topic, t) => {
    const many = answers.length > MOST_LISTED;
    const found = many ? describeMany(answers, topic, variable) : describeOne(answers[t], topic, variable);
    const place = { variable: variable.name, group: groupOf(topic) };
    if (missing !== "error") {
      issues.warn("unknown-level", { details: `${found} ${fateOf(missing)}`, rows: rows[t] }, place);
      return;
    }
    const markers = (many ? answers.slice(0, 1000) : [answers[t]]).filter(looksMissing);
    const declared = markers.length > 0 ? { missingValues: [...missingValues, ...markers] } : {};
    const declare =
      markers.length > 0
        ? ` If ${listOf(markers.map(quote))} means no answer, declare it missing with ${option("missingValues", declared.missingValues)}.${forOneColumn(markers, variable)}`
        : ` ${adviceOn(many ? answers : [answers[t]], topic, variable)}`;
    const details = `${found}${declare} ${MISSING_ADVICE}`;
    issues.error("unknown-level", { details, rows: rows[t], remedies: missingRemedies(declared) }, place);
  });
  if (blank.length > 0) {
    const found = `${respondentsHave(peopleIn(blank))} a missing answer.`;
    reportUnplaced(context, "missing-answer", found, rows[topics.length], {
      variable: variable.name,
      group: groupOf(blank),
    });
  }
  return answers;
}

/** Reports rows that are in no wave or group: as an error, or as a notice of what `missing` does with them. */
export function reportUnplaced(
  { issues, options: { missing = "error" } }: BindContext,
  type: string,
  found: string,
  rows: readonly number[],
  place: { variable?: string; group?: string | null } = {},
): void {
  if (missing === "error")
    issues.error(type, { details: `${found} ${MISSING_ADVICE}`, rows, remedies: missingRemedies() }, place);
  else issues.add("notice", type, { details: `${found} ${fateOf(missing)}`, rows }, place);
}
