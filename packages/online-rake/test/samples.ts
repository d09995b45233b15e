import { expect } from "vitest";
import {
  OnlineRaker,
  OnlineRakingMWU,
  OnlineRakingSGD,
  inverseTimeDecay,
  polynomialDecay,
} from "../src/index.js";

export const TARGETS = { female: 0.51, region: { North: 30, South: 50, West: 20 }, score: [0.45, "mean"] };

/** One of every class and of every saved layout. */
export const KINDS = {
  sgd: (targets = TARGETS, options = {}) =>
    new OnlineRakingSGD(targets, {
      learningRate: polynomialDecay(),
      minWeight: 0.7,
      maxWeight: 1.4,
      maxHistory: 3,
      ...options,
    }),
  mwu: (targets = TARGETS, options = {}) =>
    new OnlineRakingMWU(targets, {
      learningRate: inverseTimeDecay(),
      computeWeightStats: 2,
      maxHistory: 3,
      ...options,
    }),
  exact: (targets = TARGETS, options = {}) =>
    new OnlineRaker(targets, { bounds: [0.2, Infinity], ...options }),
  windowed: (targets = TARGETS, options = {}) => new OnlineRaker(targets, { window: 25, ...options }),
  tracking: (targets = TARGETS, options = {}) =>
    new OnlineRaker(targets, { track: targets?.score ? Object.keys(targets) : [], ...options }),
  "tracking in a window": (targets = TARGETS, options = {}) =>
    new OnlineRaker(targets, {
      window: 25,
      track: targets?.score ? Object.keys(targets) : [],
      ...options,
    }),
  "sgd with divergences": (targets = TARGETS, options = {}) =>
    new OnlineRakingSGD(targets, { trackKlDivergence: true, maxHistory: 3, ...options }),
};

/** Synthetic rows for `TARGETS`, from the Park-Miller generator. */
export function sampleRows(count, seed = 2024) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => ({
    female: next() < 0.4,
    region: ["North", "South", "West"][Math.floor(3 * next())],
    score: Math.floor(3 * next()) / 2,
  }));
}

/** Numbers, lists and records agree to `tolerance`, relative to the expected number or to 1. */
export function expectClose(actual, expected, tolerance = 1e-9, path = "result") {
  if (typeof expected === "number") {
    const isClose = Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
    if (!isClose) expect(actual, path).toBe(expected);
  } else if (typeof expected !== "object" || expected === null) expect(actual, path).toBe(expected);
  else {
    if ("length" in expected) expect(actual, path).toHaveLength(expected.length);
    for (const key of Object.keys(expected))
      expectClose(actual[key], expected[key], tolerance, `${path}.${key}`);
  }
}
