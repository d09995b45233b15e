import fs from "node:fs";
import { WeightingError } from "@w/core";
import { expect } from "vitest";

export const reference = JSON.parse(
  fs.readFileSync(new URL("fixtures/survey.json", import.meta.url), "utf8"),
);
export const { table } = reference;
export const targets = { sex: { F: 52, M: 48 }, age: { 1: 30, 2: 33, 3: 37 } };
export const told = { toldSex: targets.sex, age: targets.age };
export const segmented = {
  segment_by: "region",
  segment_targets: { N: 45, S: 55 },
  segments: { N: targets, S: { sex: targets.sex } },
};
export const METHODS = ["linearized", "jackknife", "bootstrap"] as const;

export const rows = table.sex.map((_, row) =>
  Object.fromEntries(Object.keys(table).map((name) => [name, table[name][row]])),
);

export function expectNear(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} beside ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

export function weightedMean(weights, values) {
  return (
    weights.reduce((sum, weight, row) => sum + weight * values[row], 0) / weights.reduce((a, b) => a + b)
  );
}

/** The error that `work` throws. */
export function refusal(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof WeightingError) return error;
    throw error;
  }
  throw new Error("Nothing was refused.");
}
