import fc from "fast-check";
import { expect, test } from "vitest";
import { numericColumn, printedFloat, viewTable } from "../src/internal.js";

const SEEDED = { seed: 12, numRuns: 2000 };

test("a decimal of six digits comes back from single precision", () => {
  const digits = fc.integer({ min: -999_999, max: 999_999 });
  const property = fc.property(digits, fc.integer({ min: -37, max: 32 }), (whole, power) => {
    const typed = Number(`${whole}e${power}`);
    expect(printedFloat(Math.fround(typed), 32)).toBe(typed);
  });
  fc.assert(property, SEEDED);
});

test("no two single-precision numbers become one", () => {
  const property = fc.property(fc.float(), (stored) => {
    expect(Math.fround(printedFloat(stored, 32))).toBe(stored);
  });
  fc.assert(property, SEEDED);
});

// As NumPy prints them.
test.each([
  [0.7001953125, 0.7],
  [0.0999755859375, 0.1],
  [-1.3603515625, -1.36],
  [2047, 2047],
  [2 ** -24, 6e-8],
])("%d in half precision is %d", (stored, printed) => {
  expect(printedFloat(stored, 16)).toBe(printed);
});

test("a Float32Array has the levels, numbers and missing values that it prints as", () => {
  const view = viewTable({ x: Float32Array.of(0.7, 99.9, NaN) });
  expect(view.encoded("x").levels).toEqual(["0.7", "99.9"]);
  expect([...numericColumn(view.column("x"), "x", [99.9]).values]).toEqual([0.7, NaN, NaN]);
});
