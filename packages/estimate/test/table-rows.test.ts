import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designFromWeights, surveyDesign } from "../src/index.js";
import { refusal } from "./samples.js";

function tableOf(q, options = {}, others = {}) {
  const w = Array.from(q.codes ?? q, () => 1);
  return designFromWeights({ q, w, ...others }, { weight: "w" }).tables({ questions: ["q"], ...options })[0];
}
const levelsOf = ({ rows }) => rows.map(({ level }) => level);
const totalsOf = ({ rows }) => rows.map(({ cells }) => cells[0].estimate);
const labelled = (codes, labels) => ({
  codes: codes.map((code) => Object.keys(labels).indexOf(String(code))),
  levels: Object.keys(labels).map(Number),
  labels: Object.values(labels),
});

describe("the order of the rows", () => {
  test.each([
    "Strongly agree; Tend to agree; Neither agree nor disagree; Tend to disagree; Strongly disagree; Don't know",
    "Very satisfied; Satisfied; Neutral; Dissatisfied; Very dissatisfied; N/A",
    "Extremely likely; Very likely; Somewhat likely; Not so likely; Not at all likely",
    "Excellent; Very good; Good; Fair; Poor",
    "Always; Often; Sometimes; Rarely; Never; Prefer not to say",
    "Much better; A little better; About the same; A little worse; Much worse",
    "Yes; No; Undecided",
    "Acme; Good; Zenith; Other (please specify); Don't know",
  ])("is %s, however the data runs", (listed) => {
    const answers = listed.split("; ");
    const shuffled = fc.shuffledSubarray(answers, { minLength: answers.length });
    fc.assert(
      fc.property(shuffled, (q) => void expect(levelsOf(tableOf(q))).toEqual(answers)),
      { numRuns: 5 },
    );
  });

  test("is that of the codes where they have labels, with a row for an answer that nobody gave", () => {
    const table = tableOf(labelled([1, 3, 3, 3], { 1: "Poor", 2: "Fair", 3: "Good", 9: "Refused" }), {
      nets: { q: { Good: [2, 3] } },
    });
    expect(levelsOf(table)).toEqual(["Poor", "Fair", "Good", "Good"]);
    expect(totalsOf(table)).toEqual([0.25, 0, 0.75, 0.75]);
  });

  test("starts with what `order` names, and an unknown level is a warning", () => {
    const table = tableOf(["a", "b", "c", "c"], { order: { q: ["c", "z", "b"] } });
    expect([levelsOf(table), totalsOf(table)]).toEqual([
      ["c", "b", "a"],
      [0.5, 0.25, 0.25],
    ]);
    expect(table.issues[0]).toMatchObject({ severity: "warning", issueType: "unused-level" });
  });
});

describe("the base", () => {
  test("is without those who gave an answer in `leaveOut`", () => {
    const table = tableOf(["Yes", "No", "No", "No", "Unsure"], { leaveOut: { q: ["unsure"] } });
    expect([table.columns[0].n, table.leftOut, totalsOf(table)]).toEqual([4, ["Unsure"], [0.25, 0.75]]);
  });

  test.each([
    [labelled([0, 10, 5, 98], { 0: "Never", 5: undefined, 10: "Certain", 98: "Don't know" }), "Don't know"],
    [["0", "10", "5", "NA"], "NA"],
  ])("of a mean is without what says that it is no answer", (q, word) => {
    const table = tableOf(q, { means: ["q"] });
    expect([table.columns[0].n, table.leftOut, totalsOf(table)]).toEqual([3, [word], [5]]);
    expect(table.issues.map(({ severity }) => severity)).toEqual(["notice"]);
  });

  test("of shares keeps a mark for a blank, with a warning", () => {
    const { columns, issues } = tableOf(["Yes", "No", "NA"]);
    expect(columns[0].n).toBe(3);
    expect(issues[0].details).toMatch(/count "NA" as an answer.*missingValues/);
  });
});

describe("`derive`", () => {
  const bands = { from: "years", bins: { Young: 18, Old: 50 } };
  const people = { years: [20, 30, 60, 70], a: [1, 0, 0, 0], b: [1, 1, 1, 0] };

  test("makes bands and questions with several answers for weights that were given", () => {
    const derive = { age: bands, brands: { multi: { Acme: "a", Bolt: "b" } } };
    const { rows } = tableOf([1, 1, 1, 1], { questions: ["brands"], banner: ["age"], derive }, people);
    expect(rows.map(({ cells }) => cells.map(({ estimate }) => estimate))).toEqual([
      [0.25, 0.5, 0],
      [0.75, 1, 0.5],
    ]);
  });

  test("may not replace a variable that was weighted on", () => {
    const design = surveyDesign(people, { a: { 0: 1, 1: 1 } });
    expect(refusal(() => design.tables({ derive: { a: bands } })).message).toMatch(/a: The weighting uses/);
  });
});

test("postcodes and numbered clusters get no mean", () => {
  const each = (value) => Array.from({ length: 90 }, (_, row) => value(row));
  const table = {
    zip: each((row) => 10001 + 37 * (row % 40)),
    psu: each((row) => row % 30),
    cluster: each((row) => row % 4),
    w: each(() => 1),
  };
  expect(
    designFromWeights(table, { weight: "w" })
      .tables()
      .map(({ question }) => question),
  ).toEqual(["cluster"]);
});
