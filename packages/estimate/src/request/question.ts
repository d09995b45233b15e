import { type Codes, quote, recode, tabulate } from "@w/core/internal";
import { EMPTY_DEFINITION, type IssueList, type Variable, findJoinedAnswers } from "@w/schemes/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { type AnswerColumn, answersOf, readSpelled, sortSpellings } from "./answers.js";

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
  readonly choices: AnswerColumn;
}

/** A variable with one answer for each row, or with several. */
export type Question = AnswerColumn | MultiQuestion;

export function isMulti(question: Question): question is MultiQuestion {
  return "ticked" in question;
}

function multiQuestion(
  { included }: WeightedSample,
  spelled: Variable,
  multi: NonNullable<Variable["multi"]>,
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

/**
 * Stops cells such as "TV;Web" from passing for levels, unless the targets or the `named` levels are such cells.
 * Weights that were given come with no scheme to declare a question in, so there the cells are read as one.
 */
function withJoinedAnswers(
  sample: WeightedSample,
  spelled: Variable,
  named: readonly string[],
  issues: IssueList,
): Variable | undefined {
  const { name, merged } = spelled;
  const joined = merged ? undefined : findJoinedAnswers(spelled, [...sample.targetLevels(name), ...named]);
  if (!joined) return spelled;
  const { separator, advice } = joined;
  // A comma may be only punctuation.
  const isDoubtful = separator === ",";
  if (sample.definition.layout !== EMPTY_DEFINITION.layout && (isDoubtful || !sample.splitsJoinedAnswers)) {
    issues.add(isDoubtful ? "warning" : "error", "joined-answers", advice, { variable: name });
    return spelled;
  }
  const details = `The cells were read as several answers, separated by ${quote(separator)}.`;
  issues.add(isDoubtful ? "warning" : "notice", "joined-answers", details, { variable: name });
  const derive = new Map([[name, { kind: "joined", from: name, separator } as const]]);
  return readSpelled({ ...sample, definition: { ...sample.definition, derive } }, name, issues);
}

/** Reads a column or derived variable as raking would. `named` are the levels that are being asked about. */
export function readQuestion(
  sample: WeightedSample,
  name: string,
  issues: IssueList,
  named: readonly string[] = [],
): Question | undefined {
  const read = readSpelled(sample, name, issues);
  const spelled = read && withJoinedAnswers(sample, read, named, issues);
  if (!spelled) return undefined;
  return spelled.multi
    ? multiQuestion(sample, spelled, spelled.multi, issues)
    : answersOf(sample, spelled, issues);
}
