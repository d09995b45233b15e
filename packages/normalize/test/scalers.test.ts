import fc from "fast-check";
import { expect, test } from "vitest";
import { MinMaxScaler, Pipeline, StandardScaler, Winsorizer } from "../src/index.js";
import { directMoments, expectClose, sampleRows } from "./samples.js";

const THREE = [
  [1, 7],
  [3, 7],
  [5, 7],
];
const encode = (...values) => Buffer.from(Float64Array.from(values).buffer).toString("base64");

test.each([
  [{}, [3, 1]],
  [{ withMean: false }, [4.5, 8]],
  [{ withStd: false }, [6, 1]],
  [{ ddof: 0 }, [6 / Math.sqrt(8 / 3), 1]],
])(
  "StandardScaler with %j scales a varying column and leaves a constant one unscaled",
  (options, expected) => {
    expectClose(new StandardScaler(2, options).partialFitBatch(THREE).transform([9, 8]), expected);
  },
);

test("StandardScaler uses the weighted divisor", () => {
  const [rows, weights] = [sampleRows(4), [1, 0.5, 3, 2]];
  const scaler = new StandardScaler(3, { halfLife: 1 });
  rows.forEach((row, k) => scaler.partialFit(row, weights[k]));
  const { mean, covariance } = directMoments(rows, [1 / 8, 0.5 / 4, 3 / 2, 2]);
  expectClose([scaler.mean, scaler.variance], [mean, covariance.map((row, j) => row[j])]);
});

test("MinMaxScaler maps the range seen to 0 and 1, and only shifts a constant column", () => {
  const scaler = new MinMaxScaler(2).partialFitBatch(THREE);
  expect(
    [
      [1, 7],
      [5, 7],
      [7, 9],
    ].map((row) => [...scaler.transform(row)]),
  ).toEqual([
    [0, 0],
    [1, 0],
    [1.5, 2],
  ]);
});

test("the scalers and a pipeline are saved in onorm's layout", () => {
  const [standard, minMax] = [new StandardScaler(2), new MinMaxScaler(2)].map((each) =>
    each.partialFitBatch(THREE),
  );
  const normalizers = [
    {
      version: "1.0",
      class: "StandardScaler",
      config: { n_dim: 2, with_mean: true, with_std: true, ddof: 1 },
      state: { n: 3, mean: encode(3, 7), M: encode(8, 0) },
    },
    {
      version: "1.0",
      class: "MinMaxScaler",
      config: { n_dim: 2 },
      state: { min: encode(1, 7), max: encode(5, 7) },
    },
  ];
  expect(new Pipeline([standard, minMax]).toDict()).toStrictEqual({
    version: "1.0",
    class: "Pipeline",
    config: {},
    state: { normalizers },
  });
});

test("Winsorizer clips at interpolated sample quantiles while every value fits", () => {
  const quantile = fc.double({ min: 0, max: 1, noNaN: true });
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 60 }),
      quantile,
      quantile,
      (values, a, b) => {
        const clipQ = [Math.min(a, b), Math.max(a, b)];
        const winsorizer = new Winsorizer(1, { clipQ }).partialFitBatch(values.map((x) => [x]));
        const sorted = values.toSorted((x, y) => x - y);
        clipQ.forEach((q, side) => {
          const at = q * (values.length - 1);
          const expected =
            sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
          expect(winsorizer.transform([side ? 1e9 : -1e9])[0]).toBeCloseTo(expected, 9);
        });
      },
    ),
  );
});

test("Winsorizer stays within 0.1% in rank and within its memory on skewed, sorted and constant columns", () => {
  const rows = sampleRows(50_000, 1).map(([x], i) => [Math.exp(6 * x), i, -i, 0.1]);
  const [left, right] = [rows.slice(0, 30_000), rows.slice(30_000)].map((part) =>
    new Winsorizer(4).partialFitBatch(part),
  );
  const { bounds } = left.merge(right);
  for (const j of [0, 1, 2]) {
    const ranks = bounds[j].map((bound) => rows.filter((row) => row[j] < bound).length / rows.length);
    expectClose(ranks, [0.05, 0.95], 1e-3);
  }
  expect(bounds[3]).toEqual([0.1, 0.1]);
  for (const { centroids } of left.toDict().state.digests) expect(centroids.length).toBeLessThanOrEqual(1000);
});

test("the smallest digest keeps its extremes and its total under any weights", () => {
  const entry = fc.tuple(fc.integer({ min: -99, max: 99 }), fc.constantFrom(1e-9, 1, 3, 1e9));
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 200, size: "max" }), (entries) => {
      const winsorizer = new Winsorizer(1, { clipQ: [0, 1], maxCentroids: 10 });
      for (const [x, weight] of entries) winsorizer.partialFit([x], weight);
      const values = entries.map(([x]) => x);
      expect(winsorizer.bounds).toEqual([[Math.min(...values), Math.max(...values)]]);
      const { centroids } = winsorizer.toDict().state.digests[0];
      expectClose(
        [centroids.reduce((sum, { c }) => sum + c, 0)],
        [entries.reduce((sum, [, weight]) => sum + weight, 0)],
      );
    }),
  );
});

test("Winsorizer opens a digest whose extremes were pooled", () => {
  const centroids = [
    { m: 2, c: 5 },
    { m: 7, c: 5 },
  ];
  const config = { n_dim: 1, clip_q: [0, 1], max_centroids: 1000 };
  const state = { digests: [{ max_centroids: 1000, min: 0, max: 9, centroids }] };
  expect(Winsorizer.fromDict({ version: "1.0", class: "Winsorizer", config, state }).bounds).toEqual([
    [0, 9],
  ]);
});

test.each([{ clipQ: [0.9, 0.1] }, { clipQ: [5, 95] }, { clipQ: 0.05 }, { maxCentroids: 3 }])(
  "Winsorizer refuses %j",
  (options) => {
    expect(() => new Winsorizer(1, options)).toThrow(Object.keys(options)[0]);
  },
);

test("each stage of a pipeline learns from the output of the one before", () => {
  const [first, second] = [new Winsorizer(3), new StandardScaler(3)];
  const pipeline = new Pipeline([new Winsorizer(3), new StandardScaler(3)]);
  for (const row of sampleRows(50)) {
    expect(pipeline.partialFitTransform(row)).toEqual(
      second.partialFitTransform(first.partialFitTransform(row)),
    );
  }
  expect(() => pipeline.inverseTransform([0, 0, 0])).toThrow(/index 0 has no inverse/);
});

test("a pipeline of invertible stages undoes its transform", () => {
  const pipeline = new Pipeline([new StandardScaler(3), new MinMaxScaler(3)]).partialFitBatch(sampleRows(20));
  expectClose(pipeline.inverseTransform(pipeline.transform([1, 2, 3])), [1, 2, 3]);
});

test("a pipeline refuses no stages, mixed sizes, a repeated stage and other objects", () => {
  const stage = new MinMaxScaler(2);
  expect(() => new Pipeline([])).toThrow(/at least one/);
  expect(() => new Pipeline([stage, new MinMaxScaler(3)])).toThrow(/2, 3/);
  expect(() => new Pipeline([stage, new Pipeline([stage])])).toThrow(/only once/);
  expect(() => new Pipeline([{}])).toThrow(/list of normalisers/);
});
