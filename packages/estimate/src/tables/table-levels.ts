// Which of a question's levels a table shows, and in what order.
import { listOf, option, quote, recode } from "@w/core/internal";
import { IssueList, levelsInOrder, meansNoAnswer, shownNames, sortLevels } from "@w/schemes/internal";
import type { MeasureSource } from "../estimators/estimator.js";
import { readSpelled } from "../request/answers.js";
import { type PickedRows, levelsNamed, rowsWith } from "../request/pick-rows.js";
import { type Question, isMulti, readQuestion } from "../request/question.js";
import { questionnaireOrder } from "./answer-order.js";

/** A file that labels more answers than this holds a code frame, such as of countries, and not a scale. */
const LONGEST_SCALE = 20;

/** The indexes of a question's levels: in the order of its codes or targets or, where they are only sorted, as a questionnaire has them. */
export function usualOrder(question: Question): number[] {
  const { spelled, targeted, levels } = isMulti(question) ? question.choices : question;
  const isSorted = sortLevels(levels).every((level, k) => level === levels[k]);
  const hasOwn = targeted > 0 || spelled.labels !== spelled.names || !isSorted;
  return hasOwn ? [...levels.keys()] : questionnaireOrder(levels);
}

/** Some levels' indexes, with those that `order` names moved to the front. */
export function withOrder(
  question: Question,
  levels: readonly number[],
  order: readonly string[],
  issues: IssueList,
): number[] {
  for (const details of order.length > 0 ? rowsWith(question, order).unknown : [])
    issues.warn("unused-level", `${option("order")} has an unknown level. ${details}`, {
      variable: question.spelled.name,
    });
  return [...new Set([...order.flatMap((name) => levelsNamed(question, [name])), ...levels])];
}

/** The question with a level for each labelled answer that nobody gave, so that a scale has no gap. */
export function withUnchosen(question: Question): Question {
  const { spelled, levels } = question;
  if (isMulti(question) || question.targeted > 0 || !spelled.ordered || spelled.parts) return question;
  const declared = levelsInOrder(spelled);
  if (declared.length === levels.length || declared.length > LONGEST_SCALE) return question;
  const shown = shownNames(spelled);
  const given = new Set(spelled.codes);
  const isUnchosen = (level: string): boolean =>
    !meansNoAnswer(level) && shown.every((name, code) => name !== level || !given.has(code));
  const all = declared.filter((level) => levels.includes(level) || isUnchosen(level));
  if (all.length <= levels.length) return question;
  const levelOf = question.levelOf.map((level, code) => {
    const place = all.indexOf(levels.at(level) ?? shown[code] ?? "");
    return place < 0 || spelled.aside.has(code) ? all.length : place;
  });
  const size = all.length + 1;
  return { ...question, levels: all, levelOf, size, codes: recode(spelled.codes, levelOf, size) };
}

/** The values of a column of amounts that say in words that there is no answer, such as a 98 labelled "Don't know". */
function noAnswersIn({ sample, selection }: MeasureSource, name: string): string[] {
  const spelled = readSpelled(sample, name, new IssueList());
  if (!spelled) return [];
  const words = spelled.labels.map((label, code) =>
    label !== undefined && /\p{L}/u.test(label) && !spelled.aside.has(code) && meansNoAnswer(label)
      ? label
      : undefined,
  );
  if (words.every((word) => word === undefined)) return [];
  const found = new Set<string | undefined>();
  spelled.codes.forEach((code, row) => selection.inside[row] && found.add(words[code]));
  return [...found].filter((word) => word !== undefined).sort();
}

/** The rows that are left for a question's base without the answers `named`, and for a mean without those that are no answer. */
export function baseOf(
  source: MeasureSource,
  name: string,
  named: readonly string[],
  isMean: boolean,
): { selection: PickedRows; leftOut: string[] } {
  const { sample, selection, issues } = source;
  const noAnswers = isMean ? noAnswersIn(source, name) : [];
  const answers = [...named, ...noAnswers];
  // Any fault in the question is reported when its table is read.
  const question = answers.length > 0 ? readQuestion(sample, name, new IssueList()) : undefined;
  if (!question) return { selection, leftOut: [] };
  const { picked, unknown } = rowsWith(question, answers);
  for (const details of unknown)
    issues.warn("unused-level", `${option("leaveOut")} has an unknown level. ${details}`, { variable: name });
  if (noAnswers.length > 0)
    issues.add("notice", "missing-code", `The mean leaves out ${listOf(noAnswers.map(quote))}.`, {
      variable: name,
    });
  return {
    selection: { ...selection, inside: selection.inside.map((isIn, row) => isIn & (1 - picked[row])) },
    leftOut: [...new Set(levelsNamed(question, answers))].map((level) => question.levels[level]),
  };
}
