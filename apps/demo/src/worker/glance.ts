// A look at every column of a survey, from its first rows alone.
import type { Column } from "@w/core";
import { encodeColumn, findQuestion, isCodedColumn, toNumber } from "@w/core/internal";
import type { OpenSurvey } from "./open-survey.js";

/** A column, or a question that is spread over several. */
export interface ColumnGlance {
  readonly name: string;
  readonly label: string;
  readonly kind: "answers" | "numbers" | "text" | "question";
  /** Its answers in the first rows, and any others that the file has labels for, up to a limit. */
  readonly answers: readonly string[];
  /** Its cells in the very first rows, with labels for codes. */
  readonly cells: readonly string[];
}

/** Rows are read until they make so many cells, since a file that is sorted shows few answers at its start. */
const MOST_CELLS = 1_000_000;
const ROWS_SHOWN = 20;
const MOST_ANSWERS = 60;
const MOST_CODES = 15;

/** What has been seen of a column so far. */
interface Seen {
  readonly cells: string[];
  readonly answers: Set<string>;
}

function look({ cells, answers }: Seen, column: Column, name: string, rows: number): void {
  if (cells.length >= ROWS_SHOWN && answers.size > MOST_ANSWERS) return;
  const start = <Item>(items: ArrayLike<Item>): Item[] =>
    Array.prototype.slice.call(items, 0, rows) as Item[];
  const first = isCodedColumn(column)
    ? { ...column, codes: start<number | bigint>(column.codes).map(Number) }
    : start(column);
  const { codes, levels, labels = [] } = encodeColumn(first, name);
  const textOf = (code: number): string => labels.at(code) ?? levels.at(code) ?? "";
  cells.push(...Array.from(codes.subarray(0, ROWS_SHOWN - cells.length), textOf));
  for (const text of [...labels, ...Array.from(new Set(codes), textOf)])
    if (text && answers.size <= MOST_ANSWERS) answers.add(text);
}

function questionsIn({ file }: OpenSurvey): ColumnGlance[] {
  const stems = new Set(file.names.flatMap((name) => /^(.+?) - /.exec(name)?.[1] ?? []));
  return [...(file.sets ?? []).map(({ name }) => name), ...stems].flatMap((name) => {
    const question = findQuestion(file, name);
    const answers = question?.choices.map(([label]) => label) ?? [];
    return question ? { name, label: question.label ?? "", kind: "question", answers, cells: [] } : [];
  });
}

async function read(survey: OpenSurvey): Promise<ColumnGlance[]> {
  const { names, labels } = survey.file;
  const seen = names.map((): Seen => ({ cells: [], answers: new Set() }));
  let left = Math.max(ROWS_SHOWN, Math.floor(MOST_CELLS / names.length));
  for await (const { rows, columns } of survey.file.batches()) {
    for (const [j, column] of columns.entries()) look(seen[j], column, names[j], Math.min(rows, left));
    if ((left -= rows) <= 0) break;
  }
  const columns = seen.map(({ cells, answers: found }, j): ColumnGlance => {
    const answers = [...found];
    const numbers = answers.filter((answer) => Number.isFinite(toNumber(answer))).length;
    const isMeasured = numbers > MOST_CODES && 2 * numbers > answers.length;
    return {
      name: names[j],
      label: labels?.[j] === names[j] ? "" : (labels?.[j] ?? ""),
      kind: isMeasured ? "numbers" : answers.length > MOST_ANSWERS ? "text" : "answers",
      answers: answers.slice(0, MOST_ANSWERS),
      cells,
    };
  });
  const named = columns.filter(({ name }, j) => name.trim() !== "" && names.indexOf(name) === j);
  return [...named, ...questionsIn(survey)];
}

const known = new WeakMap<OpenSurvey, ColumnGlance[]>();

export async function glanceAt(survey: OpenSurvey): Promise<ColumnGlance[]> {
  const columns = known.get(survey) ?? (await read(survey));
  known.set(survey, columns);
  return columns;
}
