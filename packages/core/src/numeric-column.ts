import { gather } from "./codes.js";
import { checkedCodes } from "./encode-column.js";
import { type Issue, issue } from "./issue.js";
import { countOf, listOf, quote } from "./issue-text.js";
import { levelName } from "./level-name.js";
import { looseName } from "./match-name.js";
import { type Column, type Level, isCodedColumn, isMissing } from "./table.js";

/** How many rows an issue points to. */
export const EXAMPLE_ROWS = 3;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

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
  /** `NaN` where the answer is missing, and infinite where it is not a finite number. */
  readonly values: Float64Array;
  /** The value in a row as it was given. */
  readonly given: (row: number) => unknown;
}

/** Reads a column as numbers. Its own missing levels and any of `missingValues` are missing. */
export function numericColumn(
  column: Column,
  name: string,
  missingValues: readonly Level[] = [],
): NumericColumn {
  if (isCodedColumn(column)) {
    const read = numberReader([...missingValues, ...(column.missingLevels ?? [])]);
    const levels = [...column.levels, null];
    const codes = checkedCodes(column, name);
    return { values: gather(Float64Array.from(levels, read), codes), given: (row) => levels[codes[row]] };
  }
  const given = (row: number): unknown => column[row];
  if (column instanceof Float64Array && missingValues.length === 0) return { values: column, given };
  const read = numberReader(missingValues);
  const values = new Float64Array(column.length);
  for (let i = 0; i < values.length; i++) values[i] = read(column[i]);
  return { values, given };
}

/** An error naming the values that are not finite numbers, if there are any in the rows that `matters` picks. */
export function notNumbers(
  { values, given }: NumericColumn,
  variable: string,
  remedy: string,
  matters: (row: number) => boolean = () => true,
): Issue[] {
  const rows: number[] = [];
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) === Infinity && matters(i) && count++ < EXAMPLE_ROWS) rows.push(i);
  }
  if (count === 0) return [];
  const examples = listOf([...new Set(rows.map((row) => quote(given(row))))]);
  const details = `Expected finite numbers, but found ${examples} (${countOf(count, "such row")} in all). ${remedy}`;
  return [issue("error", "not-a-number", details, { variable, rows })];
}
