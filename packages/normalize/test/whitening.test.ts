import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MultivariateNormalizer, StandardScaler, ZcaNormalizer } from "../src/index.js";
import { directMoments, expectClose, identity, sampleRows } from "./samples.js";

const reference = JSON.parse(fs.readFileSync(new URL("fixtures/reference.json", import.meta.url), "utf8"));
const covarianceOf = (normalizer, rows) =>
  directMoments(rows.map((row) => [...normalizer.transform(row)])).covariance;

test.each(reference)("matches NumPy and SciPy, and keeps onorm's saved form: $name", (expected) => {
  const fitted = new MultivariateNormalizer(expected.muHat.length);
  expectClose(
    expected.rows.map((row) => fitted.partialFitTransform(row)).slice(-10),
    expected.lastTenOnArrival,
    1e-8,
  );
  const opened = MultivariateNormalizer.fromDict(expected.saved);
  for (const each of [fitted, opened]) {
    for (const key of ["muHat", "sigmaHat", "invSqrtSigmaHat"]) expectClose(each[key], expected[key], 1e-8);
  }
  expect(JSON.stringify(opened)).toBe(JSON.stringify(expected.saved));
});

test.each([MultivariateNormalizer, ZcaNormalizer, StandardScaler])(
  "%o finds the variance 30 in 1e9 + (4, 7, 13, 16), whole or merged",
  (Kind) => {
    const rows = [4, 7, 13, 16].map((x) => [1e9 + x]);
    for (let split = 0; split <= 4; split++) {
      const merged = new Kind(1)
        .partialFitBatch(rows.slice(0, split))
        .merge(new Kind(1).partialFitBatch(rows.slice(split)));
      expect(merged.variance?.[0] ?? merged.sigmaHat[0][0]).toBe(30);
    }
  },
);

describe.each([MultivariateNormalizer, ZcaNormalizer])("%o", (Kind) => {
  const rows = sampleRows(700);

  test("whitens columns of any mix of scales", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 3, maxLength: 3 }), (powers) => {
        const scaled = rows.slice(0, 300).map((row) => row.map((x, j) => x * 10 ** powers[j]));
        expectClose(covarianceOf(new Kind(3).partialFitBatch(scaled), scaled), identity(3));
      }),
      { numRuns: 30 },
    );
  });

  test("whitens data scaled by 1e-12 as it does the original, row by row", () => {
    const [plain, small] = [new Kind(3), new Kind(3)];
    const expected = rows.map((row) => plain.partialFitTransform(row));
    const got = rows.map((row) => small.partialFitTransform(row.map((x) => x * 1e-12)));
    expectClose(got.slice(3), expected.slice(3));
  });

  const DEGENERATE = {
    constant: ([a, b]) => [a, 0.1, b],
    "constant but for rounding": ([a, b]) => [a, b > 0 ? 0.3 : 0.1 + 0.2, b],
    duplicated: ([a, b]) => [a, b, a],
    "a multiple, far from zero": ([a, b]) => [1e9 + a, b, (1e9 + a) * 0.3],
    "a sum": ([a, b]) => [a, b, a + b],
    "a small difference of large columns": ([a, b]) => [b, 1e4 * a, 1e4 * a + b],
  };

  test.each(Object.entries(DEGENERATE))("only centres rows while a column is %s", (_, shape) => {
    const normalizer = new Kind(3);
    for (const row of rows.map(shape)) {
      const result = normalizer.partialFitTransform(row);
      expect(normalizer.isPositiveDefinite).toBe(false);
      expect([...result]).toEqual(normalizer.muHat.map((mean, j) => row[j] - mean));
    }
    expect(normalizer.invSqrtSigmaHat).toEqual(identity(3));
  });

  test.each(["constant", "duplicated", "a sum"])(
    "whitens from the row at which a column stops being %s",
    (name) => {
      const mixed = [...rows.slice(0, 400).map(DEGENERATE[name]), [1, 2, 7]];
      expectClose(covarianceOf(new Kind(3).partialFitBatch(mixed), mixed), identity(3));
    },
  );

  test("whitens columns that are nearly but not quite alike", () => {
    const alike = rows.map(([a, b, c]) => [a, a + 1e-5 * b, a + 1e-5 * c]);
    expectClose(covarianceOf(new Kind(3).partialFitBatch(alike), alike), identity(3), 1e-4);
  });

  test("whitens a duplicated column with a ridge", () => {
    const duplicated = rows.map(DEGENERATE.duplicated);
    const normalizer = new Kind(3, { ridge: 1e-6 }).partialFitBatch(duplicated);
    const covariance = covarianceOf(normalizer, duplicated);
    expect(covariance[0][0] + covariance[1][1] + covariance[2][2]).toBeCloseTo(2, 5);
  });

  test("follows the definitions under any weights, ridge and half-life", () => {
    const weights = fc.array(fc.double({ min: 0.1, max: 9, noNaN: true }), {
      minLength: 8,
      maxLength: 300,
      size: "max",
    });
    fc.assert(
      fc.property(
        weights,
        fc.constantFrom(0, 2),
        fc.constantFrom(Infinity, 5, 80),
        (given, ridge, halfLife) => {
          const normalizer = new Kind(3, { ridge, halfLife });
          given.forEach((weight, k) => normalizer.partialFit(rows[k], weight));
          const left = (age) => 2 ** (-age / halfLife);
          const decayed = given.map((weight, k) => weight * left(given.length - 1 - k));
          const { mean, covariance } = directMoments(
            rows.slice(0, given.length),
            decayed,
            ridge * left(given.length),
          );
          expectClose([normalizer.muHat, normalizer.sigmaHat], [mean, covariance]);
          const root = normalizer.invSqrtSigmaHat;
          const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
          const white = root.map((a) =>
            root.map((b) =>
              dot(
                a,
                covariance.map((row) => dot(row, b)),
              ),
            ),
          );
          expectClose(white, identity(3));
        },
      ),
      { numRuns: 40 },
    );
  });

  test("refuses a negative ridge, a half-life of 0, and a merge across options", () => {
    expect(() => new Kind(3, { ridge: -1 })).toThrow(/ridge/);
    expect(() => new Kind(3, { halfLife: 0 })).toThrow(/halfLife/);
    expect(() => new Kind(3).merge(new Kind(3, { ridge: 1 }))).toThrow(/options/);
  });
});

