import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Pipeline, QuantileTransformer, Winsorizer } from "../src/index.js";
import { expectClose, sampleRows } from "./samples.js";

const fit = (normalizer, entries) =>
  entries.reduce((each, [x, weight]) => each.partialFit([x], weight), normalizer);
const repeated = (entries) => entries.flatMap(([x, weight]) => Array(weight).fill([x]));
const ranksOf = (transformer, values) => values.map((x) => transformer.transform([x])[0]);
const entries = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 9 })), {
  minLength: 1,
  maxLength: 30,
});

test.each([1, 0.01])("a light outlier does not move the bounds, with weights in units of %d", (unit) => {
  const weights = [1, 30, 40, 28, 1];
  const winsorizer = fit(
    new Winsorizer(1),
    [1, 2, 3, 4, 500].map((x, i) => [x, unit * weights[i]]),
  );
  expect(winsorizer.bounds).toEqual([[2, 4]]);
  expect(winsorizer.toDict().version).toBe("1.0");
});

test("a row of weight k is k rows to the quantiles and the ranks, also once saved or merged", () => {
  fc.assert(
    fc.property(entries, fc.double({ min: 0, max: 0.5, noNaN: true }), (some, q) => {
      const options = { clipQ: [q, 1 - q] };
      const saved = JSON.stringify(fit(new Winsorizer(1, { ...options, maxCentroids: 30 }), some));
      const opened = new Winsorizer(1, { ...options, maxCentroids: 30 }).merge(Winsorizer.fromJSON(saved));
      const [expected] = new Winsorizer(1, options).partialFitBatch(repeated(some)).bounds;
      opened.bounds[0].forEach((bound, side) => expect(bound).toBeCloseTo(expected[side], 9));
      const probes = [-10, -3.5, 0, 0.25, 4, 9];
      expectClose(
        ranksOf(fit(new QuantileTransformer(1), some), probes),
        ranksOf(new QuantileTransformer(1).partialFitBatch(repeated(some)), probes),
      );
    }),
  );
});

test("a heavy row keeps its place among pooled ones, in the state that version 1.1 stored too", () => {
  const light = Array.from({ length: 200 }, (_, i) => [i + 10, 1]);
  const winsorizer = fit(new Winsorizer(1, { clipQ: [0.05, 0.6], maxCentroids: 20 }), [
    [0, 1],
    [5, 400],
    ...light,
  ]);
  const stored = JSON.parse(fs.readFileSync(new URL("fixtures/saved-1.1.json", import.meta.url), "utf8"))[
    "weighted winsorizer"
  ];
  expect(winsorizer.toDict()).toEqual(stored);
  expect(Winsorizer.fromDict(stored).bounds).toEqual([[5, 5]]);
  expect(() => Winsorizer.fromDict({ ...stored, state: { ...stored.state, singles: ["1"] } })).toThrow(
    /singles/,
  );
});

test("ranks run from 0 to 1 between the values, and ties share the middle of theirs", () => {
  const transformer = new QuantileTransformer(1).partialFitBatch([[10], [20], [20], [20], [60]]);
  expect(ranksOf(transformer, [0, 10, 15, 20, 40, 60, 99])).toEqual([0, 0, 0.125, 0.5, 0.875, 1, 1]);
  expect([-1, 0.125, 0.5, 0.875, 2].map((q) => transformer.inverseTransform([q])[0])).toEqual([
    10, 15, 20, 40, 60,
  ]);
});

test("normal scores are those of R's qnorm, and are undone", () => {
  const transformer = new QuantileTransformer(1, { outputDistribution: "normal" }).partialFitBatch([
    [0],
    [1],
  ]);
  const shares = [1e-10, 0.001, 0.025, 0.3, 0.5, 0.975];
  const scores = [
    -6.361340902404056, -3.090232306167813, -1.959963984540054, -0.5244005127080407, 0, 1.959963984540054,
  ];
  shares.forEach((share, i) => {
    expect(transformer.transform([share])[0]).toBeCloseTo(scores[i], 5);
    expect(transformer.inverseTransform([scores[i]])[0] / share).toBeCloseTo(1, 11);
  });
  expectClose(ranksOf(transformer, shares.slice(1)), scores.slice(1), 1e-12);
  expect(ranksOf(transformer, [-5, 0, 1, 5])).toEqual([-8, -8, 8, 8]);
});

test("ranks in a long skewed stream are within 0.2% of the true ones", () => {
  const rows = sampleRows(20_000, 1).map(([x]) => [Math.exp(6 * x)]);
  const sorted = rows.flat().sort((a, b) => a - b);
  const places = [20, 1000, 7000, 10_000, 19_000, 19_990];
  const ranks = ranksOf(
    new QuantileTransformer(1).partialFitBatch(rows),
    places.map((place) => sorted[place]),
  );
  expectClose(
    ranks,
    places.map((place) => place / 19_999),
    0.002,
  );
});

test("QuantileTransformer is saved in onorm's layout, and opens in a pipeline", () => {
  const transformer = new QuantileTransformer(1).partialFitBatch([[4], [2]]);
  expect(transformer.toDict()).toStrictEqual({
    version: "1.0",
    class: "QuantileTransformer",
    config: { n_dim: 1, max_centroids: 1000, output_distribution: "uniform" },
    state: {
      digests: [
        {
          max_centroids: 1000,
          min: 2,
          max: 4,
          centroids: [
            { m: 2, c: 1 },
            { m: 4, c: 1 },
          ],
        },
      ],
    },
  });
  expect(Pipeline.fromJSON(JSON.stringify(new Pipeline([transformer]))).transform([3])[0]).toBe(0.5);
  expect(() => new QuantileTransformer(1, { outputDistribution: "gaussian" })).toThrow(
    /"uniform" or "normal"/,
  );
});
