import { expect, test } from "vitest";
import { OnlineRaker } from "../src/index.js";
import { TARGETS, sampleRows } from "./samples.js";

const rows = sampleRows(90);

test.each([undefined, 40])(
  "with the window %s, a retargeted raker is one that always had the new targets",
  (window) => {
    const revised = {
      score: [0.5, "mean"],
      region: { East: 5, west: 20, South: 45, North: 30 },
      female: 0.48,
    };
    const later = [...sampleRows(20, 7), { ...rows[0], region: "East" }];
    const raker = new OnlineRaker(TARGETS, { window }).partialFitBatch(rows);
    expect(raker.feasible).toBe(true);
    expect(raker.retarget(revised)).toBe(raker);
    expect(raker.feasible).toBe(false);
    const fresh = new OnlineRaker(revised, { window }).partialFitBatch([...rows, ...later]);
    expect(raker.partialFitBatch(later).toDict()).toEqual(fresh.toDict());
    expect(raker.margins).toEqual(fresh.margins);
  },
);

test("a level with no rows may be dropped, and one spelled like an old one starts empty", () => {
  const raker = new OnlineRaker({ code: { a: 1, b: 1 } }).partialFit({ code: "a" });
  expect(raker.retarget({ code: { A: 1, a: 1 } }).rawMargins).toEqual({ code: { A: 0, a: 1 } });
});

test.each([
  [{ ...TARGETS, region: { North: 1, South: 1 } }, /lack "West", which holds \d+ rows/],
  [{ ...TARGETS, age: 0.5 }, /no such variable/],
  [{ female: 0.5, score: TARGETS.score }, /not in the new targets/],
  [{ ...TARGETS, score: 0.5 }, /has a mean, and cannot change to a proportion/],
  [{ ...TARGETS, female: 7 }, /proportion from 0 to 1/],
])("refuses %j, and stays as it was", (targets, message) => {
  const raker = new OnlineRaker(TARGETS).partialFitBatch(rows);
  const before = raker.toDict();
  expect(() => raker.retarget(targets)).toThrow(message);
  expect(raker.toDict()).toEqual(before);
});
