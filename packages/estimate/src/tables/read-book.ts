import { countOf, didYouMean, findQuestion, looseName, option, quote, sum } from "@w/core/internal";
import { IssueList } from "@w/schemes/internal";
import { type Selection, selectRows } from "../request/pick-rows.js";
import type { Survey } from "../sample/survey.js";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { type Banner, readBanner } from "./banner.js";
import { chooseQuestions } from "./choose-questions.js";
import { holdsAmounts } from "./column-kinds.js";
import type { TablesRequest } from "./request.js";
import { type TableQuestion, readAmounts, readChoices } from "./table-question.js";

const MOST_COLUMNS = 250;
const MOST_FIGURES = 500_000;
const MOST_COMPARISONS = 5_000_000;

/** A question of a book, with what there is to say about it. */
export interface BookQuestion extends TableQuestion {
  readonly name: string;
  readonly label: string;
  readonly issues: IssueList;
}

/** Looks values up by a question's name, however it is spelled. */
export function byQuestion<T>(entries: Iterable<readonly [string, T]>): (name: string) => T | undefined {
  const exact = new Map(entries);
  const loose = new Map(Array.from(exact, ([name, value]) => [looseName(name), value]));
  return (name) => exact.get(name) ?? loose.get(looseName(name));
}

/** Refuses nets, means and shares that would have no effect. */
function checkNamed(request: TablesRequest, questions: readonly string[], issues: IssueList): void {
  const known = new Set(questions.map(looseName));
  const lists = { nets: [...request.nets.keys()], means: request.means, shares: request.shares };
  for (const [key, names] of Object.entries(lists)) {
    for (const name of names.filter((each) => !known.has(looseName(each)))) {
      const hint = didYouMean(name, questions) || ` Add it to ${option("questions")}.`;
      issues.error(
        "invalid-option",
        `${option(key)} names ${quote(name)}, which is not one of the questions.${hint}`,
      );
    }
  }
  const counted = new Set([...lists.nets, ...lists.shares].map(looseName));
  for (const variable of lists.means.filter((name) => counted.has(looseName(name)))) {
    const details = `A question in ${option("means")} has only a mean, so it cannot have ${option("nets")} or ${option("shares")}.`;
    issues.error("invalid-option", details, { variable });
  }
}

function readQuestions(
  sample: WeightedSample,
  request: TablesRequest,
  names: readonly string[],
  selection: Selection,
  issues: IssueList,
): BookQuestion[] {
  checkNamed(request, names, issues);
  const [netsOf, labelOf] = [byQuestion(request.nets), byQuestion(request.labels)];
  const wantsMean = byQuestion([
    ...[...request.nets.keys(), ...request.shares].map((name) => [name, false] as const),
    ...request.means.map((name) => [name, true] as const),
  ]);
  return names.flatMap((name) => {
    const source = { sample, selection, issues: new IssueList() };
    const question =
      (wantsMean(name) ?? holdsAmounts(sample, name))
        ? readAmounts(source, name)
        : readChoices(source, name, netsOf(name) ?? []);
    issues.include(source.issues.errors);
    const label = labelOf(name) ?? findQuestion(sample.view, name)?.label ?? name;
    return question ? { ...question, name, label, issues: source.issues } : [];
  });
}

function checkSize({ columns, pairs }: Banner, questions: readonly TableQuestion[], issues: IssueList): void {
  const lines = sum(questions.map((question) => question.lines.length));
  const passed = (
    [
      [columns.length, MOST_COLUMNS, "column"],
      [lines * columns.length, MOST_FIGURES, "figure"],
      [lines * pairs.length, MOST_COMPARISONS, "comparison"],
    ] as const
  ).find(([count, most]) => count > most);
  if (!passed) return;
  const [count, most, noun] = passed;
  const fewer = noun === "column" ? "" : `fewer ${option("questions")} or `;
  const details = `The book would have ${countOf(count, noun)}, and the limit is ${countOf(most, noun)}. Make it in parts, with ${fewer}a shorter ${option("banner")}.`;
  issues.error("limit", details);
}

/** Reads the banner and the questions. Throws all that is wrong with them, and refuses a book that is too large. */
export function readBook(
  survey: Survey,
  request: TablesRequest,
  candidates: readonly string[],
  issues: IssueList,
): { banner: Banner; questions: BookQuestion[] } {
  // A book takes in columns that the user never named, and one of those must not stop it.
  const sample = { ...survey.sample, splitsJoinedAnswers: true };
  const selection = selectRows(sample, request.within, issues);
  issues.throwIfErrors();
  if (!selection.inside.some((isIn, row) => isIn && sample.weights[row] !== 0)) {
    issues.error(
      "empty-domain",
      `No row with a weight fits ${option("within")}. Pick more levels, or fewer columns.`,
    );
    issues.throwIfErrors();
  }
  const banner = readBanner(sample, request.banner, selection.inside, issues);
  const named = [...request.nets.keys(), ...request.means, ...request.shares];
  const names = request.questions ?? chooseQuestions({ ...survey, sample }, candidates, named, issues);
  const questions = readQuestions(sample, request, names, selection, issues);
  checkSize(banner, questions, issues);
  issues.throwIfErrors();
  return { banner, questions };
}
