import fc from "fast-check";
import { expect, test } from "vitest";
import { incompleteBeta, criticalT, twoSidedTail } from "@w/core/internal";
import { expectNear, reference } from "./samples.js";

test("critical values are those of R's qt", () => {
  for (const { confidence, df, t } of reference.quantiles) expectNear(criticalT(confidence, df), t, 1e-9);
});

// R: qt((1 + confidence) / 2, df)
test.each([
  [0.95, 10.5, 2.21384029291879],
  [0.95, 0.5, 164.557673480494],
  [0.99, 1.3, 26.0575516332139],
  [0.9, 2.75, 2.44319774735227],
  [0.5, 29.9, 0.682783633549154],
  [0.999, 123.4, 3.37111862583853],
  [0.95, 1e7, 1.9599642217672],
])("the critical value for %f on %f degrees of freedom is R's", (confidence, df, t) => {
  expectNear(criticalT(confidence, df), t, 1e-9);
});

// R: pf(f, df1, df2, lower.tail = FALSE)
test.each([
  [2.488, 1.93, 69.5, 0.092331398913209],
  [0.01, 0.4, 0.7, 0.754057168127565],
  [50, 3.5, 12.25, 2.50030448741492e-7],
  [1.02, 4000.5, 9000, 0.229273488390166],
  [300, 1, 1e6, 3.36981509149083e-67],
  [0.7, 17, 15, 0.761828200757456],
])("the incomplete beta function gives R's tail beyond %f of F on %f and %f degrees", (f, df1, df2, tail) => {
  expectNear(incompleteBeta(df2 / (df1 * f), df2 / 2, df1 / 2), tail, 1e-10);
});

test("the incomplete beta function is a power where b is 1", () => {
  const positive = fc.double({ min: 0.01, max: 100, noNaN: true });
  const property = fc.property(positive, positive, (odds, a) => {
    expectNear(incompleteBeta(odds, a, 1), (odds / (1 + odds)) ** a, 1e-11);
  });
  fc.assert(property, { seed: 1 });
});

test("the tail is 1 at 0, 0 at infinity, and NaN for NaN", () => {
  expect([0, Infinity, NaN].map((t) => twoSidedTail(t, 3.5))).toEqual([1, 0, NaN]);
});

test("a confidence next to 1 gives a finite critical value", () => {
  for (const df of [1, 2, 5, 1000]) {
    expect(criticalT(1 - 2 ** -53, df)).toBeGreaterThan(criticalT(0.999999, df));
    expect(criticalT(1 - 2 ** -53, df)).toBeLessThan(Infinity);
  }
});
