import { type Rule, isRecord } from "@w/core/internal";
import type { Where } from "@w/schemes";
import { NAME, READ_RULES } from "../option-rules.js";
import type { ReadOptions } from "../read-options.js";

/** How to read a table of targets, where its header does not say. */
export interface TableOptions {
  /** The column that names each row's variable. */
  readonly variableColumn?: string;
  /** The column that names each row's level. */
  readonly categoryColumn?: string;
  /** The column of counts, shares or percentages. */
  readonly valueColumn?: string;
  /** The survey's column that divides it into segments, which is also the table's column of them if it has one. */
  readonly segmentBy?: string;
  /** The rows to use, such as `{ year: 2024 }`. */
  readonly where?: Where;
}

/** Overrides for what is otherwise detected in a file of targets, and what to make of a published table or microdata. */
export interface ReadTargetsOptions extends ReadOptions, TableOptions {
  /**
   * The variables to make, with their levels: `{ age: ["18-34", "35+"] }`. A level is a range, one of the
   * table's labels, or `"Name=label"`. An empty list stands for the table's own levels.
   */
  readonly want?: Readonly<Record<string, readonly (string | number)[]>>;
  /** Labels that every figure must carry, such as a place and a year. */
  readonly pick?: string | number | readonly (string | number)[];
  /** Interlocks all the wanted variables, those in a list, or those in each of several lists. */
  readonly cross?: boolean | readonly string[] | readonly (readonly string[])[];
  /** Splits a published band evenly by year where a wanted range ends inside it. */
  readonly prorate?: boolean;
  /** Columns of microdata whose own levels are to be counted. */
  readonly columns?: readonly string[];
  /** The column of microdata that says how many people each row stands for. */
  readonly frequency?: string;
}

/** What to count in microdata or a frequency table. */
export interface ReferenceOptions {
  readonly columns: readonly string[];
  /** The column of how many people each row stands for. */
  readonly frequency?: string;
  readonly segmentBy?: string;
  readonly where?: Where;
}

const isLabel = (value: unknown): boolean =>
  typeof value === "string" ? value.trim() !== "" : Number.isFinite(value);
const isLabels = (value: unknown): boolean => Array.isArray(value) && value.every(isLabel);
const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === "string");

/** The options that mean nothing unless `want` or `columns` names some variables. */
export const WANT_RULES: Readonly<Record<string, Rule>> = {
  pick: ["a label, or a list of labels", (value: unknown): boolean => isLabel(value) || isLabels(value)],
  cross: [
    "true, a list of wanted variables, or a list of such lists",
    (value: unknown): boolean =>
      typeof value === "boolean" || isNames(value) || (Array.isArray(value) && value.every(isNames)),
  ],
  prorate: "boolean",
  frequency: NAME,
};

export const TARGETS_RULES: Readonly<Record<string, Rule>> = {
  ...READ_RULES,
  variableColumn: NAME,
  categoryColumn: NAME,
  valueColumn: NAME,
  segmentBy: NAME,
  where: ['an object such as { "year": 2024 }', isRecord],
  want: [
    'an object such as { "age": ["18-34", "35+"] }',
    (value: unknown): boolean =>
      isRecord(value) && Object.keys(value).length > 0 && Object.values(value).every(isLabels),
  ],
  columns: ["a list of names", isNames],
  ...WANT_RULES,
};

/** The options that concern the file rather than its table. */
export function fileOptions(options: ReadTargetsOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in READ_RULES));
}
