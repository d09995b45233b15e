import { describe, expect, test } from "vitest";
import { OnlineRakingMWU, OnlineRakingSGD, inverseTimeDecay } from "../src/index.js";
import { KINDS, TARGETS, expectClose, sampleRows } from "./samples.js";

describe.each([OnlineRakingSGD, OnlineRakingMWU])("%o", (Raker) => {
  test("gives its options back, also once saved", () => {
    const options = {
      learningRate: 2,
      minWeight: 0.1,
      maxWeight: Infinity,
      nSgdSteps: 4,
      convergenceWindow: 9,
      maxHistory: Infinity,
      trackConvergence: false,
      trackKlDivergence: true,
      computeWeightStats: 5,
      verbose: false,
    };
    const raker = Raker.fromJSON(JSON.stringify(new Raker(TARGETS, options)));
    for (const [name, value] of Object.entries({ ...options, usesLrSchedule: false }))
      expect(raker[name], name).toBe(value);
  });

  test("gives the rates of a schedule for every row", () => {
    const raker = new Raker(TARGETS, {
      learningRate: inverseTimeDecay({ initial: 6, decay: 1 }),
      maxHistory: 1,
    });
    expect([raker.usesLrSchedule, raker.currentLearningRate, raker.learningRateHistory]).toEqual([
      true,
      3,
      [],
    ]);
    raker.partialFitBatch(sampleRows(3));
    expect([raker.learningRate, raker.currentLearningRate, raker.learningRateHistory]).toEqual([
      1.5,
      1.5,
      [3, 2, 1.5],
    ]);
  });

  test("tracks the divergence of the weights after each row's steps from those before, if asked", () => {
    const [raker, plain] = [new Raker(TARGETS, { trackKlDivergence: true }), new Raker(TARGETS)];
    const total = (values) => values.reduce((a, b) => a + b, 0);
    const shares = (weights) => weights.map((weight) => weight / total(weights));
    const expected = sampleRows(40).map((row) => {
      const before = shares([...plain.weights, 1]);
      raker.partialFit(row);
      return total(shares([...plain.partialFit(row).weights]).map((p, i) => p * Math.log(p / before[i])));
    });
    expectClose(
      [raker.klDivergenceHistory, raker.cumulativeKlDivergence],
      [expected, total(expected)],
      1e-12,
    );
    expect([plain.klDivergenceHistory, plain.cumulativeKlDivergence, plain.weights]).toEqual([
      [],
      0,
      raker.weights,
    ]);
  });
});

test("MWU refuses two different numbers of steps", () => {
  expect(() => new OnlineRakingMWU(TARGETS, { nSteps: 2, nSgdSteps: 3 })).toThrow(/two names for one option/);
});

test.each(["sgd", "mwu", "exact"])("%s counts -9 as yes, and warns the first time", (kind) => {
  const notices = [];
  const raker = KINDS[kind]({ female: 0.5 }, { onNotice: (notice) => notices.push(notice) });
  for (const female of [0, 1, 1n, -9, 2]) raker.partialFit({ female });
  expect(raker.rawMargins.female).toBeCloseTo(0.8, 12);
  expect(notices).toMatchObject([
    { severity: "warning", variable: "female", details: expect.stringMatching(/^-9 counts as yes/) },
  ]);
});
