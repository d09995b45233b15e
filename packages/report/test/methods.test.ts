import { expect, test } from "vitest";
import { open } from "./page.js";

const table = {
  sex: ["M", "M", "M", "F", "F", "F", "Refused", "M"],
  years: [20, 30, 60, 25, 70, 50, 40, 33],
  edu: ["a", "b", "c", "a", "c", "b", "a", "c"],
  home: [1, 2, 3, 4, 5, 6, 7, 8],
  d: [1, 2, 1, 2, 1, 2, 1, 2],
  panel: ["y", "y", "y", "y", "y", "y", "y", "n"],
};
const scheme = {
  version: 1,
  derive: { age: { from: "years", bins: { young: 0, old: 45 } } },
  merge: { edu: { ab: ["a", "b"] } },
  targets: { sex: { M: 50, F: 50 }, age: { young: 50, old: 50 }, edu: { a: 30, b: 35, c: 35 } },
  options: { missing: "keep", missingValues: ["Refused"] },
} as const;

test.each([
  [{}, "to population targets for sex, age and edu."],
  [
    {},
    "age is years grouped into 2 bands: “young” (0 to under 45) and “old” (45 and over). In edu, “a” and “b” were combined.",
  ],
  [{}, "“Refused” was treated as missing."],
  [{}, "In sex, 1 row with a missing answer, or one with no target, kept a share of 12.5%"],
  [{ missing: "exclude" }, "A weight of 0 was given to 1 row (12.5%) with a missing answer"],
  [{ missing: "unweighted" }, "The mean weight was given to 1 row"],
  [{ where: { panel: "y" } }, "Only respondents whose panel is “y”"],
  [{ baseWeight: "d" }, "started from the design weights in d."],
  [{ household: "home" }, "household (home)"],
  [{ method: "linear" }, "linear calibration"],
  [{ total: 1e6 }, "sum to 1,000,000"],
  [{ bounds: [0, 9] }, "held to at most 9 times the mean"],
] as const)("under %j the methods paragraph says %s", (options, phrase) => {
  expect(open(table, scheme, options).text(".methods")).toContain(phrase);
});

test("a cross is named by its parts everywhere, and the bands inside it are defined", () => {
  const crossed = {
    version: 1,
    derive: { age: { from: "years", bins: { young: -Infinity, old: 45 } }, cell: { cross: ["sex", "age"] } },
    targets: { cell: { "M|young": 25, "M|old": 25, "F|young": 25, "F|old": 25 } },
  } as const;
  const page = open(table, crossed, { missing: "exclude" });
  expect(page.text(".methods")).toContain("to population targets for sex by age.");
  expect(page.text(".methods")).toContain("“young” (under 45) and “old” (45 and over)");
  expect(page.text(".methods")).toContain("sex and age were interlocked");
  expect(page.texts(".variable h3")).toEqual(["sex by age"]);
  expect(page.text("#cells thead, #warnings")).not.toMatch(/\bcell\b/);
});

test("the title, date and source of the targets head the page, and warnings come before the methods", () => {
  const page = open(table, scheme, { title: "Spring", date: "3 May 2026", targetsSource: "Census <2021>." });
  expect(page.text("header")).toMatch(/^Spring 3 May 2026 · 8 respondents.*targets: Census <2021>\.$/);
  expect(page.text(".methods")).toMatch(/ Source of the targets: Census <2021>\.$/);
  expect(page.texts("h2").slice(1, 3)).toEqual(["Warnings", "Methods"]);
  expect(() => open(table, scheme, { date: new Date() as never })).toThrow("`date` must be text");
});
