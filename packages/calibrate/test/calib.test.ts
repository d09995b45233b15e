import fs from "node:fs";
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { calib, calibrate, checkCalibration, gencalib } from "../src/index.js";
import { expectClose, methods, samples, totalsOf } from "./helpers.js";

const references = JSON.parse(fs.readFileSync(new URL("fixtures/calibrate.json", import.meta.url), "utf8"));
const line = [-2, -1, 1, 4].map((x) => [1, x]);
const ones = [1, 1, 1, 1];
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test.each(references)("$name: g is that of $source", ({ Xs, Zs, d, total, options, g }) => {
  const found = Zs ? gencalib(Xs, Zs, d, total, options) : calib(Xs, d, total, options);
  // R's sampling stops at a relative gap of 1e-6.
  expectClose(found, g, 2e-5);
  expect(checkCalibration(Xs, d, total, found).value).toBeLessThan(1e-10);
});

test("a zero total is met: the linear solution worked by hand", () => {
  expectClose(
    calib(line, ones, [4, 0], { method: "linear" }),
    [26, 24, 20, 14].map((k) => k / 21),
    1e-14,
  );
});

describe("for any solvable sample and method", () => {
  const forSamples = (check) => fc.assert(fc.property(samples, methods, check));

  test("g has the method's form and meets the totals, so it is the one solution", () => {
    forSamples(({ Xs, d, q, total }, options) => {
      const { g, weights, multipliers } = calibrate(Xs, d, total, { ...options, q });
      const [L, U] = options.bounds ?? [];
      const logistic = (e) => (L * (U - 1) + U * (1 - L) * e) / (U - 1 + (1 - L) * e);
      const F = {
        linear: (u) => 1 + u,
        raking: Math.exp,
        truncated: (u) => Math.min(Math.max(1 + u, L), U),
        logit: (u) => logistic(Math.exp(((U - L) / ((1 - L) * (U - 1))) * u)),
      }[options.method];
      expectClose(
        g,
        Xs.map((row, i) => F(q[i] * row.reduce((u, x, j) => u + x * multipliers[j], 0))),
        1e-7,
      );
      expectClose(totalsOf(Xs, weights), total);
    });
  });

  test("redundant columns, zero columns, signs and units change nothing", () => {
    forSamples(({ Xs, d, total }, options) => {
      const changed = (row) => [
        row[0] * 1e-9,
        row[1] * -1e9,
        ...row.slice(2),
        3 * row[0] - row[1],
        0,
        row[1],
      ];
      expectClose(calib(Xs.map(changed), d, changed(total), options), calib(Xs, d, total, options), 1e-6);
    });
  });

  test("rows, columns and ml-matrix give the same g, and are left unchanged", () => {
    forSamples(({ Xs, d, total }, options) => {
      const inputs = [
        { columns: Xs[0].map((_, j) => Float64Array.from(Xs, (row) => row[j])) },
        Float64Array.from(d),
        Float64Array.from(total),
      ] as const;
      const before = structuredClone(inputs);
      const g = calib(Xs, d, total, options);
      expect(calib(...inputs, options)).toEqual(g);
      expect(calib(new Matrix(Xs), d, total, options)).toEqual(g);
      expect(inputs).toEqual(before);
    });
  });

  test("gencalib with Zs spanning the columns of Xs is calib", () => {
    forSamples(({ Xs, d, q, total }, options) => {
      const Zs = Xs.map((row) => row.map((x, j) => (j === 0 ? x : 1e6 * (x - row[0]))));
      expectClose(
        gencalib(Xs, Zs, d, total, { ...options, q }),
        calib(Xs, d, total, { ...options, q }),
        1e-6,
      );
    });
  });
});

test.each([1e-8, 1e8])("totals %d times the base weights' are reached", (scale) => {
  for (const method of ["linear", "raking"])
    expectClose(
      calib(line, ones, [4 * scale, 2 * scale], { method }).map((g) => g / scale),
      ones,
      1e-7,
    );
});

