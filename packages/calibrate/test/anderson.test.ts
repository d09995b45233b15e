import fc from "fast-check";
import { expect, test } from "vitest";
import { Anderson } from "../src/solver/anderson.js";
import { expectClose, numbers } from "./helpers.js";

// A wrong correction only slows the solver, which still ends at the right weights. So it is tested directly.
test("in one dimension the correction is Aitken's, which lands on a linear map's fixed point", () => {
  // x -> x / 2 + 1 goes 0, 1, 1.5 and tends to 2.
  const anderson = new Anderson(Float64Array.of(1));
  expect(anderson.correction(Float64Array.of(0), Float64Array.of(1))).toBeUndefined();
  expectClose(anderson.correction(Float64Array.of(1), Float64Array.of(1.5)), [0.5]);
});

test("it minimises the step as `importance` weighs it", () => {
  // The steps are (1, 0) and then (0, 1). A share s of the first leaves (s, 1 - s), and 3 s² + (1 - s)² is
  // least at s = 1/4. The correction is s times the first result less the second.
  const anderson = new Anderson(Float64Array.of(3, 1));
  anderson.correction(Float64Array.of(0, 0), Float64Array.of(1, 0));
  expectClose(anderson.correction(Float64Array.of(1, 0), Float64Array.of(1, 1)), [0, -0.25]);
});

test("a slow linear iteration in n dimensions reaches its fixed point in n + 1 steps", () => {
  const rates = [0.95, 0.5, -0.6];
  const property = fc.property(numbers(1, 5, 3), numbers(0.5, 2, 3), (fixedPoint, importance) => {
    const anderson = new Anderson(Float64Array.from(importance));
    let point = new Float64Array(3);
    for (let step = 0; step <= 3; step++) {
      const result = point.map((value, j) => fixedPoint[j] + rates[j] * (value - fixedPoint[j]));
      const correction = anderson.correction(point, result);
      point = result.map((value, j) => value + (correction?.[j] ?? 0));
    }
    expectClose(point, fixedPoint, 1e-6);
  });
  fc.assert(property);
});

test("after `forget`, one step gives no correction", () => {
  const anderson = new Anderson(Float64Array.of(1));
  anderson.correction(Float64Array.of(0), Float64Array.of(1));
  anderson.forget();
  expect(anderson.correction(Float64Array.of(1), Float64Array.of(1.5))).toBeUndefined();
});
