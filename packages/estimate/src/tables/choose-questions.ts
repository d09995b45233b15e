import {
  type ResponseSet,
  type TableView,
  findQuestion,
  listOf,
  looseName,
  option,
  quote,
} from "@w/core/internal";
import { IssueList, namesIn, sourceColumns } from "@w/schemes/internal";
import { isMulti, readQuestion } from "../request/question.js";
import type { DesignedSample } from "../sample/survey.js";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { MOST_TEXTS, type NoQuestion, whyNoQuestion } from "./column-kinds.js";

/** Columns named "Question - Choice" that hold only ticks, as from SurveyMonkey. Those of a grid hold several answers each. */
function tickedSets(view: TableView): ResponseSet[] {
  const stems = view.names.flatMap((name) =>
    Array.from(name.matchAll(/ - /g), ({ index }) => name.slice(0, index)),
  );
  return [...new Set(stems)].flatMap((stem) => {
    const set = findQuestion(view, stem);
    const others = set?.choices.filter(([, column]) => view.encoded(column).levels.length > 1) ?? [];
    // One column may hold what was written in under "Other".
    return set && others.length <= 1 ? set : [];
  });
}

/** The questions that are spread over several columns, under the loose name of each column. */
function spreadQuestions({ view, definition }: WeightedSample): Map<string, string> {
  const sets = [...tickedSets(view), ...(view.sets ?? [])].flatMap(({ name, choices }) =>
    choices.map(([, column]): [string, string] => [looseName(column), name]),
  );
  const derived = [...definition.derive].flatMap(([name, how]) =>
    how.kind === "bins" || how.kind === "cross"
      ? []
      : Array.from(sourceColumns(definition, [name]).categorical, (column): [string, string] => [
          looseName(column),
          name,
        ]),
  );
  return new Map([...sets, ...derived]);
}

/** The columns that the design uses, and why each is no question. Strata are left in, as they are often regions. */
function designColumns({ sample, sampling, weightColumns = [] }: DesignedSample): Map<string, NoQuestion> {
  const { baseWeight, household } = sample.definition.options;
  const weights = [...weightColumns, ...(typeof baseWeight === "string" ? [baseWeight] : [])];
  const design = [...namesIn(sampling.psu), ...namesIn(sampling.fpc), ...namesIn(household)];
  return new Map([
    ...weights.map((name): [string, NoQuestion] => [looseName(name), "weights"]),
    ...design.map((name): [string, NoQuestion] => [looseName(name), "the sample's design"]),
  ]);
}

function holdsJoinedAnswers(sample: WeightedSample, name: string): boolean {
  const question = readQuestion(sample, name, new IssueList());
  return question !== undefined && isMulti(question) && question.levels.length <= MOST_TEXTS;
}

/** Every column that looks like a question, in the table's order, and then any bands. A notice names the others. */
export function chooseQuestions(
  survey: DesignedSample,
  candidates: readonly string[],
  wanted: readonly string[],
  issues: IssueList,
): string[] {
  const { sample } = survey;
  const [spread, design] = [spreadQuestions(sample), designColumns(survey)];
  const isWanted = new Set(wanted.map(looseName));
  const questions = new Set<string>();
  const leftOut = new Map<NoQuestion, string[]>();
  // Replicate weights come by the hundred, and have a notice of their own.
  const replicates = new Set(survey.weightColumns?.slice(1));
  for (const name of candidates.filter((each) => each.trim() !== "" && !replicates.has(each))) {
    const key = looseName(name);
    const isKnown = spread.has(key) || isWanted.has(key) || sample.targetLevels(name).length > 0;
    const reason = isKnown ? undefined : (design.get(key) ?? whyNoQuestion(sample, name));
    if (reason === undefined || (reason === "free text" && holdsJoinedAnswers(sample, name)))
      questions.add(spread.get(key) ?? name);
    else leftOut.set(reason, [...(leftOut.get(reason) ?? []), name]);
  }
  for (const [name, { kind }] of sample.definition.derive)
    if (kind === "bins" && (isWanted.has(looseName(name)) || sample.targetLevels(name).length > 0))
      questions.add(name);

  if (leftOut.size > 0) {
    const lists = Array.from(leftOut, ([reason, names]) => `${listOf(names.map(quote), 100)} (${reason})`);
    const details = `These columns do not look like questions, and have no table: ${lists.join("; ")}. To choose for yourself, give ${option("questions")}.`;
    issues.add("notice", "not-questions", details);
  }
  if (questions.size === 0)
    issues.error("invalid-option", `No column looks like a question. Name some in ${option("questions")}.`);
  return [...questions];
}
