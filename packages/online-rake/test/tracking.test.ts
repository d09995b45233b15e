import fs from "node:fs";
import { expect, test } from "vitest";
import { OnlineRaker } from "../src/index.js";
import { expectClose } from "./samples.js";

const TARGETS = { sex: { M: 1, F: 1 } };
const ROWS = [
  { sex: "M", vote: "Yes", income: 10 },
  { sex: "M", vote: "No", income: 20 },
  { sex: "M", vote: "no", income: 30 },
  { sex: "F", vote: "Yes", income: 40 },
  { sex: "F", vote: "Yes", income: 60 },
];
const make = (options = {}) => new OnlineRaker(TARGETS, { track: ["vote", "income"], ...options });
const many = (count) =>
  Array.from({ length: count }, (_, i) => ({ sex: i % 3 ? "M" : "F", vote: `id ${i}`, income: i / 7 }));

test("with one variable, the estimate and its standard error are those of post-stratifying", () => {
  // The weights are 5/6 and 5/4, and the squared residuals sum to 200 in each level.
  const standardError = Math.sqrt((5 / 4) * (200 / 36 + 200 / 16));
  const margin = 2.776445105197793 * standardError; // R: qt(0.975, 4)
  expectClose(make().partialFitBatch(ROWS).mean("income"), {
    estimate: 35,
    standardError,
    interval: [35 - margin, 35 + margin],
  });
});

test("estimates() gives each column's base, with its shares or its mean", () => {
  const raker = make().partialFitBatch([...ROWS, { sex: "F", vote: " ", income: 0.5 }]);
  expect(raker.estimates()).toEqual({
    vote: {
      n: 5,
      missing: 1,
      shares: { No: raker.proportion("vote", "no"), Yes: raker.proportion("vote", "Yes") },
    },
    income: { n: 6, missing: 0, mean: raker.mean("income") },
  });
});

test("has no figure before an answer, and no standard error before a second row", () => {
  const raker = make();
  expect([raker.mean("income").estimate, raker.proportion("vote", "Yes").estimate]).toEqual([NaN, NaN]);
  expect(raker.estimates().vote).toEqual({ n: 0, missing: 0 });
  expect(raker.partialFit(ROWS[0]).mean("income")).toEqual({
    estimate: 10,
    standardError: NaN,
    interval: [NaN, NaN],
  });
});

test("says what is wrong with a request", () => {
  const raker = make().partialFitBatch(ROWS);
  expect(() => raker.mean("incme")).toThrow(/not tracked. Did you mean "income"/);
  expect(() => raker.mean("vote")).toThrow(/needs numbers, but this column holds "Yes"/);
  expect(() => raker.proportion("vote", "Maybe")).toThrow(/Nobody gave the answer "Maybe"/);
  expect(() => raker.proportion("vote")).toThrow(/needs a level/);
  expect(() => raker.mean("income", { confidence: 95 })).toThrow(/below 1/);
  expect(() => raker.mean("income", { within: {} })).toThrow(/within/);
  for (const track of ["vote", ["a", "a"], [""]]) expect(() => make({ track })).toThrow(/list of columns/);
  expect(() => raker.merge(new OnlineRaker(TARGETS))).toThrow(/different.*track/);
});

test("finds a tracked field loosely, and warns once of one that is absent", () => {
  const notices = [];
  const raker = make({ onNotice: (notice) => notices.push(notice) });
  for (const sex of ["M", "F", "M"]) raker.partialFit({ sex, Vote: "Yes", incme: 3 });
  expect(notices).toMatchObject([
    { issueType: "loose-column" },
    { severity: "warning", details: expect.stringContaining('"incme"') },
  ]);
  expect(raker.estimates()).toMatchObject({ vote: { n: 3 }, income: { n: 0, missing: 3 } });
});

test("refuses to remove a row whose tracked answers are not held, and stays as it was", () => {
  const raker = make().partialFitBatch(ROWS);
  const before = raker.toDict();
  for (const row of [{ sex: "F" }, { ...ROWS[3], vote: "No" }, { ...ROWS[3], income: 10 }])
    expect(() => raker.remove(row)).toThrow(/as it was added/);
  expect(raker.toDict()).toEqual(before);
  expect(raker.remove({ sex: "F", vote: "YES", income: "40" }).mean("income").estimate).toBeCloseTo(40, 8);
  expect(() =>
    make()
      .partialFitBatch(many(1100))
      .remove({ ...many(1)[0], income: 1e6 }),
  ).toThrow(/as it was added/);
});

test("its state stops growing, however many different answers come", () => {
  const raker = make().partialFitBatch(many(5000));
  expect(JSON.stringify(raker).length).toBeLessThan(1500);
  expect(() => raker.proportion("vote", "id 7")).toThrow(expect.objectContaining({ code: "limit" }));
  expect(raker.estimates().vote).toEqual({ n: 5000, missing: 0 });
});

test.each([undefined, 50])("with the window %s, it resumes to the last bit", (window) => {
  const rows = many(1300).map((row, i) => ({ ...row, vote: i % 5 }));
  for (const split of [0, 700, 1100]) {
    const unbroken = make({ window }).partialFitBatch(rows.slice(0, split));
    const resumed = OnlineRaker.fromJSON(JSON.stringify(unbroken));
    const [got, wanted] = [resumed, unbroken].map((each) => each.partialFitBatch(rows.slice(split)));
    expect([got.estimates(), got.toDict()]).toEqual([wanted.estimates(), wanted.toDict()]);
  }
});

test("opens the summed answers that version 2 stored, and refuses them if damaged", () => {
  const { summed } = JSON.parse(fs.readFileSync(new URL("fixtures/saved-2.json", import.meta.url), "utf8"));
  expect(OnlineRaker.fromDict(summed).estimates()).toEqual(make().partialFitBatch(many(1100)).estimates());
  const text = JSON.stringify(summed);
  for (const [from, to] of [
    ['"texts":', '"texts":9'],
    ['"sum":', '"other":'],
    ['"listed":[]', '"listed":[null]'],
  ])
    expect(() => OnlineRaker.fromJSON(text.replace(from, to))).toThrow(/damaged/);
});
