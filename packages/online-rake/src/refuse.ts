import { type Issue, WeightingError } from "@w/core";
import { isRecord, issue, option, quote, unknownOptions } from "@w/core/internal";

/** The error for a call that has one thing wrong with it. */
export function refusal(issueType: string, details: string): WeightingError {
  return new WeightingError("invalid-input", [issue("error", issueType, details)]);
}

/** What an option must be, in words and as a test. */
export type Rule = readonly [expected: string, fits: (value: unknown) => boolean];

export const POSITIVE: Rule = [
  "a positive number",
  (x: unknown): boolean => typeof x === "number" && x > 0 && x < Infinity,
];
export const NOT_NEGATIVE: Rule = [
  "a number of at least 0",
  (x: unknown): boolean => x === 0 || POSITIVE[1](x),
];
export const COUNT: Rule = [
  "a whole number of at least 1",
  (x: unknown): boolean => Number.isSafeInteger(x) && POSITIVE[1](x),
];
export const CALLBACK: Rule = ["a function", (x: unknown): boolean => typeof x === "function"];

/** An error for each option that has no rule, or that is given and breaks its rule. */
export function optionIssues(options: unknown, rules: Readonly<Record<string, Rule>>): Issue[] {
  const issues = unknownOptions(options, Object.keys(rules));
  if (!isRecord(options)) return issues;
  for (const [name, [expected, fits]] of Object.entries(rules)) {
    const value = options[name];
    if (value === undefined || fits(value)) continue;
    const found = Array.isArray(value) ? `[${value.slice(0, 4).map(quote).join(", ")}]` : quote(value);
    issues.push(issue("error", "invalid-option", `${option(name)} must be ${expected}, not ${found}.`));
  }
  return issues;
}
