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

const ROWS_READ = 500;
const ROWS_SHOWN = 20;
const MOST_ANSWERS = 60;
const MOST_CODES = 15;

function textsOf(column: Column, name: string, rows: number): { cells: string[]; labelled: string[] } {
  const start = <Item>(items: ArrayLike<Item>): Item[] =>
    Array.from({ length: rows }, (_, row) => items[row]);
  const first = isCodedColumn(column)
    ? { ...column, codes: start<number | bigint>(column.codes).map(Number) }
    : start(column);
  const { codes, levels, labels = [] } = encodeColumn(first, name);
  return {
    cells: Array.from(codes, (code) => labels.at(code) ?? levels.at(code) ?? ""),
    labelled: labels.filter((label) => label !== undefined),
  };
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
  const texts = names.map(() => ({ cells: new Array<string>(), labelled: new Array<string>() }));
  let left = ROWS_READ;
  for await (const { rows, columns } of survey.file.batches()) {
    columns.forEach((column, j) => {
      const { cells, labelled } = textsOf(column, names[j], Math.min(rows, left));
      texts[j] = { cells: [...texts[j].cells, ...cells], labelled };
    });
    if ((left -= rows) <= 0) break;
  }
  const columns = texts.map(({ cells, labelled }, j): ColumnGlance => {
    const answers = [...new Set([...labelled, ...cells])].filter((cell) => cell !== "");
    const numbers = answers.filter((answer) => Number.isFinite(toNumber(answer))).length;
    const isMeasured = numbers > MOST_CODES && 2 * numbers > answers.length;
    return {
      name: names[j],
      label: labels?.[j] === names[j] ? "" : (labels?.[j] ?? ""),
      kind: isMeasured ? "numbers" : answers.length > MOST_ANSWERS ? "text" : "answers",
      answers: answers.slice(0, MOST_ANSWERS),
      cells: cells.slice(0, ROWS_SHOWN),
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
