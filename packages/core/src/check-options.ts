import { type Issue, issue } from "./issue.js";
import { listOf, option, quote } from "./issue-text.js";
import { isRecord } from "./table.js";
import { unknownOptions } from "./unknown-options.js";

/** What a value must be, in words and as a test. */
type ValueTest = readonly [expected: string, accepts: (value: unknown) => boolean];

const isFinite = (value: unknown): value is number => Number.isFinite(value);

const KINDS: Readonly<Record<CommonRule, ValueTest>> = {
  boolean: ["true or false", (value) => typeof value === "boolean"],
  column: ["a column's name", (value) => typeof value === "string" && value.trim() !== ""],
  count: ["a whole number of at least 1", (value) => Number.isSafeInteger(value) && Number(value) >= 1],
  function: ["a function", (value) => typeof value === "function"],
  notNegative: ["a number of at least 0", (value) => isFinite(value) && value >= 0],
  positive: ["a finite number above 0", (value) => isFinite(value) && value > 0],
};

type CommonRule = "boolean" | "column" | "count" | "function" | "notNegative" | "positive";

/** What an option must be: a common kind of value, one of some choices, either of two things, or what passes a test. */
export type Rule =
  | CommonRule
  | { readonly oneOf: readonly unknown[] }
  | { readonly either: readonly [Rule, Rule] }
  | ValueTest;

function testOf(rule: Rule): ValueTest {
  if (typeof rule === "string") return KINDS[rule];
  if ("either" in rule) {
    const [first, second] = rule.either.map(testOf);
    return [`${first[0]}, or ${second[0]}`, (value) => first[1](value) || second[1](value)];
  }
  if (!("oneOf" in rule)) return rule;
  const choices = listOf(rule.oneOf.map(quote), Infinity).replace(/ and (?!.* and )/, " or ");
  return [choices, (value) => rule.oneOf.includes(value)];
}

function shown(value: unknown): string {
  return Array.isArray(value) && value.length <= 4 ? `[${value.map(quote).join(", ")}]` : quote(value);
}

/** An error if an option's value breaks its rule. `label` is the option as the message should name it. */
export function checkOption(label: string, value: unknown, rule: Rule): Issue[] {
  const [expected, accepts] = testOf(rule);
  return accepts(value)
    ? []
    : [issue("error", "invalid-option", `${label} must be ${expected}, not ${shown(value)}.`)];
}

/**
 * An error for each option that is unknown, or that is given and breaks its rule. `others` are the known
 * options that are checked elsewhere.
 */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, Rule>>,
  others: readonly string[] = [],
): Issue[] {
  const issues = unknownOptions(options, [...Object.keys(rules), ...others]);
  if (!isRecord(options)) return issues;
  for (const [name, rule] of Object.entries(rules)) {
    if (options[name] !== undefined) issues.push(...checkOption(option(name), options[name], rule));
  }
  return issues;
}
