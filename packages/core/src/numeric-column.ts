import { gather } from "./codes.js";
import { checkedCodes } from "./encode-column.js";
import { type Issue, issue } from "./issue.js";
import { countOf, listOf, quote } from "./issue-text.js";
import { levelName } from "./level-name.js";
import { looseName } from "./match-name.js";
import { missingValuesIn } from "./missing-values.js";
import { type Column, type Level, isCodedColumn, isMissing } from "./table.js";

/** How many rows an issue points to. */
export const EXAMPLE_ROWS = 3;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A value as a number: `NaN` if it is missing, and infinite if it is anything but a finite number. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  if (isMissing(value)) return NaN;
  if (typeof value === "boolean" || typeof value === "bigint") return Number(value);
  return typeof value === "string" && DECIMAL.test(value.trim()) ? Number(value) : Infinity;
}

function numberReader(missingValues: readonly Level[]): (value: unknown) => number {
  if (missingValues.length === 0) return toNumber;
  const names = new Set(missingValues.map((value) => looseName(String(value))));
  const numbers = new Set(missingValues.map(toNumber));
  return (value) => {
    const number = toNumber(value);
    const declared = Number.isFinite(number)
      ? numbers.has(number)
      : names.has(looseName(levelName(value) ?? ""));
    return declared ? NaN : number;
  };
}

/** A column as numbers. `values` may be the caller's own array. */
export interface NumericColumn {
  /** The column that they were read from, if any. */
  readonly name?: string;
  /** `NaN` where the answer is missing, and infinite where it is not a finite number. */
  readonly values: Float64Array;
  /** The value in a row as it was given. */
  readonly given: (row: number) => unknown;
  /** The labels of the numbers that have one, as in SPSS. */
  readonly labels?: ReadonlyMap<number, string>;
}

const LABELS = new WeakMap<Column, ReadonlyMap<number, string>>();

/** Reads a column as numbers. Its own missing levels, and any of `missingValues` by value or label, are missing. */
export function numericColumn(
  column: Column,
  name: string,
  declaredMissing?: readonly Level[],
): NumericColumn {
  const missingValues = missingValuesIn(name, declaredMissing);
  const declared = new Set(missingValues.map((value) => looseName(String(value))));
  if (isCodedColumn(column)) {
    const read = numberReader([...missingValues, ...(column.missingLevels ?? [])]);
    const levels = [...column.levels, null];
    const codes = checkedCodes(column, name);
    const numbers = Float64Array.from(levels, (level, code) => {
      const label = levelName(column.labels?.[code]);
      return label !== undefined && declared.has(looseName(label)) ? NaN : read(level);
    });
    const labels = new Map<number, string>();
    column.labels?.forEach((label, code) => {
      if (label && Number.isFinite(numbers[code])) labels.set(numbers[code], label);
    });
    return { name, values: gather(numbers, codes), given: (row) => levels[codes[row]], labels };
  }
  const given = (row: number): unknown => column[row];
  const labels = LABELS.get(column);
  if (column instanceof Float64Array && missingValues.length === 0)
    return { name, values: column, given, labels };
  const labelled = [...(labels ?? [])].filter(([, label]) => declared.has(looseName(label)));
  const read = numberReader([...missingValues, ...labelled.map(([number]) => number)]);
  const values = new Float64Array(column.length);
  for (let i = 0; i < values.length; i++) values[i] = read(column[i]);
  return { name, values, given, labels };
}

/** A labelled column as bare numbers, whose labels `numericColumn` still knows. */
export function bareNumbers(column: Column, name: string): Float64Array {
  const { values, labels } = numericColumn(column, name);
  if (labels) LABELS.set(values, labels);
  return values;
}

/** The first few rows that pass a test, and how many do. A test may give the number of people in the row. */
export function findRows(
  length: number,
  test: (row: number) => boolean | number,
): { rows: number[]; count: number } {
  const rows: number[] = [];
  let count = 0;
  for (let row = 0; row < length; row++) {
    const people = Number(test(row));
    count += people;
    if (people > 0 && rows.length < EXAMPLE_ROWS) rows.push(row);
  }
  return { rows, count };
}

/** An error naming the values that are not finite numbers, if there are any in the rows that `matters` picks. */
export function notNumbers(
  { values, given }: NumericColumn,
  variable: string,
  remedy: string,
  matters: (row: number) => boolean | number = () => true,
): Issue[] {
  if (!values.includes(Infinity) && !values.includes(-Infinity)) return [];
  const { rows, count } = findRows(
    values.length,
    (row) => Math.abs(values[row]) === Infinity && matters(row),
  );
  if (count === 0) return [];
  const examples = listOf([...new Set(rows.map((row) => quote(given(row))))]);
  const details = `Expected finite numbers, but found ${examples} (${countOf(count, "such row")} in all). ${remedy}`;
  return [issue("error", "not-a-number", details, { variable, rows })];
}
