import fc from "fast-check";
import { expect, test } from "vitest";
import { WeightingError } from "../src/index.js";
import {
  checkOptions,
  countOf,
  formatIssue,
  issue,
  listOf,
  option,
  quote,
  throwIfErrors,
} from "../src/internal.js";

test("an error's message lists its errors with their places and rows, and keeps every issue", () => {
  const issues = [
    issue("error", "a", "First.", { variable: "sex", group: "North", rows: [0, 4] }),
    issue("warning", "b", "Aside."),
    issue("error", "c", "Second."),
  ];
  const error = new WeightingError("invalid-input", issues);
  expect(error.message).toBe("2 problems:\n- sex in North: First. See row 1 and row 5.\n- Second.");
  expect(error).toMatchObject({ name: "WeightingError", code: "invalid-input", issues });
});

test("only errors throw, and a limit among them sets the code", () => {
  expect(() => throwIfErrors([issue("warning", "limit", "")])).not.toThrow();
  expect(() => throwIfErrors([issue("error", "a", ""), issue("error", "limit", "")])).toThrow(
    expect.objectContaining({ code: "limit" }),
  );
});

test("a front end rewords options but never a user's text", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("`", '"', "\\", "by", ": ", "\n", "a") }), (text) => {
      const seen: unknown[] = [];
      const details = `${quote(text)} needs ${option("missingValues", [text])} or ${option("by")}.`;
      const line = formatIssue(issue("error", "a", details), {
        option: (name, value) => (seen.push(value), `--${name}`),
      });
      expect(line).toBe(`${quote(text)} needs --missingValues or --by.`);
      expect(seen).toEqual([[text], undefined]);
    }),
  );
});

test("control characters and direction marks never reach a message", () => {
  const text = "a\u001b[2J\u009b\u202e\n";
  const line = formatIssue(
    issue("error", "a", `${quote(text)} ${option("by", text)}`, { variable: text, group: text }),
  );
  expect(line).toMatch(/^[ -~]+$/);
});

test("long text is cut short, and any value can be quoted", () => {
  expect(quote("x".repeat(1e6)).length).toBeLessThan(130);
  expect([null, 2n, [1], Object.create(null), quote].map(quote)).toEqual([
    "null",
    "2",
    "a list",
    "an object",
    "a function",
  ]);
  expect(option("missingValues", [9n])).toBe('`missingValues: ["9"]`');
});

test("lists and counts read as English", () => {
  expect([[], ["a"], ["a", "b"], ["a", "b", "c", "d"]].map((items) => listOf(items, 2))).toEqual([
    "",
    "a",
    "a and b",
    "a, b and 2 more",
  ]);
  expect([1, 999, 1_200_000, 1234.5678].map((count) => countOf(count, "row"))).toEqual([
    "1 row",
    "999 rows",
    "1,200,000 rows",
    "1,234.5678 rows",
  ]);
});

test("each unknown option is an error that suggests the nearest", () => {
  const found = checkOptions({ bound: 1, total: 2, zzz: 3 }, {}, ["bounds", "total"]).map(
    ({ details }) => details,
  );
  expect(found).toEqual([
    expect.stringContaining('mean "bounds"'),
    expect.stringContaining("bounds and total"),
  ]);
  expect(checkOptions(null, {})).toMatchObject([{ issueType: "invalid-option" }]);
});
