import type { Column, Issue } from "@w/core";
import {
  bareNumbers,
  checkOptions,
  findColumn,
  isCodedColumn,
  refusal,
  throwIfErrors,
} from "@w/core/internal";
import { NAMES, READ_RULES } from "./option-rules.js";
import type { DataFile } from "./format.js";
import { type Input, sourceOf } from "./input.js";
import { noticesOf, openFile } from "./open-file.js";
import { type Columns, columnsOfQuestion, readColumns, tableOf } from "./read-columns.js";
import type { FormatName, ReadOptions } from "./read-options.js";
import type { Source } from "./source.js";
import { uniqueNames } from "./unique-names.js";

/** What to read, and overrides for what is otherwise detected. */
export interface ReadTableOptions extends ReadOptions {
  /** The columns to hold in memory, besides `numeric`. All by default. The others are still written back. */
  readonly columns?: readonly string[];
  /** Columns to read as numbers, however they are spelled ("0,5", "1,200,000"). Other text stays text. */
  readonly numeric?: readonly string[];
}

/** A file that has been read. */
export interface Survey {
  /** The columns that were read, ready for `rake`. Columns of delimited text are coded: `{ codes, levels }`. */
  readonly table: Readonly<Record<string, Column>>;
  readonly rows: number;
  /** The names of all the file's columns, read or not. */
  readonly names: readonly string[];
  readonly format: FormatName;
  /** One notice of what was detected, and any warnings. */
  readonly issues: readonly Issue[];
  /** Where one of an issue's `rows` is in the file: "line 3" or "row 3". */
  readonly place: (row: number) => string;
}

const files = new WeakMap<Survey, DataFile>();

/** The open file behind a survey. */
export function fileOf(survey: Survey): DataFile {
  const file = files.get(survey);
  if (!file)
    throw refusal("invalid-input", "Expected the survey that readTable returned, not a copy or its table.");
  return file;
}

async function readAll(file: DataFile, numeric: readonly string[]): Promise<Columns> {
  const { rows, columns } = await file.read(
    file.names.map((name, index) => ({ index, numeric: numeric.includes(name) })),
  );
  return {
    rows,
    table: tableOf(
      file,
      uniqueNames(file.names).map((name, j) => [name, columns[j]]),
    ),
  };
}

/** A table in which labelled numbers, as SPSS and Stata have, are a `Float64Array` like any others in `numeric`. */
function withBareNumbers(
  file: DataFile,
  table: Columns["table"],
  numeric: readonly string[],
): Columns["table"] {
  const isLabelled = (name: string, column: Column): boolean =>
    numeric.includes(name) &&
    isCodedColumn(column) &&
    column.labels !== undefined &&
    column.levels.every((level) => typeof level === "number");
  return tableOf(
    file,
    Object.entries(table).map(([name, column]) => [
      name,
      isLabelled(name, column) ? bareNumbers(column, name) : column,
    ]),
  );
}

/** `readTable` for any source. */
export async function readSurvey(source: Source, options: ReadTableOptions = {}): Promise<Survey> {
  throwIfErrors(checkOptions(options, { ...READ_RULES, columns: NAMES, numeric: NAMES }));
  const { columns, numeric = [], ...overrides } = options;
  const file = await openFile(source, overrides);
  const issues: Issue[] = [];
  const found = (names: readonly string[]): string[] =>
    names.flatMap((name) => columnsOfQuestion(file, name) ?? findColumn(file.names, name, issues) ?? []);
  const numbers = found(numeric);
  const categorical = found(columns ?? []).filter((name) => !numbers.includes(name));
  throwIfErrors(issues);
  const read = await (columns
    ? readColumns(file, { categorical, numeric: numbers })
    : readAll(file, numbers));
  const survey: Survey = {
    ...read,
    table: withBareNumbers(file, read.table, numbers),
    names: file.names,
    format: file.format,
    issues: [...noticesOf(file), ...issues],
    place: (row) => file.place(row),
  };
  files.set(survey, file);
  return survey;
}

/**
 * Reads a table from CSV, TSV, JSON, JSON Lines, xlsx, SPSS, Stata, Parquet or Arrow, which may be gzipped or zipped.
 * It finds the format and layout, and throws a `WeightingError` that names the line where the file is broken or ambiguous.
 *
 * @example
 * ```js
 * import { readTable } from "@w/io";
 *
 * const survey = await readTable(new TextEncoder().encode("sex;age\nF;34\nM;51\n"));
 * console.log(survey.rows); // 2
 * ```
 */
export async function readTable(input: Input, options: ReadTableOptions = {}): Promise<Survey> {
  return readSurvey(sourceOf(input), options);
}
