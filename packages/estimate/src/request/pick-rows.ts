import { type Codes, didYouMean, listOf, option, quote, recode } from "@w/core/internal";
import { type IssueList, findNamedLevels, levelList, looseLevel, membersOf } from "@w/schemes/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import type { AnswerColumn } from "./answers.js";
import { type Question, YES, isMulti, readQuestion } from "./question.js";

/** The spellings that a name picks, by their merged names or else their old ones. */
function spellingsOf({ spelled, levelOf }: AnswerColumn, name: string): readonly number[] {
  let [{ codes, spellings }] = findNamedLevels(spelled, [name]);
  if (codes.length === 0 && spelled.merged)
    [{ codes, spellings }] = findNamedLevels(spelled.merged.from, [name]);
  // Where "1" and "01" have targets of their own, each picks only itself.
  const exact = codes.find((code) => spellings[code] === name);
  return exact === undefined || spelled.banded
    ? codes
    : codes.filter((code) => levelOf[code] === levelOf[exact]);
}

/** Marks the spellings that some names pick, and gives an account of each name that is no level at all. */
function markSpellings(
  answers: AnswerColumn,
  names: readonly string[],
): { marks: Uint8Array; unknown: string[] } {
  const { spelled, levels, targeted } = answers;
  const marks = new Uint8Array(spelled.size);
  const unknown: string[] = [];
  for (const name of names) {
    const codes = spellingsOf(answers, name);
    for (const code of codes) marks[code] = 1;
    const isTarget = levels.slice(0, targeted).some((level) => looseLevel(level) === looseLevel(name));
    if (codes.length > 0 || isTarget) continue;
    const hint =
      didYouMean(name, levels) || ` The answers are ${listOf(levels.map(quote)) || "all missing"}.`;
    unknown.push(`Nobody gave the answer ${quote(name)}.${hint}`);
  }
  return { marks, unknown };
}

/** The indexes of the levels that some names pick. */
export function levelsNamed(question: Question, names: readonly string[]): number[] {
  const answers = isMulti(question) ? question.choices : question;
  const { marks } = markSpellings(answers, names);
  return answers.levelOf.filter((level, code) => marks[code] === 1 && level < answers.levels.length);
}

/** The rows that have any of some levels, marked with 1, and an account of each name that is no level at all. */
export function rowsWith(question: Question, names: readonly string[]): { picked: Codes; unknown: string[] } {
  const { marks, unknown } = markSpellings(isMulti(question) ? question.choices : question, names);
  const picked = isMulti(question)
    ? question.ticked(levelsNamed(question, names)).map((mark) => Number(mark === YES))
    : recode(question.spelled.codes, marks, 2);
  return { picked, unknown };
}

/** The rows that `within` picks. */
export interface PickedRows {
  /** 1 for each included row that meets every condition. */
  readonly inside: Uint8Array;
  readonly conditions: readonly Condition[];
}

/** The answers that one variable must have. */
interface Condition {
  readonly variable: string;
  readonly names: readonly string[];
}

/** Checks `within`, and picks its rows. */
export function selectRows(sample: WeightedSample, within: unknown, issues: IssueList): PickedRows {
  const inside = sample.included.slice();
  const conditions: Condition[] = [];

  const expected = `${option("within")} must list the answers to pick in each column, as in {"region": ["North", "East"]}`;
  const members = membersOf(within === undefined ? {} : within);
  if (!members) issues.error("invalid-option", `${expected}, not ${quote(within)}.`);
  for (const [variable, given] of members ?? []) {
    const names = levelList(given)?.map(String);
    if (!names) issues.error("invalid-option", `${expected}, none of them blank.`, { variable });
    const answers = names && readQuestion(sample, variable, issues, names);
    if (!answers) continue;
    const { picked, unknown } = rowsWith(answers, names);
    for (const details of unknown) {
      if (unknown.length < names.length) issues.warn("unused-level", details, { variable });
      else issues.error("empty-domain", `The domain is empty. ${details}`, { variable });
    }
    conditions.push({ variable, names });
    for (let row = 0; row < inside.length; row++) inside[row] &= picked[row];
  }
  return { inside, conditions };
}
