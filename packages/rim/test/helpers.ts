import fs from "node:fs";
import { WeightingError } from "@w/core";
import { expect } from "vitest";

export const fixture = (name) =>
  JSON.parse(fs.readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));

/** One answer for each letter. */
export const letters = (text) => [...text];

export const sum = (values) => Array.from<number>(values).reduce((total, value) => total + value, 0);

export function expectClose(actual, expected, tolerance = 1e-9) {
  expect(actual.length).toBe(expected.length);
  const misses = Array.from<number, number>(
    expected,
    (value, i) => Math.abs(actual[i] - value) / Math.max(1, Math.abs(value)),
  );
  expect(misses.reduce((most, miss) => Math.max(most, miss), 0)).toBeLessThan(tolerance);
}

/** What a call returns, or the `WeightingError` that it throws. */
export function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof WeightingError) return error;
    throw error;
  }
}

export function errorOf(call) {
  const error = attempt(call);
  expect(error).toBeInstanceOf(WeightingError);
  return error;
}

export function rowsOf(columns) {
  const names = Object.keys(columns);
  return columns[names[0]].map((_, i) => Object.fromEntries(names.map((name) => [name, columns[name][i]])));
}

/** Each level's share of the weights, among the rows that `keep` picks. */
export function sharesOf(column, weights, keep = (row) => row >= 0) {
  const sums = {};
  column.forEach((level, i) => keep(i) && (sums[level] = (sums[level] ?? 0) + weights[i]));
  const total = sum(Object.values(sums));
  return Object.fromEntries(Object.keys(sums).map((level) => [level, sums[level] / total]));
}
