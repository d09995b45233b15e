import fc from "fast-check";
import { expect, test } from "vitest";
import type { Issue } from "../src/index.js";
import { findColumn, looseName, nameMatcher, nearestName } from "../src/internal.js";

test.each([
  [" Male\u00a0", "MALE"],
  ["18 – 24", "18-24"],
  ["New  York", "new york"],
  ["Cafe\u0301", "Café"],
  ["STRAẞE", "strasse"],
  ["\ufeffid", "id"],
  ["01", "1.0"],
  ["100", "+100.00"],
  ["−0.50", "-.5"],
  ["-0", "0"],
])("%j loosely matches %j", (a, b) => {
  expect(looseName(a)).toBe(looseName(b));
});

test.each([
  ["10", "1"],
  ["1.05", "1.5"],
  ["-1", "1"],
  ["9007199254740993", "9007199254740992"],
  ["Café", "Cafe"],
  ["65+", "65"],
])("%j does not match %j", (a, b) => {
  expect(looseName(a)).not.toBe(looseName(b));
});

test("a number's padding never changes its loose form", () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(3), fc.nat(3), (n, before, after) => {
      expect(looseName(`${"0".repeat(before)}${n}.${"0".repeat(after)}`)).toBe(String(n));
    }),
  );
});

test("an exact match wins, and otherwise every loose one is given", () => {
  const match = nameMatcher(["1", "01", "a"]);
  expect(match("01")).toEqual({ indexes: [1], exact: true });
  expect(match("1.0")).toEqual({ indexes: [0, 1], exact: false });
  expect(match("constructor").indexes).toEqual([]);
});

test.each([
  ["Femle", ["Male", "Female"], "Female"],
  ["aeg", ["sex", "age"], "age"],
  ["edu", ["region", "education"], "education"],
  ["income", ["sex", "age"], undefined],
  ["income", ["", " "], undefined],
  ["12", ["11", "13"], undefined],
  ["F", ["Male", "Female"], "Female"],
  ["N", ["North", "Northeast"], undefined],
  ["Quebec", ["Ontario", "Québec"], "Québec"],
  ["Northeast", ["North West", "North East"], "North East"],
  ["base_weight", ["baseWeight"], "baseWeight"],
  ["Conservitave", ["Conservative"], "Conservative"],
  ["Nrth West", ["North East", "North West"], "North West"],
])("the name nearest %j in %j is %j", (name, candidates, nearest) => {
  expect(nearestName(name, candidates)).toBe(nearest);
});

test.each([
  ["sex", "sex", []],
  ["Age ", "age", [{ severity: "notice" }]],
  ["SEX", undefined, [{ issueType: "ambiguous-column" }]],
  ["agee", undefined, [{ issueType: "missing-column", details: expect.stringContaining('mean "age"') }]],
  ["weight", undefined, [{ details: expect.stringContaining('"sex", "Sex" and "age"') }]],
])("looking for the column %j finds %j", (wanted, found, expected) => {
  const issues: Issue[] = [];
  expect(findColumn(["sex", "Sex", "age"], wanted, issues)).toBe(found);
  expect(issues).toMatchObject(expected);
});

test("an invisible character never changes a name's loose form", () => {
  const unit = fc.constantFrom(..."aZ01. -+_~\t");
  fc.assert(
    fc.property(fc.string({ unit }), (name) => {
      expect(looseName(`${name}\u200b`)).toBe(looseName(name));
    }),
    { numRuns: 1000 },
  );
});

test.each(
  `Male/Female, Man/Woman, Employed/Unemployed, Agree/Disagree, Typical/Atypical, Other/Mother, No/None,
  25-34/35-44, 18-24/18-25, 65/65+, <25/>25, A+/A-, -1/1, q1/q2, Type A/Type B, Class II/Class III,
  North/South, East/West, North/North East, Northeast/Northwest, Full-time/Part-time, Hispanic/Non-Hispanic,
  Iran/Iraq, Iceland/Ireland, Austria/Australia, Slovakia/Slovenia, Niger/Nigeria, Gambia/Zambia,
  Male|18-34/Female|18-34, weight/height, min/max, Employee/Employer, Employed/Employer, Mother/Father`
    .split(/,\s+/)
    .map((pair) => pair.split("/")),
)("%j and %j are different names, and neither is suggested for the other", (a, b) => {
  expect([nearestName(a, [b]), nearestName(b, [a])]).toEqual([undefined, undefined]);
});
