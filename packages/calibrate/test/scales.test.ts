import { expect, test } from "vitest";
import { calib, calibrate, gencalib } from "../src/index.js";
import { expectClose } from "./helpers.js";

const lineAt = (scale) => [-2, -1, 1, 4].map((x) => [1, x * scale]);
const ones = [1, 1, 1, 1];

test.each([1e-170, 1e170])(
  "a column of size %d, whose squares are out of range, calibrates like any other",
  (scale) => {
    const { g, multipliers } = calibrate(lineAt(scale), ones, [4, 0], { method: "linear" });
    expectClose(g, [26 / 21, 24 / 21, 20 / 21, 14 / 21]);
    expectClose([multipliers[0], multipliers[1] * scale], [1 / 21, -2 / 21]);
  },
);

test("a total of zero is met where the weights must grow a hundred million times", () => {
  const Xs = lineAt(1);
  // Raking is homogeneous in the totals.
  const expected = calib(Xs, ones, [4, 0], { method: "raking" }).map((g) => 1e8 * g);
  expectClose(calib(Xs, ones, [4e8, 0], { method: "raking" }), expected);
  expectClose(gencalib(Xs, Xs, ones, [4e8, 0], { method: "raking" }), expected);
});

test("an upper bound is suggested however far off it is", () => {
  expect(() => calib([[1], [1]], [1, 1], [4e6], { method: "logit" })).toThrow(/upper bound above 2000000\b/);
});
