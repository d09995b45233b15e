import fc from "fast-check";
import { expect, test } from "vitest";
import { OnlineRaker, rake, schemeForStream, surveyDesign, validateSchemeDict } from "../src/index.js";

const AGE = { "18-34": 30, "35 to 54": 30, "55+": 40 };
const weightsOf = (...args) => Array.from(rake(...args).weights, (weight) => Number(weight.toFixed(9)));
const issuesOf = (table, scheme) => validateSchemeDict(table, scheme, { raiseError: false });
const errorsOf = (table, scheme) => issuesOf(table, scheme).filter(({ severity }) => severity === "error");
const shareOf = (weights, keep) =>
  weights.reduce((sum, weight, row) => sum + (keep(row) ? weight : 0), 0) / weights.reduce((a, b) => a + b);

test.each([
  ["numbers", [18, 34.9, 35, 55, 90]],
  ["a typed array", Float64Array.of(18, 34.9, 35, 55, 90)],
  ["text", ["18", " 34.9", "35", "55", "90"]],
])("%s are put in the bands that the targets name", (_, age) => {
  expect(weightsOf({ age }, { age: AGE })).toEqual([0.75, 0.75, 1.5, 1, 1]);
  expect(issuesOf({ age }, { age: AGE }).map(({ issueType }) => issueType)).toContain("bands-by-name");
});

