import type { Issue } from "@w/core";
import { countOf, didYouMean, findQuestion, listOf, looseName, option, quote, sum } from "@w/core/internal";
import { IssueList } from "@w/schemes/internal";
import { type PickedRows, selectRows } from "../request/pick-rows.js";
import type { DesignedSample } from "../sample/survey.js";
import type { WeightedSample } from "../sample/weighted-sample.js";
import { type Banner, readBanner } from "./banner.js";
import { chooseQuestions } from "./choose-questions.js";
import { holdsAmounts } from "./column-kinds.js";
import type { TablesRequest } from "./request.js";
import { baseOf } from "./table-levels.js";
import { type TableQuestion, readAmounts, readChoices } from "./table-question.js";

const MOST_COLUMNS = 250;
const MOST_FIGURES = 500_000;
const MOST_COMPARISONS = 5_000_000;
const BLANK_MARK = /^(NA|<NA>|NaN|nan|NULL|null|#N\/A|#NULL!|\.)$/;

/** A question of a book, with what there is to say about it. */
interface BookQuestion extends TableQuestion {
  readonly name: string;
  readonly label: string;
  /** The answers that take a person out of the base. */
  readonly leftOut: readonly string[];
  readonly issues: IssueList;
}

/** Whether an issue warns that a mean counts what may be a code for no answer. */
export function isDoubtfulCode({ issueType, severity, variable }: Issue): boolean {
  return issueType === "missing-code" && severity === "warning" && variable !== null;
}

/** Looks values up by a question's name, however it is spelled. */
export function byQuestion<T>(entries: Iterable<readonly [string, T]>): (name: string) => T | undefined {
  const exact = new Map(entries);
  const loose = new Map(Array.from(exact, ([name, value]) => [looseName(name), value]));
  return (name) => exact.get(name) ?? loose.get(looseName(name));
}

/** Refuses options for a question that would have no effect. */
function checkNamed(request: TablesRequest, questions: readonly string[], issues: IssueList): void {
  const known = new Set(questions.map(looseName));
  const inBanner = new Set(request.banner.map(looseName));
  const lists = {
    nets: [...request.nets.keys()],
    means: request.means,
    shares: request.shares,
    leaveOut: [...request.leaveOut.keys()],
    order: [...request.order.keys()].filter((name) => !inBanner.has(looseName(name))),
  };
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
  selection: PickedRows,
  issues: IssueList,
): BookQuestion[] {
  checkNamed(request, names, issues);
  const [netsOf, labelOf] = [byQuestion(request.nets), byQuestion(request.labels)];
  const [leaveOutOf, orderOf] = [byQuestion(request.leaveOut), byQuestion(request.order)];
  const wantsMean = byQuestion([
    ...[...request.nets.keys(), ...request.shares].map((name) => [name, false] as const),
    ...request.means.map((name) => [name, true] as const),
  ]);
  return names.flatMap((name) => {
    const whole = { sample, selection, issues: new IssueList() };
    const isMean = wantsMean(name) ?? holdsAmounts(sample, name);
    if (isMean && orderOf(name) && !request.banner.some((each) => looseName(each) === looseName(name))) {
      const details = `This question has only a mean, so ${option("order")} has no rows to move. For a row an answer, name it in ${option("shares")}.`;
      issues.error("invalid-option", details, { variable: name });
    }
    const { selection: base, leftOut } = baseOf(whole, name, leaveOutOf(name) ?? [], isMean);
    const source = { ...whole, selection: base };
    const question = isMean
      ? readAmounts(source, name)
      : readChoices(source, name, { nets: netsOf(name) ?? [], order: orderOf(name) ?? [], leftOut });
    if (source.issues.toArray().some(isDoubtfulCode))
      source.issues.add(
        "notice",
        "missing-code",
        `To take a code out of one table alone, use ${option("leaveOut")}.`,
      );
    issues.include(source.issues.errors);
    const label = labelOf(name) ?? findQuestion(sample.view, name)?.label ?? name;
    return question ? { ...question, name, label, leftOut, issues: source.issues } : [];
  });
}

/** Warns where a program's mark for a blank, such as R's NA, has a row of its own. */
function checkBlankMarks(
  questions: readonly BookQuestion[],
  { definition }: WeightedSample,
  issues: IssueList,
): void {
  const marksIn = ({ lines }: BookQuestion): string[] =>
    lines.flatMap(({ level }) => (BLANK_MARK.test(level) ? level : []));
  const marks = [...new Set(questions.flatMap(marksIn))];
  if (marks.length === 0) return;
  const names = questions.flatMap((question) => (marksIn(question).length > 0 ? quote(question.name) : []));
  const missingValues = [...(definition.options.missingValues ?? []), ...marks];
  const details = `The tables of ${listOf(names, 6)} count ${listOf(marks.map(quote))} as an answer. To leave blanks so marked out of the bases, use ${option("missingValues", missingValues)}.`;
  issues.add("warning", "missing-code", details);
}

/** The sample with the request's derived variables, which may not replace any that the weighting used. */
function withDerived(sample: WeightedSample, { derive }: TablesRequest, issues: IssueList): WeightedSample {
  const { definition } = sample;
  const used = [
    ...definition.derive.keys(),
    ...definition.merge.keys(),
    ...Object.keys(definition.options.where ?? {}),
  ].map(looseName);
  for (const variable of derive.keys()) {
    if (!used.includes(looseName(variable)) && sample.targetLevels(variable).length === 0) continue;
    const details = `The weighting uses a variable of this name. Give the one in "derive" another.`;
    issues.error("invalid-option", details, { variable });
  }
  return { ...sample, definition: { ...definition, derive: new Map([...definition.derive, ...derive]) } };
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
  survey: DesignedSample,
  request: TablesRequest,
  candidates: readonly string[],
  issues: IssueList,
): { banner: Banner; questions: BookQuestion[] } {
  // A book takes in columns that the user never named, and one of those must not stop it.
  const sample = { ...withDerived(survey.sample, request, issues), splitsJoinedAnswers: true };
  const selection = selectRows(sample, request.within, issues);
  issues.throwIfErrors();
  if (!selection.inside.some((isIn, row) => isIn && sample.weights[row] !== 0)) {
    issues.error(
      "empty-domain",
      `No row with a weight fits ${option("within")}. Pick more levels, or fewer columns.`,
    );
    issues.throwIfErrors();
  }
  const banner = readBanner(sample, request.banner, byQuestion(request.order), selection.inside, issues);
  const named = [
    ...request.nets.keys(),
    ...request.means,
    ...request.shares,
    ...request.leaveOut.keys(),
    ...request.derive.keys(),
  ];
  const names = request.questions ?? chooseQuestions({ ...survey, sample }, candidates, named, issues);
  const questions = readQuestions(sample, request, names, selection, issues);
  checkBlankMarks(questions, sample, issues);
  checkSize(banner, questions, issues);
  issues.throwIfErrors();
  return { banner, questions };
}
