import { type Rule, checkOption, checkOptions, isList, isRecord, option, quote } from "@w/core/internal";
import { isColumnNames } from "../column-names.js";
import type { IssueList } from "../issue-list.js";
import type { ColumnNames, RakeOptions } from "../rake-options.js";
import { isLevel, isName, membersOf } from "./entries.js";
import { readWhere, storableLevel } from "./read-where.js";

function boundsIn(value: unknown): [number, number] | undefined {
  if (!isList(value) || value.length !== 2) return undefined;
  const [low, high] = [value[0], value[1] === null ? Infinity : value[1]];
  if (typeof low !== "number" || typeof high !== "number") return undefined;
  return low >= 0 && low <= 1 && high >= 1 && low < high ? [low, high] : undefined;
}

function quantilesIn(value: unknown): [number, number] | undefined {
  if (!isList(value) || value.length !== 2) return undefined;
  const [low, high] = [value[0], value[1]];
  if (typeof low !== "number" || typeof high !== "number") return undefined;
  return low >= 0 && low < 0.5 && high > 0.5 && high <= 1 ? [low, high] : undefined;
}

const WHOLE: Rule = ["a whole number above 0", (value) => Number.isInteger(value) && Number(value) > 0];
const COLUMNS: Rule = ["a column's name, or a list of them", isColumnNames];

const RULES: Readonly<Record<keyof RakeOptions, Rule>> = {
  baseWeight: ["a column's name, or a number for each row", (value) => isName(value) || isList(value)],
  total: "positive",
  bounds: [
    "a floor from 0 to 1 and a higher cap of at least 1, as multiples of the mean weight",
    (value) => boundsIn(value) !== undefined,
  ],
  ratioBounds: [
    "a floor from 0 to 1 and a higher cap of at least 1, as multiples of the base weight",
    (value) => boundsIn(value) !== undefined,
  ],
  trim: [
    "two quantiles from 0 to 1, one on each side of 0.5, such as 0.05 and 0.95",
    (value) => quantilesIn(value) !== undefined,
  ],
  select: [
    "a share from 0 to below 1, such as 0.05 for 5 percentage points",
    (value) => typeof value === "number" && value >= 0 && value < 1,
  ],
  mergeBelow: WHOLE,
  method: { oneOf: ["raking", "linear"] },
  missing: { oneOf: ["error", "keep", "exclude", "unweighted", "impute"] },
  seed: ["a whole number", Number.isSafeInteger],
  missingValues: [
    "a list of answers",
    (value) => Array.isArray(value) && !value.some((each) => isRecord(each) || isList(each)),
  ],
  emptyLevels: { oneOf: ["error", "drop"] },
  where: ["an object", (value) => membersOf(value) !== undefined],
  by: COLUMNS,
  household: COLUMNS,
  closest: "boolean",
  tolerance: "positive",
  maxIterations: WHOLE,
  referenceWeight: "column",
  reference: ["a table", (value) => typeof value === "object" && value !== null],
  onProgress: "function",
};

/** The form in which a sound option is kept, which for these is a copy. */
function keptValue(name: keyof RakeOptions, value: unknown, issues: IssueList): unknown {
  if (name === "bounds" || name === "ratioBounds") return boundsIn(value);
  if (name === "trim") return quantilesIn(value);
  if (name === "where") return readWhere(value, issues);
  // Blank answers are missing already, so to list one is harmless.
  if (name === "missingValues") return (value as unknown[]).filter(isLevel).map(storableLevel);
  return value;
}

/** The name of every option of `rake`. */
export const RAKE_OPTION_NAMES = Object.keys(RULES) as readonly (keyof RakeOptions)[];

/** The options that are given and sound, so that an `undefined` one never overrides another. */
export function readOptions(
  given: unknown,
  issues: IssueList,
  nameOf: (name: string) => string = option,
): RakeOptions<ColumnNames> {
  if (given === undefined) return {};
  const members = membersOf(given);
  issues.include(checkOptions(members ? Object.fromEntries(members) : given, {}, RAKE_OPTION_NAMES));
  const options: Record<string, unknown> = {};
  for (const name of RAKE_OPTION_NAMES) {
    const value = members?.get(name);
    if (value === undefined) continue;
    const faults = checkOption(nameOf(name), value, RULES[name]);
    issues.include(faults);
    if (faults.length === 0) options[name] = keptValue(name, value, issues);
  }
  return options;
}

/** Options for a scheme to keep: copies, and only what JSON can hold. */
export function readStoredOptions(given: unknown, issues: IssueList): RakeOptions<ColumnNames> {
  const { reference, onProgress, ...options } = readOptions(
    given,
    issues,
    (name) => `The scheme's option ${quote(name)}`,
  );
  for (const [name, value] of Object.entries({ reference, onProgress }))
    if (value) issues.error("invalid-option", `A scheme cannot store ${option(name)}. Give it in the call.`);
  if (typeof options.baseWeight !== "object") return options;
  const baseWeight = Array.from(options.baseWeight);
  const row = baseWeight.findIndex((weight) => !Number.isFinite(weight));
  if (row < 0) return { ...options, baseWeight };
  const details = `Base weights stored in a scheme must be finite numbers, not ${quote(baseWeight[row])}.`;
  issues.error("invalid-option", { details, rows: [row] });
  return { ...options, baseWeight: undefined };
}
