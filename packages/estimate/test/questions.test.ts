import { expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { METHODS, expectNear, rows, table, targets } from "./samples.js";

const design = surveyDesign(table, targets);
const types = ({ issues }) => issues.map(({ issueType }) => issueType);

test.each(METHODS)("each %s crosstab cell is the proportion within its column", (variance) => {
  const survey = surveyDesign(table, targets, { variance, replicates: 20 });
  const cells = survey.crosstab("vote", "age", { within: { wave: 1 }, confidence: 0.9 });
  expect(cells.map(({ row, column }) => `${column} ${row}`).slice(0, 4)).toEqual([
    "1 No",
    "1 Unsure",
    "1 Yes",
    "2 No",
  ]);
  for (const cell of cells) {
    const alone = survey.proportion("vote", cell.row, {
      within: { wave: 1, age: cell.column },
      confidence: 0.9,
    });
    expect(cell.n).toBe(alone.n);
    cell.interval.forEach((limit, k) => expectNear(limit, alone.interval[k], 1e-9));
  }
});

test("rows with no outcome are left out and counted", () => {
  const blanks = table.spend.filter((value) => value === null).length;
  const mean = design.mean("spend");
  expect(mean).toMatchObject({ n: 240 - blanks, missing: blanks });
  expect(mean.issues[0].details).toBe(`${blanks} rows have no answer, and are left out.`);

  const spelled = {
    ...table,
    spend: table.spend.map((value, row) => String(value ?? ["NA", -99, " "][row % 3])),
  };
  expect(surveyDesign(spelled, targets, { missingValues: ["NA", -99] }).mean("spend")).toEqual(mean);
});

test("a crosstab counts the rows that are in no column", () => {
  const [cell] = design.crosstab("vote", "toldSex");
  expect(cell.issues).toMatchObject([{ issueType: "missing-outcome", variable: "toldSex" }]);
  expect(cell.n).toBe(table.toldSex.filter((sex) => sex === "F").length);
});

test("several levels make one proportion", () => {
  const [both, rest] = [design.proportion("vote", ["Yes", "Unsure"]), design.proportion("vote", "No")];
  expectNear(both.estimate, 1 - rest.estimate, 1e-12);
  expectNear(both.standardError, rest.standardError, 1e-9);
});

test("variables are read as the scheme derives and merges them", () => {
  const survey = surveyDesign(table, {
    version: 1,
    derive: { work: { from: "hours", bins: { Short: 0, Long: 30 } }, cell: { cross: ["sex", "work"] } },
    merge: { vote: { Other: ["No", "Unsure"] } },
    targets: { work: { Short: 40, Long: 60 }, vote: { Yes: 30, Other: 70 } },
  });
  expect(survey.proportion("work", "Long").standardError).toBe(0);
  expect(survey.proportion("vote", "Other").estimate).toBeCloseTo(0.7, 9);
  expect(survey.proportion("vote", "No").estimate).toBeLessThan(0.69);
  expect(survey.crosstab("vote", "work").map(({ row, column }) => column + row)).toEqual([
    "ShortYes",
    "ShortOther",
    "LongYes",
    "LongOther",
  ]);
  expect(survey.mean("income", { within: { cell: "F|Long" } }).n).toBe(
    rows.filter(({ sex, hours }) => sex === "F" && hours >= 30).length,
  );
});

test("spellings that are loosely alike are one level", () => {
  const respell = (values) => values.map((value, row) => (row % 5 ? value : ` ${value.toLowerCase()}`));
  const untidy = surveyDesign({ ...table, sex: respell(table.sex), vote: respell(table.vote) }, targets);
  const [cells, clean] = [untidy.crosstab("Vote", "sex"), design.crosstab("vote", "sex")];
  expect(cells.map(({ row, column, n }) => [row, column, n])).toEqual(
    clean.map(({ row, column, n }) => [row, column, n]),
  );
  expect(types(cells[0])).toEqual(expect.arrayContaining(["loose-column", "loose-level"]));
  expectNear(untidy.proportion("vote", "YES").estimate, design.proportion("vote", "Yes").estimate, 1e-9);
});

test("levels that are loosely alike stay apart where each has a target", () => {
  const code = table.sex.map((sex) => (sex === "F" ? "1" : "01"));
  const survey = surveyDesign({ code }, { code: { 1: 30, "01": 70 } });
  expect(survey.proportion("code", "01").estimate).toBeCloseTo(0.7, 9);
});

test("a coded column answers to labels and codes, and its missing levels are left out", () => {
  const vote = {
    codes: table.vote.map((answer) => ["Yes", "No", "Unsure"].indexOf(answer)),
    levels: [1, 2, 9, 3],
    labels: ["Yes", "No", "Unsure", "Spoilt"],
    missingLevels: [9],
  };
  const survey = surveyDesign({ ...table, vote }, targets);
  const decided = design.proportion("vote", "Yes", { within: { vote: ["Yes", "No"] } });
  for (const level of ["Yes", 1]) expect(survey.proportion("vote", level).interval).toEqual(decided.interval);
  expect(survey.proportion("vote", "Spoilt").estimate).toBe(0);
  expect(survey.crosstab("vote", "sex").map(({ row }) => row)).toEqual(["Yes", "No", "Yes", "No"]);
  expect(() => survey.proportion("vote", "Unsure")).toThrow(/counts as missing/);
});

test("a share of 0 or 1 has Clopper and Pearson's interval, unless a target fixes it", () => {
  const answers = { all: Array(20).fill(1), half: Array(20).fill("a", 0, 10).fill("b", 10) };
  const [whole, none] = surveyDesign(answers, { all: { 1: 1 } }).crosstab("half", "half");
  // R: binom.test(0, 10)$conf.int
  expect(none.interval).toEqual([0, expect.closeTo(0.3084971, 7)]);
  expect(whole.interval).toEqual([expect.closeTo(0.6915029, 7), 1]);
  const fixed = surveyDesign(answers, { half: { a: 1, b: 0 } });
  expect(["a", "b"].map((level) => fixed.proportion("half", level).interval)).toEqual([
    [1, 1],
    [0, 0],
  ]);
});

test.each(METHODS)("a constant has no %s error", (variance) => {
  const survey = surveyDesign({ ...table, y: rows.map(() => 0.1) }, targets, {
    variance,
    replicates: 9,
    total: 50,
  });
  expect(survey.mean("y")).toMatchObject({ estimate: 0.1, standardError: 0, designEffect: NaN });
  expect(survey.total("y").standardError).toBeLessThan(1e-9);
});

test("small bases, and bases in one cluster, are flagged", () => {
  const survey = surveyDesign(table, targets, { strata: "stratum", psu: "psu" });
  expect(types(survey.mean("income"))).toEqual([]);
  expect(types(survey.mean("income", { within: { stratum: 0, psu: [0, 1] } }))).toEqual([
    "small-base",
    "few-clusters",
  ]);
  expect(types(survey.mean("income", { within: { stratum: 0, psu: 0 } }))).toEqual([
    "small-base",
    "one-cluster",
  ]);
});

test("changing the weights that were handed out changes no estimate", () => {
  const survey = surveyDesign(table, targets);
  survey.raked.weights.sort();
  expect(survey.mean("income")).toEqual(design.mean("income"));
});

test.each(METHODS)("the total of a constant has no %s variance", (variance) => {
  const data = { ...table, each: table.income.map(() => 0.7) };
  const total = surveyDesign(data, targets, { total: 5000, variance }).total("each");
  expect(total).toMatchObject({ estimate: expect.closeTo(3500, 6), standardError: 0, designEffect: NaN });
});

test("seeds that are negative or large give draws of their own", () => {
  const errorAt = (seed) =>
    surveyDesign(table, targets, { variance: "bootstrap", replicates: 5, seed }).mean("income").standardError;
  expect(new Set([0, -1, 1, -2, 2 ** 32, 2 ** 32 + 1].map(errorAt)).size).toBe(6);
});
