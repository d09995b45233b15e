import fc from "fast-check";
import { expect, test } from "vitest";
import { OnlineRaker, OnlineRakingSGD, rake, schemeForStream, schemeFromDict } from "../src/index.js";

const SCHEME = {
  version: 1,
  derive: {
    band: { from: "age", bins: { young: 18, middle: 40, old: 65 } },
    cell: { cross: ["sex", "band"] },
  },
  merge: { band: { older: ["middle", "old"] }, region: { south: ["east", "west"] } },
  targets: {
    cell: { "f|young": 20, "f|middle": 20, "f|old": 10, "m|young": 25, "m|middle": 15, "m|old": 10 },
    region: { north: 30, east: 30, west: 40 },
  },
} as const;
const EVERY_CELL = ["f", "m"].flatMap((sex) =>
  [20, 50].flatMap((age) => ["north", "east"].map((region) => ({ sex, age, region }))),
);

test("the targets of merged levels are added up, in a cross too", () => {
  expect(schemeForStream(SCHEME).targets).toEqual({
    cell: { "f|young": 20, "f|older": 30, "m|young": 25, "m|older": 25 },
    region: { north: 30, south: 70 },
  });
});

test("a stream gets the weights that the same rows get as a table", () => {
  const person = fc.record({
    sex: fc.constantFrom("f", "m"),
    age: fc.integer({ min: 18, max: 90 }),
    region: fc.constantFrom("north", "east", "west"),
  });
  const property = fc.property(fc.array(person, { maxLength: 30 }), (more) => {
    const rows = [...EVERY_CELL, ...more];
    const { targets, options, recode } = schemeForStream(schemeFromDict(SCHEME));
    const raker = new OnlineRaker(targets, options).partialFitBatch(rows.map(recode));
    rake(rows, SCHEME, { tolerance: 1e-10 }).weights.forEach((weight, row) => {
      expect(raker.weightOf(recode(rows[row]))).toBeCloseTo(weight, 6);
    });
  });
  fc.assert(property, { numRuns: 20 });
});

test("a row keeps its other fields, is left unchanged, and may spell a field loosely", () => {
  const row = Object.freeze({ Sex: "f", age: 70n, region: "west", id: 7 });
  expect(schemeForStream(SCHEME).recode(row)).toEqual({ ...row, cell: "f|older", region: "south" });
});

test("a flat scheme's means and bounds reach the raker, and its rows pass as they are", () => {
  const { targets, options, recode } = schemeForStream({
    version: 1,
    targets: { sex: { f: 50, m: 50 } },
    means: { age: 45 },
    options: { bounds: [0.5, 2] },
  });
  expect([targets, options]).toEqual([{ sex: { f: 50, m: 50 }, age: [45, "mean"] }, { bounds: [0.5, 2] }]);
  expect(new OnlineRakingSGD(targets).partialFit(recode({ sex: "f", age: 30 })).n).toBe(1);
});

test.each([
  [{ sex: "f", age: 12, region: "north" }, /in none of the bands/],
  [{ sex: "f", region: "north" }, /"age"|age:/],
  [null, /must be an object/],
])("the row %j is refused", (row, message) => {
  expect(() => schemeForStream(SCHEME).recode(row)).toThrow(message);
});

test("what a stream cannot do is refused by name", () => {
  expect(() => schemeForStream({ ...SCHEME, options: { total: 100 } })).toThrow(/the option "total"/);
  expect(() => schemeForStream({ sex: [50, 50] })).toThrow(/name each one/);
});
