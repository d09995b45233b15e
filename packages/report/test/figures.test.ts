import { describe, expect, test } from "vitest";
import { FIVE, TARGETS, open, tableOf } from "./page.js";

test("the headline is Kish's, with a verdict in words", () => {
  // The squares of the weights sum to 7.015, so 25 / 7.015 = 3.56 people of 5.
  const page = open(FIVE, TARGETS, { total: 5000 });
  expect(page.texts(".headline .value")).toEqual(["71.3%", "4", "5", "0.45 to 2.00"]);
  expect(page.text(".headline")).toContain("times the mean of 1,000");
  expect(page.text(".verdict")).toMatch(/Every target is met, at a moderate cost.*18% wider/);
});

test("each variable has a dot plot and a table of its three shares", () => {
  const page = open(FIVE, TARGETS);
  expect(page.rows("#margins")).toEqual([
    ["M", "3", "60.0%", "48.0%", "48.0%"],
    ["F", "2", "40.0%", "52.0%", "52.0%"],
    ["Y", "3", "60.0%", "30.0%", "30.0%"],
    ["O", "2", "40.0%", "70.0%", "70.0%"],
  ]);
  expect(page.all("#margins svg").map((svg) => svg.querySelectorAll("circle").length)).toEqual([4, 4]);
});

test("50 levels are all shown, in runs that fit a page", () => {
  const state = Array.from({ length: 50 }, (_, k) => `State ${k}`);
  const page = open({ state }, { state: state.map((name, k) => [name, k + 1] as const) });
  expect(page.rows("#margins").map(([label]) => label)).toEqual(state);
  expect(page.all("#margins svg").length).toBe(4);
});

test("cells are listed from the heaviest down", () => {
  expect(open(FIVE, TARGETS).rows("#cells")).toEqual([
    ["F", "O", "2.00", "1", "40.00%"],
    ["M", "O", "1.50", "1", "30.00%"],
    ["F", "Y", "0.60", "1", "12.00%"],
    ["M", "Y", "0.45", "2", "18.00%"],
  ]);
});

test("the bounds are marked, and the caps start from the lowest that works", () => {
  // Two people carry 70% of five, so one of them needs at least 1.75.
  const page = open(FIVE, TARGETS, { bounds: [0.2, 1.8] });
  expect(page.texts("#weights svg text")).toEqual(expect.arrayContaining(["floor 0.2", "cap 1.8", "in use"]));
  expect(page.text("#weights")).toContain("The cap of 1.8 holds 1 respondent.");
  expect(page.text("#weights")).toContain("The lowest cap that works is 1.75");
});

test("missed targets are called so, in the verdict, the tables and the warnings", () => {
  const page = open({ sex: FIVE.sex }, { sex: { M: 20, F: 80 } }, { bounds: [0, 1.5], closest: true });
  expect(page.text(".verdict h2")).toBe("Some targets are not met");
  expect(page.texts(".missed td:last-child")).toEqual(["40.0%", "60.0%"]);
  expect(page.text("#warnings")).toContain("misses its target of 80%");
  expect(page.text("#methods")).toContain("comes to 40%, and misses its target of 20%");
});

test("targets that no cap can meet leave out the chart of caps", () => {
  const page = open({ a: [1, 2], b: [1, 2] }, { a: [30, 70], b: [60, 40] }, { closest: true });
  expect(page.all("#weights svg")).toHaveLength(1);
  expect(page.text("#weights")).toContain("no caps to compare");
});

test("negative weights spoil the verdict, and zeros are counted beside the histogram", () => {
  const table = tableOf(["a", "b"], "5 1 1", "1 1 2", "1 2 1", "5 2 2");
  const linear = open(table, { a: [90, 10], b: [20, 80] }, { method: "linear" });
  expect(linear.text(".verdict h2")).toContain("negative");
  expect(open(table, { a: [100, 0] }).text("#weights")).toContain("Not shown: 6 weights below 0.01");
});

test("equal weights still make charts", () => {
  const page = open(FIVE, { sex: { M: 60, F: 40 } });
  expect(page.all("#weights rect")).toHaveLength(1);
  expect(page.html).not.toContain("NaN");
});

describe("segments", () => {
  const table = tableOf(["region", "sex"], "3 N M", "1 N F", "2 S M", "4 S F");
  const segments = { N: { sex: { M: 50, F: 50 } }, S: { sex: { M: 25, F: 75 } } };
  const scheme = { segment_by: "region", segment_targets: { N: 60, S: 40 }, segments };

  test("each has its own figures, and the margins of all are pooled by their sizes", () => {
    const page = open(table, scheme);
    expect(page.rows("#segments")).toEqual([
      ["N", "4", "60.0%", "3", "75.0%", "1.00", "3.00"],
      ["S", "6", "40.0%", "6", "97.0%", "0.50", "0.75"],
    ]);
    expect(page.rows("#margins")).toEqual([
      ["N", "4", "40.0%", "60.0%", "60.0%"],
      ["S", "6", "60.0%", "40.0%", "40.0%"],
      ["M", "5", "50.0%", "40.0%", "40.0%"],
      ["F", "5", "50.0%", "60.0%", "60.0%"],
    ]);
    expect(page.rows("#segment-margins")[2]).toEqual(["M", "2", "33.3%", "25.0%", "25.0%"]);
    expect(page.text("#methods")).toContain("within 2 segments defined by region");
  });

  test("segments within waves are pooled over both", () => {
    const twice = { region: [...table.region, ...table.region], sex: [...table.sex, ...table.sex] };
    const wave = twice.sex.map((_, row) => (row < 10 ? "May" : "June"));
    const page = open({ ...twice, wave }, scheme, { by: "wave" });
    expect(page.rows("#segments")).toHaveLength(4);
    expect(page.rows("#margins").map((row) => parseFloat(row[4]))).toEqual([50, 50, 60, 40, 40, 60]);
  });

  test("a variable that only some groups have is a share of those groups", () => {
    const groups = [
      { name: "North", where: { region: "N" }, targets: segments.N },
      { name: "South", where: { region: "S" }, targets: { region: { S: 100 } } },
    ];
    const page = open(table, { version: 1, groups });
    expect(page.rows("#margins")).toContainEqual(["M", "3", "75.0%", "50.0%", "50.0%"]);
    expect(page.texts("#margins h3")).toContain("sex in the segments that have targets for it");
  });
});
