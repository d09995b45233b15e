import { type Codes, recode, tabulate } from "@w/core/internal";
import { type IssueList, type MultiAnswers, type Variable, findJoinedAnswers } from "@w/schemes/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { type Answers, answersOf, readSpelled, sortSpellings } from "./answers.js";

/** The codes of a yes-or-no answer. */
export const NO = 0;
export const YES = 1;
export const UNANSWERED = 2;

/** A question that takes several answers, so that a row may be in any number of its levels. */
export interface MultiQuestion {
  /** The choices. */
  readonly levels: readonly string[];
  readonly spelled: Variable;
  /** For each row, whether it ticked any of some levels, given by their indexes: `NO`, `YES` or `UNANSWERED`. */
  ticked(levels: readonly number[]): Codes;
  /** The choices as the levels of a variable with no rows, in which to look names up. */
  readonly choices: Answers;
}

/** A variable with one answer for each row, or with several. */
export type Question = Answers | MultiQuestion;

export function isMulti(question: Question): question is MultiQuestion {
  return "ticked" in question;
}

function multiQuestion(
  { included }: WeightedSample,
  spelled: Variable,
  multi: MultiAnswers,
  issues: IssueList,
): MultiQuestion {
  const [rows] = tabulate([spelled], new Float64Array(included));
  // A choice with a column or a code of its own was offered, even if nobody ticked it.
  const counts = new Float64Array(multi.choices.size).fill(Number(multi.choices.ordered));
  multi.ticks.forEach((ticks = [], code) => {
    for (const choice of ticks) counts[choice] += rows[code];
  });
  const choices = sortSpellings(multi.choices, counts, [], issues);
  function ticked(levels: readonly number[]): Codes {
    const isWanted = choices.levelOf.map((level) => levels.includes(level));
    const marks = multi.ticks.map((ticks) =>
      !ticks ? UNANSWERED : ticks.some((choice) => isWanted[choice]) ? YES : NO,
    );
    return recode(spelled.codes, marks, UNANSWERED + 1);
  }
  return { levels: choices.levels, spelled, choices, ticked };
}

/** Stops cells such as "TV;Web" from passing for levels, unless the targets or the `named` levels are such cells. */
function checkNotJoined(
  sample: WeightedSample,
  spelled: Variable,
  named: readonly string[],
  issues: IssueList,
): void {
  const joined = spelled.merged
    ? undefined
    : findJoinedAnswers(spelled, [...sample.targetLevels(spelled.name), ...named]);
  if (!joined) return;
  // A comma may be only punctuation.
  issues.add(joined.separator === "," ? "warning" : "error", "joined-answers", joined.advice, {
    variable: spelled.name,
  });
}

/** Reads a column or derived variable as raking would. `named` are the levels that are being asked about. */
export function readQuestion(
  sample: WeightedSample,
  name: string,
  issues: IssueList,
  named: readonly string[] = [],
): Question | undefined {
  const spelled = readSpelled(sample, name, issues);
  if (!spelled) return undefined;
  if (spelled.multi) return multiQuestion(sample, spelled, spelled.multi, issues);
  checkNotJoined(sample, spelled, named, issues);
  return answersOf(sample, spelled, issues);
}