test("ZcaNormalizer's root of [[5, 4], [4, 5]] is the inverse of [[2, 1], [1, 2]]", () => {
  const rows = [
    [2, 1],
    [-2, -1],
    [1, 2],
    [-1, -2],
  ].map((row) => row.map((x) => x * Math.sqrt(1.5)));
  expectClose(new ZcaNormalizer(2).partialFitBatch(rows).invSqrtSigmaHat, [
    [2 / 3, -1 / 3],
    [-1 / 3, 2 / 3],
  ]);
});

test("a scatter matrix that is cut short, not finite, negative or lopsided is refused", () => {
  const saved = new MultivariateNormalizer(2).partialFitBatch(sampleRows(5, 2)).toDict();
  const open = (text) => () =>
    MultivariateNormalizer.fromDict({ ...saved, state: { ...saved.state, _M: text } });
  const encode = (...values) => Buffer.from(Float64Array.from(values).buffer).toString("base64");
  expect(open(saved.state._M.slice(0, 20))).toThrow(/truncated/);
  expect(open("not base64!")).toThrow(/not base64/);
  expect(open(encode(1, 0, 0, NaN))).toThrow(/not finite/);
  expect(open(encode(1, 0, 0, -1))).toThrow(/negative variance/);
  expect(open(encode(1, 0.5, 0, 1))).toThrow(/not symmetric/);
  expect(open(encode(1, 0.5, 0.5 + 2e-16, 1))().toDict().state._M).toBe(encode(1, 0.5, 0.5 + 2e-16, 1));
});

test("a state too large for one piece of base64 is saved as little-endian doubles", () => {
  const normalizer = new MultivariateNormalizer(40).partialFitBatch(sampleRows(3, 40));
  const bytes = Buffer.from(normalizer.toDict().state._M, "base64");
  expect(normalizer.sigmaHat.flat()).toEqual(
    Array.from({ length: 1600 }, (_, i) => bytes.readDoubleLE(8 * i) / 2),
  );
});
