import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { MinMaxHeap } from "../src/gradient/min-max-heap.js";
import { OnlineRakingMWU, OnlineRakingSGD, inverseTimeDecay, polynomialDecay } from "../src/index.js";
import { directUpdate } from "./row-by-row.js";
import { TARGETS, expectClose, sampleRows } from "./samples.js";

const reference = JSON.parse(fs.readFileSync(new URL("fixtures/reference.json", import.meta.url), "utf8"));

test.each(reference)(
  "gives onlinerake's numbers: $name",
  ({ raker: name, table, targets, options, ...c }) => {
    const learningRate = c.polynomialDecay ? polynomialDecay(c.polynomialDecay) : options.learningRate;
    const raker = new { OnlineRakingSGD, OnlineRakingMWU }[name](targets, { ...options, learningRate });
    table.age.forEach((_, i) =>
      raker.fitOne(Object.fromEntries(Object.keys(table).map((key) => [key, table[key][i]]))),
    );
    expectClose(raker, c.expected);
    expect(raker.detectOscillation()).toBe(c.oscillating);
  },
);

describe.each([
  [OnlineRakingSGD, "nSgdSteps"],
  [OnlineRakingMWU, "nSteps"],
])("%o", (Kind, stepsOption) => {
  const multiplicative = Kind === OnlineRakingMWU;
  const someTargets = fc.subarray(Object.entries(TARGETS), { minLength: 1 }).map(Object.fromEntries);
  const streams = fc.tuple(fc.integer({ min: 1, max: 1e9 }), fc.boolean()).map(([seed, drifts]) => {
    const rows = sampleRows(90, seed);
    // Runs of one kind of row drive pools off their bounds and back again.
    return drifts
      ? [0, 30, 60].flatMap((at) =>
          rows.slice(at, at + 30).sort((a, b) => a.female - b.female || a.score - b.score),
        )
      : rows;
  });
  const bounds = fc.constantFrom(
    [0.9, 1.1],
    [0.99, 1.01],
    [0.5, 2],
    [1, 1.5],
    [0.4, 1],
    [1.2, 3],
    [0.1, 0.6],
    [0.05, 30],
  );
  const make = (targets, { rate, steps, min, max }) =>
    new Kind(targets, { learningRate: rate, [stepsOption]: steps, minWeight: min, maxWeight: max });

  test("updates every weight as visiting every row does, with tight bounds and any learning rate", () => {
    const rates = fc.constantFrom(0.3, 2, 20, 300, 1e6);
    fc.assert(
      fc.property(someTargets, streams, bounds, rates, (targets, rows, [min, max], rate) => {
        // Large rates are chaotic, so each single step is compared from the same starting weights.
        const rule = { multiplicative, rate, steps: 1, min, max };
        const raker = make(targets, rule);
        rows.forEach((row, i) => {
          const { weights, ...figures } = directUpdate(targets, rows.slice(0, i + 1), raker.weights, rule);
          const got = raker.partialFit(row).weights;
          const error = Math.max(...weights.map((weight, k) => Math.abs(weight - got[k])));
          expectClose(
            [error, got.every((weight) => weight >= min && weight <= max)],
            [0, true],
            1e-12 * (1 + rate),
          );
          expectClose(raker.history.at(-1), figures);
        });
      }),
      { numRuns: 120 },
    );
  });

  test("ends a whole stream where visiting every row does", () => {
    fc.assert(
      fc.property(
        someTargets,
        streams,
        bounds,
        fc.integer({ min: 1, max: 4 }),
        (targets, rows, [min, max], steps) => {
          const rule = { multiplicative, rate: 0.4, steps, min, max };
          const expected = rows.reduce(
            (weights, _, i) => directUpdate(targets, rows.slice(0, i + 1), weights, rule).weights,
            [],
          );
          expectClose(make(targets, rule).partialFitBatch(rows).weights, expected, 1e-11);
        },
      ),
      { numRuns: 40 },
    );
  });

  test("resumes to the last bit even where the steps are chaotic", () => {
    fc.assert(
      fc.property(someTargets, streams, bounds, fc.nat(90), (targets, rows, [min, max], split) => {
        const unbroken = make(targets, { rate: 60, steps: 3, min, max }).partialFitBatch(
          rows.slice(0, split),
        );
        const resumed = Kind.fromJSON(JSON.stringify(unbroken));
        const [got, expected] = [resumed, unbroken].map((each) =>
          JSON.stringify(each.partialFitBatch(rows.slice(split))),
        );
        expect(got).toBe(expected);
      }),
    );
  });

  test("keeps its running sums true to its weights when a cell is pushed one way for thousands of rows", () => {
    const raker = new Kind({ q: 1 }, { learningRate: 5000, minWeight: 0.2, maxWeight: 3 });
    for (let i = 0; i < 20_000; i++) raker.partialFit({ q: i % 3 === 0 });
    const { weights } = raker;
    const total = (term) => weights.reduce((sum, weight, i) => sum + term(weight, i), 0);
    const share = total((w, i) => (i % 3 === 0 ? w : 0)) / total((w) => w);
    expectClose(
      [raker.margins.q, raker.effectiveSampleSize],
      [share, total((w) => w) ** 2 / total((w) => w * w)],
      1e-11,
    );
  });

  test("handles more variables and levels than one key or one table holds", () => {
    const levels = Object.fromEntries(Array.from({ length: 40 }, (_, k) => [`L${k}`, k + 1]));
    const targets = {
      ...Object.fromEntries(Array.from({ length: 60 }, (_, v) => [`v${v}`, 0.4])),
      many: levels,
    };
    const rows = Array.from({ length: 30 }, (_, i) =>
      Object.fromEntries(
        Object.keys(targets).map((name, v) => [name, v < 60 ? v > 55 && (i >> (v - 56)) & 1 : `L${i % 2}`]),
      ),
    );
    const rule = { multiplicative, rate: 0.1, steps: 2, min: 0.8, max: 1.2 };
    const expected = rows.reduce(
      (weights, _, i) => directUpdate(targets, rows.slice(0, i + 1), weights, rule).weights,
      [],
    );
    expectClose(make(targets, rule).partialFitBatch(rows).weights, expected, 1e-11);
  });

  test("stays finite, and can be saved, under extreme rates and values with no cap", () => {
    const raker = new Kind({ x: [5e4, "mean"] }, { learningRate: 1e300, maxWeight: Infinity });
    raker.partialFitBatch([1, 1e50, 1, -1e50, 1e50, 3].map((x) => ({ x })));
    expect([...raker.weights, raker.loss, raker.effectiveSampleSize].every(Number.isFinite)).toBe(true);
    expect(Kind.fromJSON(JSON.stringify(raker)).weights).toEqual(raker.weights);
  });

  test("converges once a full window of losses is level, and stays so", () => {
    const [tracked, untracked] = [true, false].map(
      (trackConvergence) => new Kind({ q: 0.5 }, { convergenceWindow: 5, trackConvergence }),
    );
    for (const raker of [tracked, untracked]) raker.partialFitBatch(Array(7).fill({ q: 1 }));
    expect([tracked.convergenceStep, untracked.converged]).toEqual([5, false]);
    expect([untracked.checkConvergence(), untracked.convergenceStep]).toEqual([true, 7]);
    tracked.partialFit({ q: 0 });
    expect([tracked.converged, tracked.detectOscillation(), tracked.detectOscillation(9)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(() => tracked.checkConvergence(-1)).toThrow(/tolerance/);
  });

  test("keeps the last maxHistory rows, with weight statistics at every k-th, and every gradient norm", () => {
    const raker = new Kind(TARGETS, {
      maxHistory: 4,
      computeWeightStats: 3,
      learningRate: inverseTimeDecay({ initial: 2, decay: 0.1, min: 0.51 }),
    });
    const { history, gradientNormHistory, weightDistributionStats, margins, loss } = raker.partialFitBatch(
      sampleRows(30),
    );
    expect(
      history.map(({ n, learningRate, weightStats }) => [n, learningRate, Boolean(weightStats)]),
    ).toEqual([
      [27, 2 / 3.7, true],
      [28, 2 / (1 + 0.1 * 28), false],
      [29, 2 / (1 + 0.1 * 29), false],
      [30, 0.51, true],
    ]);
    expect(history[3]).toMatchObject({
      margins,
      loss,
      weightStats: weightDistributionStats,
      gradientNorm: gradientNormHistory[29],
    });
    expect(new Kind(TARGETS, { maxHistory: 0 }).partialFitBatch(sampleRows(3)).history).toEqual([]);
  });

  test("logs every 100 rows, to a function that is given again on resuming or to the console", () => {
    const lines = [];
    const verbose = (line) => lines.push(line.split(":")[0]);
    const saved = JSON.stringify(new Kind(TARGETS, { verbose }).partialFitBatch(sampleRows(150)));
    Kind.fromJSON(saved, { verbose }).partialFitBatch(sampleRows(60));
    const log = vi.spyOn(console, "log").mockImplementation(verbose);
    new Kind(TARGETS, { verbose: true }).partialFitBatch(sampleRows(100));
    log.mockRestore();
    expect(lines).toEqual(["Row 100", "Row 200", "Row 100"]);
  });

  test.each([
    { learningRate: 0 },
    { learningRate: () => 1 },
    { minWeight: 0 },
    { minWeight: 200 },
    { [stepsOption]: 1.5 },
    { convergenceWindow: 0 },
    { computeWeightStats: -1 },
    { verbose: "yes" },
    multiplicative ? { nSgdSteps: 0 } : { nSteps: 3 },
  ])("refuses the options %o", (options) =>
    expect(() => new Kind(TARGETS, options)).toThrow(Object.keys(options)[0]),
  );
});

test("one gradient raker does not open the other's state", () => {
  expect(() => OnlineRakingSGD.fromDict(new OnlineRakingMWU(TARGETS).toDict())).toThrow(
    /class "OnlineRakingMWU"/,
  );
});

test("a schedule refuses a bad or unknown option", () => {
  expect(() => polynomialDecay({ power: -1 })).toThrow(/power/);
  expect(() => inverseTimeDecay({ power: 1 })).toThrow(/no option "power"/);
});

test("the heap gives up its least and greatest keys as a sorted list does", () => {
  const action = fc.oneof(
    { arbitrary: fc.nat(30), weight: 3 },
    fc.constantFrom("least", "greatest"),
    fc.constant("least"),
  );
  fc.assert(
    fc.property(fc.array(action, { maxLength: 300, size: "max" }), (actions) => {
      const [heap, sorted] = [new MinMaxHeap(), []];
      for (const each of actions) {
        if (typeof each === "number") {
          heap.push(each, -each);
          sorted.push(each);
          sorted.sort((a, b) => a - b);
        } else if (sorted.length > 0) {
          const [at, key] = each === "least" ? [0, sorted.shift()] : [heap.top, sorted.pop()];
          expect([heap.keys[at], heap.items[at]]).toEqual([key, -key]);
          heap.remove(at);
        }
      }
    }),
  );
});
