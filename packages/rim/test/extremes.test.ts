import { viewTable } from "@w/core/internal";
import { expect, test } from "vitest";
import { rake, tightestBounds } from "../src/index.js";
import { planRaking } from "../src/plan-raking.js";
import { planTotals } from "../src/plan/plan-totals.js";
import { solvePlan } from "../src/solve-plan.js";
import { errorOf, expectClose, letters, sum } from "./helpers.js";

const withMean = (x) => ({ version: 1, targets: {}, means: { x } });

test("a segment of size zero does not stop the search for bounds", () => {
  const table = { zone: letters("NNNS"), sex: letters("MFFF") };
  const segments = { N: { sex: { M: 50, F: 50 } }, S: {} };
  const scheme = { segment_by: "zone", segment_targets: { N: 1, S: 0 }, segments };
  expect(tightestBounds(table, scheme)).toEqual({ lowestCap: 2, highestFloor: 1 });
});

test("nor does it count as a miss where a mean has missing values", () => {
  const table = { zone: letters("NNNS"), x: [1, 5, null, 3] };
  const targets = { segment_by: "zone", segment_targets: { N: 1, S: 0 }, segments: { N: {}, S: {} } };
  const { weights } = rake(table, { ...withMean(2), targets }, { missing: "keep" });
  expectClose(weights, [2, 2 / 3, 4 / 3, 0]);
});

test.each([1e-200, 1e200])("a mean of size %d is met like any other", (scale) => {
  const { weights } = rake({ x: [scale, 5 * scale] }, withMean(2 * scale));
  expectClose(weights, [1.5, 0.5]);
});

test.each([50, 4e3, 4e6, 4e12, -4e6])(
  "the closest weights to a mean of %d take it as far as it goes",
  (target) => {
    const { weights, converged } = rake({ x: [1, 2, 3] }, withMean(target), {
      closest: true,
      bounds: [0.2, 2],
    });
    expect(converged).toBe(false);
    expectClose(weights, target > 0 ? [0.2, 0.8, 2] : [2, 0.8, 0.2], 1e-7);
  },
);

test.each([false, true])("a loose tolerance leaves the total exact, with closest %s", (closest) => {
  const table = { g: letters("AABBB"), h: letters("XYXYY") };
  const bounds = [closest ? 0.9 : 0.2, 2] as const;
  const { weights } = rake(
    table,
    { g: { A: 1, B: 9 }, h: { X: 1, Y: 2 } },
    { bounds, closest, tolerance: 0.1 },
  );
  expect(sum(weights)).toBeCloseTo(5, 10);
});

test("a replicate whose floors exceed the total has no closest weights", () => {
  const options = { bounds: [0.9, 2], closest: true } as const;
  const plan = planRaking(viewTable({ g: letters("AB") }), { g: { A: 1, B: 1 } }, options);
  expect(
    solvePlan(plan, planTotals(plan, { rows: plan.units, people: Float64Array.of(2, 2) }))[0].status,
  ).toBe("infeasible");
});

const dropsOffered = (...request: Parameters<typeof rake>) =>
  errorOf(() => rake(...request)).issues[0].remedies.flatMap(({ drop }) => drop ?? []);

test("a variable is not offered for leaving out if the rows that it excludes would break the cap", () => {
  const table = { sex: letters("MFFFFF"), band: [...letters("YO"), null, null, null, null] };
  const scheme = { sex: { M: 50, F: 50 }, band: { Y: 30, O: 70 } };
  expect(dropsOffered(table, scheme, { missing: "exclude", bounds: [0, 3] })).toEqual(["band"]);
  expect(dropsOffered(table, scheme, { missing: "exclude", bounds: [0, 2] })).toEqual(["sex"]);
});

test("nor if the rows under its target of zero would break the floor", () => {
  const table = { sex: letters("MFFF"), band: letters("YOXX") };
  const scheme = { sex: { M: 70, F: 30 }, band: { Y: 50, O: 50, X: 0 } };
  expect(dropsOffered(table, scheme, { bounds: [0.5, 3] })).toEqual(["sex"]);
});

test("a merge is offered on top of the scheme's own", () => {
  const scheme = { version: 1, merge: { g: { AB: ["A", "B"] } }, targets: { g: { AB: 60, C: 10, D: 30 } } };
  const { remedies } = errorOf(() => rake({ g: letters("ABCCCCCDDD") }, scheme, { bounds: [0, 2] }))
    .issues[0];
  expect(remedies.flatMap(({ merge }) => merge?.levels ?? [])).toEqual(["AB", "C"]);
});

test("spellings of one level take one place in a list, unless it has room for each", () => {
  const table = { c: ["1", "1.0", "2", "3"] };
  expectClose(rake(table, { c: [20, 30, 50] }).weights, [0.4, 0.4, 1.2, 2]);
  expectClose(rake(table, { c: [10, 20, 30, 40] }).weights, [0.4, 0.8, 1.2, 1.6]);
  const { issues } = errorOf(() => rake({ c: ["Male", "female", "male"] }, { c: [40, 60] }));
  expect(issues[0].issueType).toBe("ambiguous-level");
});

test("a fault in a scheme's own options is not put down to the call's", () => {
  const scheme = { version: 1, targets: { g: { A: 1 } }, options: { total: -1 } };
  expect(errorOf(() => rake({ g: ["A"] }, scheme)).message).toContain(`The scheme's option "total"`);
});
