import { isList, isRecord, listOf, option, quote, unknownOptions } from "@w/core/internal";
import { type ColumnNames, isColumnNames } from "../column-names.js";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import { isLevel, isName, membersOf } from "./entries.js";
import { readWhere, storableLevel } from "./read-where.js";

interface Rule<Value> {
  readonly expected: string;
  /** The value to keep, or `undefined` if it is not as expected. */
  readonly read: (value: unknown, issues: IssueList) => Value | undefined;
}

function oneOf<const Choice extends string>(...choices: Choice[]): Rule<Choice> {
  return {
    expected: listOf(choices.map(quote)).replace(" and ", " or "),
    read: (value) => choices.find((choice) => choice === value),
  };
}

const COLUMNS: Rule<ColumnNames> = {
  expected: "a column's name, or a list of them",
  read: (value) => (isColumnNames(value) ? value : undefined),
};

const POSITIVE: Rule<number> = {
  expected: "a finite number above 0",
  read: (value) => (typeof value === "number" && value > 0 && value < Infinity ? value : undefined),
};

function readBounds(value: unknown): [number, number] | undefined {
  if (!isList(value) || value.length !== 2) return undefined;
  const [low, high] = [value[0], value[1] === null ? Infinity : value[1]];
  if (typeof low !== "number" || typeof high !== "number") return undefined;
  return low >= 0 && low <= 1 && high >= 1 && low < high ? [low, high] : undefined;
}

const RULES: { readonly [Name in keyof RakeOptions]-?: Rule<RakeOptions<ColumnNames>[Name]> } = {
  baseWeight: {
    expected: "a column's name, or a number for each row",
    read: (value) => (isName(value) || isList(value) ? (value as string | ArrayLike<number>) : undefined),
  },
  total: POSITIVE,
  bounds: {
    expected: "a floor from 0 to 1 and a higher cap of at least 1, as multiples of the mean weight",
    read: readBounds,
  },
  method: oneOf("raking", "linear"),
  missing: oneOf("error", "keep", "exclude", "unweighted"),
  missingValues: {
    expected: "a list of answers",
    // Blank answers are missing already, so to list one is harmless.
    read: (value) =>
      Array.isArray(value) && !value.some((each) => isRecord(each) || isList(each))
        ? value.filter(isLevel).map(storableLevel)
        : undefined,
  },
  emptyLevels: oneOf("error", "drop"),
  where: { expected: "an object", read: (value, issues) => readWhere(value, issues) },
  by: COLUMNS,
  household: COLUMNS,
  closest: { expected: "true or false", read: (value) => (typeof value === "boolean" ? value : undefined) },
  tolerance: POSITIVE,
  maxIterations: {
    expected: "a whole number above 0",
    read: (value) => (typeof value === "number" && Number.isInteger(value) && value > 0 ? value : undefined),
  },
  onProgress: {
    expected: "a function",
    read: (value) => (typeof value === "function" ? (value as RakeOptions["onProgress"]) : undefined),
  },
};

/** The name of every option of `rake`. */
export const RAKE_OPTION_NAMES = Object.keys(RULES) as readonly (keyof RakeOptions)[];

function shown(value: unknown): string {
  return Array.isArray(value) && value.length <= 4 ? `[${value.map(quote).join(", ")}]` : quote(value);
}

/** The options that are given and sound, so that an `undefined` one never overrides another. */
export function readOptions(
  given: unknown,
  issues: IssueList,
  nameOf: (name: string) => string = option,
): RakeOptions<ColumnNames> {
  if (given === undefined) return {};
  const members = membersOf(given);
  issues.include(unknownOptions(members ? Object.fromEntries(members) : given, RAKE_OPTION_NAMES));
  const options: Record<string, unknown> = {};
  for (const name of RAKE_OPTION_NAMES) {
    const value = members?.get(name);
    if (value === undefined) continue;
    const sound = RULES[name].read(value, issues);
    if (sound !== undefined) options[name] = sound;
    else
      issues.error("invalid-option", `${nameOf(name)} must be ${RULES[name].expected}, not ${shown(value)}.`);
  }
  return options;
}

/** Options for a scheme to keep: copies, and only what JSON can hold. */
export function readStoredOptions(given: unknown, issues: IssueList): RakeOptions<ColumnNames> {
  const { onProgress, ...options } = readOptions(
    given,
    issues,
    (name) => `The scheme's option ${quote(name)}`,
  );
  if (onProgress)
    issues.error("invalid-option", `A scheme cannot store ${option("onProgress")}. Give it in the call.`);
  if (typeof options.baseWeight !== "object") return options;
  const baseWeight = Array.from(options.baseWeight);
  const row = baseWeight.findIndex((weight) => !Number.isFinite(weight));
  if (row < 0) return { ...options, baseWeight };
  const details = `Base weights stored in a scheme must be finite numbers, not ${quote(baseWeight[row])}.`;
  issues.error("invalid-option", { details, rows: [row] });
  return { ...options, baseWeight: undefined };
}