test("a large sample is met to 1e-10 with a Hessian that is reused", () => {
  const n = 20_000;
  const columns = Array.from({ length: 14 }, (_, j) =>
    Float64Array.from({ length: n }, (_, i) => (j ? Math.sin(i * j) + 0.5 : 1)),
  );
  const g = Float64Array.from({ length: n }, (_, i) => Math.exp(0.3 * columns[1][i] - 0.2 * columns[13][i]));
  const total = columns.map((column) => column.reduce((sum, x, i) => sum + x * g[i], 0));
  const found = calib({ columns }, new Float64Array(n).fill(1), total, { method: "raking" });
  expect(found.reduce((most, value, i) => Math.max(most, Math.abs(value - g[i])), 0)).toBeLessThan(1e-9);
});

describe("calibrate", () => {
  test("a soft total is missed by the ridge solution's amount", () => {
    // With one column of ones, (g - 1)·4 + c·(4g - 8)·4 = 0.
    const soft = (cost) =>
      calibrate(
        ones.map(() => [1]),
        ones,
        [8],
        { method: "linear", costs: [cost] },
      );
    for (const cost of [0, 0.25, 10])
      expectClose(
        soft(cost).g,
        ones.map(() => (1 + 8 * cost) / (1 + 4 * cost)),
      );
    expectClose(soft(0.25).gaps, [-2]);
    expectClose(soft(Infinity).g, [2, 2, 2, 2]);
  });

  test("an impossible soft total is approached while the exact one holds", () => {
    const { weights, gaps } = calibrate(line, ones, [4, 100], {
      method: "truncated",
      bounds: [0.5, 2],
      costs: [Infinity, 1e6],
    });
    expectClose(weights, [0.5, 0.5, 1, 2], 1e-6);
    expect(gaps[0]).toBeCloseTo(0, 6);
  });

  test("impossible exact totals are proven so beside soft ones", () => {
    expect(() =>
      calibrate(line, ones, [9, 0], { method: "logit", bounds: [0.5, 2], costs: [Infinity, 1] }),
    ).toThrow(failure("infeasible", /total\[0\]/));
  });

  test("warns of negative weights", () => {
    expect(calibrate(line, ones, [4, 12], { method: "linear" }).issues).toMatchObject([
      { issueType: "negative-weights", rows: [0] },
    ]);
  });

  test("a total at the edge of its range is met with exact zeros, and a warning", () => {
    const { weights, issues } = calibrate(line, ones, [4, 16], { method: "raking" });
    expect([...weights]).toEqual([0, 0, 0, expect.closeTo(4, 9)]);
    expect(issues).toMatchObject([{ issueType: "zero-weights", rows: [0, 1, 2] }]);
  });
});

describe("totals that cannot be met", () => {
  test.each([
    [
      line.map((row) => [...row, 2]),
      [4, 0, 9],
      { method: "linear" },
      /total\[0\] \(4\) and total\[2\] \(9\)\. Their columns/,
    ],
    [line.map((row) => [...row, 0]), [4, 0, 1], { method: "raking" }, /No weights meet total\[2\] \(1\)/],
    [line, [4, 17], { method: "raking" }, /never negative/],
    [line, [-4, 0], { method: "raking" }, /meets total\[0\] \(-4\)\./],
    [ones.map(() => [1]), [10], { method: "logit", bounds: [0.5, 2] }, /upper bound above 2.5/],
    [ones.map(() => [1]), [1], { method: "truncated", bounds: [0.5, 2] }, /lower bound below 0.25/],
  ])("are explained (%#)", (Xs, total, options, message) => {
    expect(() => calib(Xs, ones, total, options)).toThrow(failure("infeasible", message));
    expect(() => gencalib(Xs, Xs, ones, total, options)).toThrow(failure("infeasible", message));
  });

  test("differ from running out of iterations, or from useless instruments", () => {
    expect(() => calib(line, ones, [4, 9], { method: "raking", maxIterations: 1 })).toThrow(
      failure("not-converged", /after 1 iteration/),
    );
    expect(() =>
      gencalib(
        line,
        ones.map(() => [1, 1]),
        ones,
        [4, 9],
        { method: "linear" },
      ),
    ).toThrow(failure("not-converged", /Zs/));
  });
});

