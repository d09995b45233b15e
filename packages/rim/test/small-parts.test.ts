import { viewTable } from "@w/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { planRaking } from "../src/plan-raking.js";
import { planTotals } from "../src/plan/plan-totals.js";
import { rakePlan } from "../src/rake-plan.js";
import { rowWeights, unitFactors } from "../src/result/spread-weights.js";
import { solvePlan } from "../src/solve-plan.js";

const ROWS = 54;
const byRow = <Value>(value: (row: number) => Value): Value[] =>
  Array.from({ length: ROWS }, (_, row) => value(row));
const table = {
  wave: byRow((row) => Math.floor(row / 18)),
  sex: byRow((row) => (row % 18 === 17 ? null : row % 2)),
  age: byRow((row) => row % 3),
};
const scheme = { sex: { 0: 45, 1: 55 }, age: { 0: 30, 1: 30, 2: 40 } };

test("a replicate of small waves gets the weights, or the refusal, that the solver gives from scratch", () => {
  const { plan, outcomes } = rakePlan(planRaking(viewTable(table), scheme, { by: "wave", missing: "keep" }));
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: ROWS, maxLength: ROWS }), (draws) => {
      const totals = planTotals(plan, { rows: plan.units, people: Float64Array.from(draws) });
      const [warm, cold] = [solvePlan(plan, totals, outcomes), solvePlan(plan, totals)];
      expect(warm.map(({ status }) => status)).toEqual(cold.map(({ status }) => status));
      if (cold.some(({ status }) => status !== "solved")) return;
      const [ours, expected] = [warm, cold].map((each) => rowWeights(plan, unitFactors(plan, each)));
      ours.forEach((weight, row) => {
        expect(weight).toBeCloseTo(expected[row], 6);
      });
    }),
  );
});
