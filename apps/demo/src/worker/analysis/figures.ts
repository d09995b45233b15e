// The figures that the page shows of one question. Each is plain data in and out, so that any worker can make it.
import type { Issue } from "@w/core";
import type { Book } from "@w/core/internal";
import { type ChoiceComparison, type TablesOptions, compareChoices } from "@w/estimate";
import {
  type DesignedSample,
  compareWithUnweighted,
  makeBook,
  marginOfError,
  namesInRequest,
} from "@w/estimate/internal";
import { questionLabels } from "@w/io/internal/book";
import type { OpenSurvey } from "../open-survey.js";
import { tablesOf } from "./options.js";
import { type Order, type Sample, isSlow, readSample, weighted } from "./sample.js";

/** Something to show, and what there is to say about it. */
export interface WithIssues {
  readonly issues: readonly Issue[];
}

interface TableResult extends WithIssues {
  /** A book of the one table. */
  readonly book: Book;
}

export interface AnswersResult extends TableResult {
  readonly comparison: ChoiceComparison;
  /** The figure that a poll quotes. */
  readonly marginOfError: number;
}

interface ChoicesResult extends WithIssues {
  readonly comparison: ChoiceComparison | undefined;
}

/** What is said of the design, and of a table. What is said of the raking is shown with the weights. */
function tableOf(
  survey: DesignedSample & { readonly result?: WithIssues },
  request: TablesOptions,
): TableResult {
  const book = makeBook(survey, request);
  const own = survey.issues.filter((issue) => !survey.result?.issues.includes(issue));
  return { book, issues: [...own, ...book.tables[0].issues] };
}

function statisticOf({ tables: [{ rows }] }: Book): ChoiceComparison["statistic"] {
  return rows.at(0)?.kind === "mean" ? "mean" : "shares";
}

export const FIGURES = {
  table: (sample: Sample, request: TablesOptions): TableResult => tableOf(weighted(sample), request),

  answers(sample: Sample, request: TablesOptions): AnswersResult {
    const survey = weighted(sample);
    const { book, issues } = tableOf(survey, request);
    // As in a book, a column of joined answers is a question with several.
    const lenient = { ...survey, sample: { ...survey.sample, splitsJoinedAnswers: true } };
    const comparison = compareWithUnweighted(lenient, book.tables[0].question, statisticOf(book));
    return { book, issues, comparison, marginOfError: marginOfError(survey.sample.weights) };
  },

  choices(sample: Sample, request: TablesOptions): ChoicesResult {
    if (!sample.scheme) return { comparison: undefined, issues: [] };
    const book = makeBook(weighted(sample), { ...request, test: "effective-base" });
    const options = { ...sample.options, statistic: statisticOf(book) };
    return {
      comparison: compareChoices(sample.table, sample.scheme, book.tables[0].question, options),
      issues: [],
    };
  },
};

export type FiguresName = keyof typeof FIGURES;
export type FiguresOf<Name extends FiguresName> = ReturnType<(typeof FIGURES)[Name]>;

/** With more rows than this, a table takes long enough to hold up the next edit. */
const MOST_QUICK_ROWS = 20_000;

/** Reads what the figures of a question need. If they are quick, it gives the means to make them on the spot. */
export async function prepare(
  survey: OpenSurvey,
  name: FiguresName,
  order: Order,
  question: string,
): Promise<{ sample: Sample; request: TablesOptions; make?: () => FiguresOf<FiguresName> }> {
  const asked = tablesOf(order.analysis, [question]);
  const own = name === "table" ? asked : { questions: [question], means: asked.means, shares: asked.shares };
  const request = { ...own, labels: questionLabels(survey.file) };
  const sample = await readSample(survey, order, [question], namesInRequest(request));
  const isQuick = name !== "choices" && !isSlow(sample) && survey.rows <= MOST_QUICK_ROWS;
  return { sample, request, ...(isQuick && { make: () => FIGURES[name](sample, request) }) };
}
