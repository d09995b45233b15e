import { expect } from "vitest";
import {
  MinMaxScaler,
  MultivariateNormalizer,
  Pipeline,
  QuantileTransformer,
  StandardScaler,
  Winsorizer,
  ZcaNormalizer,
} from "../src/index.js";

/** One of every class and of every saved layout, each of three dimensions. */
export const KINDS = {
  multivariate: () => new MultivariateNormalizer(3),
  "multivariate with a ridge and a half-life": () =>
    new MultivariateNormalizer(3, { ridge: 0.5, halfLife: 40 }),
  zca: () => new ZcaNormalizer(3),
  standard: () => new StandardScaler(3),
  "standard with a half-life": () => new StandardScaler(3, { halfLife: 40, withMean: false, ddof: 0 }),
  "min-max": () => new MinMaxScaler(3),
  winsorizer: () => new Winsorizer(3, { maxCentroids: 50 }),
  pipeline: () =>
    new Pipeline([
      new Winsorizer(3, { maxCentroids: 50 }),
      new Pipeline([new ZcaNormalizer(3)]),
      new MinMaxScaler(3),
    ]),
  "standard with a window": () => new StandardScaler(3, { window: 7 }),
  "standard with gaps": () => new StandardScaler(3, { skipNaN: true, halfLife: 40 }),
  "min-max with a window and gaps": () => new MinMaxScaler(3, { window: 7, skipNaN: true }),
  quantile: () => new QuantileTransformer(3, { maxCentroids: 50 }),
  "quantile, normal, with gaps": () =>
    new QuantileTransformer(3, { maxCentroids: 50, outputDistribution: "normal", skipNaN: true }),
};

/** Synthetic rows with correlated columns, from the Park-Miller generator. */
export function sampleRows(count, size = 3, seed = 12345) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => {
    const common = next();
    return Array.from({ length: size }, (_, j) => (j + 1) * (common + next()) - 2);
  });
}

/** The weighted mean and covariance, in two passes. */
export function directMoments(rows, weights = rows.map(() => 1), ridge = 0) {
  const sum = (term) => rows.reduce((total, row, k) => total + weights[k] * term(row, k), 0);
  const total = sum(() => 1);
  const mean = rows[0].map((_, j) => sum((row) => row[j]) / total);
  const divisor = total - sum((_, k) => weights[k]) / total;
  const covariance = mean.map((a, i) =>
    mean.map((b, j) => (sum((row) => (row[i] - a) * (row[j] - b)) + (i === j ? ridge : 0)) / divisor),
  );
  return { mean, covariance };
}

const flatten = (values) =>
  [...values].flatMap((value) => (typeof value === "number" ? value : flatten(value)));

/** Arrays of any depth agree, relative to the largest expected entry. */
export function expectClose(actual, expected, tolerance = 1e-10) {
  const [got, wanted] = [flatten(actual), flatten(expected)];
  expect(got).toHaveLength(wanted.length);
  const largest = Math.max(...wanted.map(Math.abs));
  expect(Math.max(...got.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThanOrEqual(
    tolerance * largest,
  );
}

export const identity = (size) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Number(i === j)));