test.each([
  [[line, [1, 1, 1], [4, 0]], "d has 3 values, but Xs has 4 rows"],
  [[line, ones, [4]], "total has 1 value, but Xs has 2 columns"],
  [[line.with(2, [1]), ones, [4, 0]], "Xs[2] has 1 value, but Xs[0] has 2"],
  [[line.with(2, [1, NaN]), ones, [4, 0]], "Xs[2][1] is NaN"],
  [[line.with(3, [null, 1]), ones, [4, 0]], "Xs[3][0] is null"],
  [[{ columns: [ones, [1, Infinity, 1, 1]] }, ones, [4, 0]], "Xs.columns[1][1] is Infinity"],
  [[[], [], []], "Xs is empty"],
  [["text", ones, [4, 0]], "Xs must be an array of rows"],
  [[line, [1, -2, 1, 1], [4, 0]], "d[1] is -2"],
  [[line, [0, 0, 0, 0], [4, 0]], "Every value of d is 0"],
  [[line, ones, [4, "0"]], 'total[1] is "0"'],
  [[line, ones, [4, 0], {}], "`method` is required"],
  [[line, ones, [4, 0], { method: "rake" }], 'cannot be "rake"'],
  [[line, ones, [4, 0], { method: "linear", q: [1, 0, 1, 1] }], "q[1] is 0"],
  [[line, ones, [4, 0], { method: "truncated" }], "needs `bounds`"],
  [[line, ones, [4, 0], { method: "raking", bounds: [0, 2] }], "takes no `bounds`"],
  [[line, ones, [4, 0], { method: "logit", bounds: [1, 2] }], "bounds[0] is 1, but must be below 1"],
  [[line, ones, [4, 0], { method: "truncated", bounds: [0, 0.9] }], "bounds[1] is 0.9, but must be above 1"],
  [[line, ones, [4, 0], { method: "logit", bounds: [0, Infinity] }], "finite bounds"],
  [[line, ones, [4, 0], { method: "linear", maxIterations: 0 }], "`maxIterations` is 0"],
  [[line, ones, [4, 0], { method: "linear", costs: [1, 1] }], 'no option "costs"'],
])(
  "bad input is refused by name and position: %# %j",
  ([Xs, d, total, options = { method: "linear" }], message) => {
    expect(() => calib(Xs, d, total, options)).toThrow(
      expect.objectContaining({ code: "invalid-input", message: expect.stringContaining(message) }),
    );
  },
);

test("more than 5,000 totals are refused before any work", () => {
  const row = new Array(5001).fill(1);
  expect(() => calib([row], [1], row, { method: "linear" })).toThrow(failure("limit", /5,001/));
});

describe("checkCalibration", () => {
  test("measures relative misses, or absolute ones if a total is zero", () => {
    expect(checkCalibration(line, ones, [5, 2], ones)).toMatchObject({ result: false, value: 0.2 });
    expect(checkCalibration(line, ones, [5, 0], ones)).toMatchObject({ result: false, value: 2 });
    expect(checkCalibration(line, ones, [5, 2], ones, 0.3)).toMatchObject({ result: true, value: 0.2 });
  });

  test("a negative total is missed by a part of its size, like any other", () => {
    // The column sums to -4, which misses -5 by a fifth.
    expect(checkCalibration([[-1], [-3]], [1, 1], [-5], [1, 1])).toMatchObject({ result: false, value: 0.2 });
  });

  test("never passes NaN", () => {
    expect(checkCalibration(line, ones, [4, 2], [1, NaN, 1, 1], Infinity)).toMatchObject({
      result: false,
      value: NaN,
      message: expect.stringContaining("g[1]"),
    });
  });
});