test("any numbers meet the targets of their bands", () => {
  const ages = fc.array(fc.double({ min: 18, max: 99, noNaN: true }), { maxLength: 40 });
  const property = fc.property(ages, (more) => {
    const age = [20, 40, 60, ...more];
    const { weights } = rake({ age }, { age: AGE });
    expect(shareOf(weights, (row) => age[row] < 35)).toBeCloseTo(0.3, 8);
    expect(shareOf(weights, (row) => age[row] >= 55)).toBeCloseTo(0.4, 8);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a column of more values than a variable may have levels is banded too", () => {
  const age = Float64Array.from({ length: 120_000 }, (_, row) => 18 + row / 2000);
  expect(rake({ age }, { age: AGE }).margins.map(({ count }) => count)).toEqual([34_000, 40_000, 46_000]);
});

test("a value below, between or above the bands has no target", () => {
  const errors = errorsOf({ n: [0, 1, 3, 5, 7] }, { n: { "1-2": 50, "4-6": 50 } });
  expect(errors.map(({ details, rows }) => [details.slice(0, 3), rows])).toEqual([
    ['"0"', [0]],
    ['"3"', [2]],
    ['"7"', [4]],
  ]);
});

test("overlapping names are an error only where the column holds numbers", () => {
  const targets = { hours: { "0-10": 50, "10-20": 50 } };
  expect(errorsOf({ hours: [5, 15] }, targets)).toMatchObject([{ issueType: "overlapping-bands" }]);
  expect(errorsOf({ hours: ["0-10", "10-20"] }, targets)).toEqual([]);
});

test("a far-off code in the open band is warned of", () => {
  const age = [...Array.from({ length: 200 }, (_, row) => 18 + (row % 70)), 999, 999, 999];
  expect(issuesOf({ age }, { age: AGE }).map(({ issueType }) => issueType)).toContain("missing-code");
});

test("columns that already name their bands are left as they are", () => {
  const scheme = { age: { "18-34": 25, "35+": 75 } };
  expect(weightsOf({ age: ["18-34", "35+", 99, 98, 97] }, scheme, { missing: "exclude" })).toEqual([
    0.5, 1.5, 0, 0, 0,
  ]);
  expect(weightsOf({ age: { codes: [0, 1], levels: [40, 20], labels: ["18-34", "35+"] } }, scheme)).toEqual([
    0.5, 1.5,
  ]);
  const renamed = { version: 1, merge: { age: { "18-34": "young", "35+": "old" } }, targets: scheme };
  expect(weightsOf({ age: ["young", "old", 99] }, renamed, { missing: "exclude" })).toEqual([0.5, 1.5, 0]);
  const merge = { age: { "18-34": [40], "35+": [20] } };
  expect(weightsOf({ age: [40, 20] }, { version: 1, merge, targets: scheme })).toEqual([0.5, 1.5]);
});

test("bands may be merged, be segments, and stand beside a word for no answer", () => {
  const age = [20, 40, 60, 70];
  const merge = { age: { Older: ["35 to 54", "55+"] } };
  for (const levels of [
    { "18-34": 10, "35 to 54": 50, "55+": 40 },
    { "18-34": 10, Older: 90 },
  ])
    expect(weightsOf({ age }, { version: 1, merge, targets: { age: levels } })).toEqual([0.4, 1.2, 1.2, 1.2]);
  const segments = { "Under 50": { sex: { F: 50, M: 50 } }, "50+": { sex: { F: 25, M: 75 } } };
  expect(weightsOf({ age, sex: [..."FMFM"] }, { segment_by: "age", segments })).toEqual([1, 1, 0.5, 1.5]);
  expect(weightsOf({ age: [20, "Refused"] }, { age: { "18+": 90, Refused: 10 } })).toEqual([1.8, 0.2]);
});

const age = Array.from({ length: 120 }, (_, row) => 18 + ((row * 7) % 60));
const sex = age.map((_, row) => (row % 7 < 3 ? "F" : "M"));

test("a cross may band a column otherwise than its margin does", () => {
  const cell = { "F|18-44": 20, "F|45+": 30, "M|18-44": 25, "M|45+": 25 };
  const scheme = { version: 1, derive: { cell: { cross: ["sex", "age"] } }, targets: { age: AGE, cell } };
  const { weights } = rake({ age, sex }, scheme);
  expect(shareOf(weights, (row) => age[row] < 35)).toBeCloseTo(0.3, 7);
  expect(shareOf(weights, (row) => age[row] < 45 && sex[row] === "F")).toBeCloseTo(0.2, 7);
});

test("segments may band a column differently, and estimates then use the finest bands", () => {
  const segments = { F: { age: AGE }, M: { age: { "18-44": 45, "45+": 55 } } };
  const design = surveyDesign({ age, sex }, { segment_by: "sex", segments });
  expect(design.proportion("age", "18-44", { within: { sex: "M" } }).estimate).toBeCloseTo(0.45, 7);
  expect(design.proportion("age", "35 to 54", { within: { sex: "F" } }).estimate).toBeCloseTo(0.3, 7);
  const columns = design.crosstab("sex", "age").map(({ column }) => column);
  expect([...new Set(columns)]).toEqual(["18-34", "35-44", "45-54", "55+"]);
});

test("estimates split by the bands, and take the mean of the numbers", () => {
  const design = surveyDesign({ age: [20, 30, 40, 60], sex: [..."FMFM"] }, { age: AGE });
  expect(design.mean("age").estimate).toBeCloseTo(0.3 * 25 + 0.3 * 40 + 0.4 * 60, 8);
  expect(design.mean("age", { within: { age: "18-54" } }).estimate).toBeCloseTo(32.5, 8);
  expect(design.crosstab("sex", "age")[0]).toMatchObject({ row: "F", column: "18-34", n: 2 });
});

test("a stream is banded by name, with or without a scheme", () => {
  const raker = new OnlineRaker({ age: AGE }).partialFitBatch(
    [18, "34.9", 35, "55+", 90].map((age) => ({ age })),
  );
  expect(raker.weightOf({ age: 40 })).toBeCloseTo(1.5, 8);
  expect(() => raker.partialFit({ age: 17 })).toThrow('"17" is in no band');
  expect(() => new OnlineRaker({ n: { "0-5": 1, "5+": 1 } }).partialFit({ n: 5 })).toThrow("overlap at 5");
  const { recode } = schemeForStream({
    version: 1,
    derive: { cell: { cross: ["sex", "age"] } },
    targets: { cell: { "F|18-44": 1, "F|45+": 1 } },
  });
  expect(recode({ sex: "F", age: 45 }).cell).toBe("F|45+");
});
