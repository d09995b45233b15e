import { quote } from "@w/core/internal";
import { type IssueList, findJoinedAnswers } from "@w/schemes/internal";
import { readSpelled } from "../request/answers.js";
import { type Question, questionOf, readQuestion } from "../request/question.js";
import type { WeightedSample } from "../sample/weighted-sample.js";

/**
 * Reads a question or a banner variable. Cells such as "TV;Web" are taken as several answers, with a notice,
 * since a book is often made from a file's own weights, with no scheme to say so.
 */
export function readTableVariable(
  sample: WeightedSample,
  name: string,
  issues: IssueList,
): Question | undefined {
  const spelled = readSpelled(sample, name, issues);
  if (!spelled) return undefined;
  const separator = spelled.merged
    ? undefined
    : findJoinedAnswers(spelled, sample.targetLevels(name))?.separator;
  // A comma may be only punctuation.
  if (separator === undefined || separator === ",") return questionOf(sample, spelled, issues);
  const details = `Its cells are read as several answers, with ${quote(separator)} between them.`;
  issues.add("notice", "joined-answers", details, { variable: name });
  const derive = new Map(sample.definition.derive).set(name, { kind: "joined", from: name, separator });
  return readQuestion({ ...sample, definition: { ...sample.definition, derive } }, name, issues);
}
