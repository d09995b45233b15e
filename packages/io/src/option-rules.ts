import { type Rule, listOf } from "@w/core/internal";
import { FORMAT_NAMES } from "./find-format.js";

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 1;

export const NAME: Rule = ["a name", isText];
export const NAMES: Rule = [
  "a list of names",
  (value: unknown): boolean => Array.isArray(value) && value.every(isText),
];
export const FORMAT: Rule = [
  `one of ${listOf(FORMAT_NAMES, Infinity)}`,
  (value: unknown): boolean => FORMAT_NAMES.some((name) => name === value),
];

export const READ_RULES: Readonly<Record<string, Rule>> = {
  format: FORMAT,
  encoding: ['a name such as "windows-1252"', isText],
  delimiter: [
    "one ASCII character that is not part of a number, a letter or a quotation mark",
    (value: unknown): boolean => isText(value) && /^[\t -~]$/.test(value) && !/[a-z\d"+.-]/i.test(value),
  ],
  decimal: { oneOf: [".", ","] },
  headerRow: "count",
  headerRows: "count",
  footerRows: ["a whole number from 0", (value: unknown): boolean => value === 0 || isCount(value)],
  sheet: ["a name, or a position from 1", (value: unknown): boolean => isText(value) || isCount(value)],
};
