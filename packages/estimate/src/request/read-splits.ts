import type { ColumnNames } from "@w/schemes";
import { type Identifiers, type IssueList, crossLevels, namesIn } from "@w/schemes/internal";
import type { WeightedSample } from "../sample/weighted-sample.js";
import type { Split } from "./domains.js";
import { type MultiQuestion, NO, YES, isMulti, readQuestion } from "./question.js";

/** The ways in which a request sorts the rows into domains. */
interface Splits {
  /** Just one, unless a question takes several answers: its domains overlap, so each choice makes a split of its own. */
  readonly parts: readonly Split[];
  /** Where the parts overlap, a split of all the rows that have an answer, to count each row once. */
  readonly answered?: Split;
}

/** The rows with one mark, as a variable of one level. */
function rowsMarked(
  question: MultiQuestion,
  levels: readonly number[],
  mark: number,
  level: string,
): Identifiers {
  const codes = question.ticked(levels).map((each) => Number(each !== mark));
  return { name: question.spelled.name, levels: [level], size: 2, codes };
}

/** Reads the variables of a split, and crosses them. With none, all the rows make one domain. */
export function readSplits(
  sample: WeightedSample,
  names: ColumnNames | undefined,
  issues: IssueList,
): Splits | undefined {
  if (names === undefined) return { parts: [{ codes: new Uint8Array(sample.view.rows), levels: [null] }] };
  const questions = namesIn(names).map((name) => readQuestion(sample, name, issues));
  if (!questions.every((question) => question !== undefined)) return undefined;

  let crosses: Identifiers[][] = [[]];
  const whole: Identifiers[] = [];
  for (const question of questions) {
    // Everybody with an answer has ticked none of an empty list of choices.
    const all = isMulti(question)
      ? rowsMarked(question, [], NO, "")
      : { ...question, name: question.spelled.name };
    const ways = isMulti(question)
      ? question.levels.map((level, k) => rowsMarked(question, [k], YES, level))
      : [all];
    crosses = crosses.flatMap((cross) => ways.map((way) => [...cross, way]));
    whole.push(all);
  }
  return {
    parts: crosses.map(crossLevels),
    answered: questions.some(isMulti) ? crossLevels(whole) : undefined,
  };
}
