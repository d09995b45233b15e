import { expect, test } from "vitest";
import { FIVE, TARGETS, open, tableOf } from "./page.js";

test("a variable that was not weighted is named in the headline and the methods, and is not green", () => {
  const targets = { ...TARGETS, age: { Junior: 30, Senior: 70 } };
  const page = open(FIVE, targets, { missing: "keep", emptyLevels: "drop" });
  expect(page.text(".verdict.poor")).toContain("not weighted on age");
  expect(page.text(".methods")).toMatch(/population targets for sex\..*not weighted on age/);
  expect(page.text("main")).not.toMatch(/Every target is met|All targets were met/);
});

test("rescaling is named, and turns the headline from green only where it matters", () => {
  expect(open(FIVE, { sex: { M: 48, F: 51.9 } }).text(".verdict.good")).toContain("added up to 99.9");
  expect(open(FIVE, { sex: { M: 48, F: 42 } }).text(".verdict.fair")).toContain("added up to 90");
});

test("rows with a base weight of 0 are not respondents", () => {
  const table = { sex: ["M", "F", "M", "M"], d: [1, 1, 0, 0] };
  const page = open(table, { sex: { M: 50, F: 50 } }, { baseWeight: "d" });
  expect(page.texts(".headline .value")).toEqual(["100.0%", "2", "2", "2.00 to 2.00"]);
  expect(page.rows("#margins")[0]).toEqual(["M", "1", "50.0%", "50.0%", "50.0%"]);
  expect(page.rows("#cells")[0]).toEqual(["M", "2.00", "1", "50.00%"]);
  expect(page.text(".methods")).toMatch(/sample of 2 respondents.*mean of 2 .*efficiency of 100\.0%/);
});

test("a cell is listed once where segments have different variables", () => {
  const table = tableOf(
    ["area", "sex", "age"],
    "1 N M Y",
    "1 N M O",
    "3 N F Y",
    "2 S M Y",
    "1 S F Y",
    "2 S F O",
  );
  const segments = { N: { sex: TARGETS.sex }, S: { age: TARGETS.age } };
  const cells = open(table, { segment_by: "area", segments }).rows("#cells");
  expect(cells.map(([area, sex, age, , count]) => [area, sex, age, count].join(" ")).sort()).toEqual([
    "N F – 3",
    "N M – 2",
    "S – O 2",
    "S – Y 3",
  ]);
});
