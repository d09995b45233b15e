import { type Issue, issue } from "./issue.js";
import { option, quote } from "./issue-text.js";
import { isRecord } from "./table.js";
import { unknownOptions } from "./unknown-options.js";

/** What an option must be, in words and as a test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** An error for each option that has no rule, or that is given and breaks its rule. */
export function checkOptions(options: unknown, rules: Readonly<Record<string, Rule>>): Issue[] {
  const issues = unknownOptions(options, Object.keys(rules));
  if (!isRecord(options)) return issues;
  for (const [name, [expected, accepts]] of Object.entries(rules)) {
    const value = options[name];
    if (value === undefined || accepts(value)) continue;
    const found = Array.isArray(value) ? `[${value.slice(0, 4).map(quote).join(", ")}]` : quote(value);
    issues.push(issue("error", "invalid-option", `${option(name)} must be ${expected}, not ${found}.`));
  }
  return issues;
}
