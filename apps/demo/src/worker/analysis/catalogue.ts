import { viewTable } from "@w/core/internal";
import { chooseQuestions, givenSurvey } from "@w/estimate/internal";
import { questionColumns, questionLabels } from "@w/io/internal/book";
import { IssueList } from "@w/schemes/internal";
import type { Named } from "../../ui/checklist.js";
import type { OpenSurvey } from "../open-survey.js";

/** What can be asked about in a survey. */
export interface Catalogue {
  /** Its columns, and the questions that are spread over several. */
  readonly questions: readonly Named[];
  /** Those among its first columns that look like questions, beginning with those that have few answers. */
  readonly likely: readonly string[];
}

/** No more cells than this are read to find questions, unless that is under ten columns. */
const MOST_CELLS = 3e6;
const FEW_ANSWERS = 12;

export async function catalogueOf(survey: OpenSurvey): Promise<Catalogue> {
  const { file, rows } = survey;
  const { columns } = questionColumns(file);
  const first = columns.slice(0, Math.max(10, MOST_CELLS / rows));
  const view = viewTable(await survey.tableOf({ categorical: first, numeric: [] }));
  const equal = givenSurvey(view, { weight: new Float64Array(rows).fill(1) });
  const likely = chooseQuestions(equal, first, [], new IssueList());
  const isLong = (name: string): number =>
    Number(first.includes(name) && view.encoded(name).levels.length > FEW_ANSWERS);
  likely.sort((a, b) => isLong(a) - isLong(b));
  const sets = file.sets ?? [];
  const labels = new Map([
    ...Object.entries(questionLabels(file)),
    ...sets.map(({ name, label }) => [name, label] as const),
  ]);
  const names = new Set([...columns, ...sets.map(({ name }) => name), ...likely]);
  return { questions: Array.from(names, (name) => ({ name, label: labels.get(name) })), likely };
}
