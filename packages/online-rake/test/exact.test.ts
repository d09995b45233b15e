import { rake } from "@w/rim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { OnlineRaker, OnlineRakingSGD } from "../src/index.js";
import { TARGETS, expectClose, sampleRows } from "./samples.js";

const seeds = fc.integer({ min: 1, max: 1e9 });
const weightsOf = (raker, rows) => rows.map((row) => raker.weightOf(row));
const repeat = (counts) => Object.entries(counts).flatMap(([[a, b], count]) => Array(count).fill({ a, b }));
const HALVES = { a: { x: 1, y: 1 }, b: { p: 1, q: 1 } };

test("equals batch raking, or its closest weights, with any bounds and with a mean or a zero target", () => {
  const bounds = fc.constantFrom(undefined, [0.3, 4], [0.6, 1.7], [0.9, 1.1], [0, 2]);
  const seen = new Set();
  fc.assert(
    fc.property(
      seeds,
      fc.integer({ min: 0, max: 150 }),
      bounds,
      fc.boolean(),
      fc.constantFrom(20, 0),
      (seed, extra, bounds, withMean, West) => {
        const everyLevel = ["North", "South", "West"].map((region, k) => ({
          female: k === 1,
          region,
          score: k / 2,
        }));
        const rows = [...everyLevel, ...sampleRows(extra, seed)];
        const region = { ...TARGETS.region, West };
        fc.pre(
          West > 0 ||
            !bounds ||
            rows.filter((row) => row.region !== "West").length * bounds[1] >= rows.length,
        );
        const raker = new OnlineRaker(
          { female: 0.51, region, ...(withMean && { score: TARGETS.score }) },
          { bounds },
        );
        const scheme = {
          version: 1,
          targets: { female: { true: 51, false: 49 }, region },
          ...(withMean && { means: { score: 0.45 } }),
        };
        const batch = rake(rows, scheme, { bounds, closest: true });
        expectClose(weightsOf(raker.partialFitBatch(rows), rows), batch.weights, 1e-6);
        expectClose(
          [raker.feasible, raker.effectiveSampleSize],
          [batch.converged, batch.summary.effectiveSampleSize],
          1e-6,
        );
        seen.add(raker.feasible);
      },
    ),
    { numRuns: 200 },
  );
  expect(seen.size).toBe(2);
});

test("gives the same bits in any order, merged from shards, or with other rows added and removed", () => {
  const rows = sampleRows(60);
  const read = (raker) => [raker.toDict(), weightsOf(raker, rows), raker.margins];
  const expected = read(new OnlineRaker(TARGETS).partialFitBatch(rows));
  fc.assert(
    fc.property(fc.shuffledSubarray(rows, { minLength: 60 }), fc.nat(60), seeds, (shuffled, split, seed) => {
      const others = sampleRows(30, seed).map((row, i) => ({ ...row, score: i }));
      const raker = new OnlineRaker(TARGETS).partialFitBatch([...others, ...shuffled.slice(0, split)]);
      const reordered = { score: TARGETS.score, region: { West: 2, South: 5, North: 3 }, female: 0.51 };
      const shard = new OnlineRaker(reordered).partialFitBatch(shuffled.slice(split));
      raker.weightOf(rows[0]);
      raker.merge(shard);
      for (const row of others) raker.remove(row);
      expect([read(raker), shard.n]).toEqual([expected, 60 - split]);
    }),
    { numRuns: 30 },
  );
});

test("with a window, equals a raker of the last rows alone, and forgets their cells", () => {
  fc.assert(
    fc.property(
      seeds,
      fc.integer({ min: 1, max: 40 }),
      fc.integer({ min: 1, max: 120 }),
      (seed, window, count) => {
        const rows = sampleRows(count, seed).map((row, i) => (i % 2 ? row : { ...row, score: i / count }));
        const recent = rows.slice(-window);
        const [windowed, fresh] = [
          new OnlineRaker(TARGETS, { window }).partialFitBatch(rows),
          new OnlineRaker(TARGETS).partialFitBatch(recent),
        ];
        expect(weightsOf(windowed, recent)).toEqual(weightsOf(fresh, recent));
        expect(windowed.toDict().state.cells).toEqual(fresh.toDict().state.cells);
      },
    ),
    { numRuns: 50 },
  );
});

test("has finite weights of mean 1 within the bounds from its first row on", () => {
  fc.assert(
    fc.property(
      seeds,
      fc.constantFrom([0, Infinity], [0.5, 2], [1, 1]),
      fc.constantFrom(0.51, 1),
      (seed, [low, high], female) => {
        const rows = sampleRows(14, seed);
        const raker = new OnlineRaker({ ...TARGETS, female }, { bounds: [low, high] });
        rows.forEach((row, i) => {
          expect(Number.isFinite(raker.weightOf(row))).toBe(true);
          const weights = weightsOf(raker.partialFit(row), rows.slice(0, i + 1));
          expect(weights.reduce((a, b) => a + b)).toBeCloseTo(i + 1, 7);
          expect(
            weights.every(
              (weight, k) => weight <= high && (weight >= low || (female === 1 && !rows[k].female)),
            ),
          ).toBe(true);
        });
      },
    ),
    { numRuns: 60 },
  );
});

test("spreads an empty level's share evenly over the others, which is the least squared gap", () => {
  const raker = new OnlineRaker({ a: { x: 50, y: 30, z: 20 } }).partialFitBatch(repeat({ xp: 1, yp: 3 }));
  expectClose([raker.feasible, raker.margins.a, raker.loss], [false, { x: 0.6, y: 0.4, z: 0 }, 0.06]);
  expectClose([raker.weightOf({ a: "z" }), raker.n], [0.2 * 5, 4]);
  expect(raker.partialFit({ a: "z" }).feasible).toBe(true);
});

test("weighs an unseen combination by the product of its levels' factors", () => {
  const raker = new OnlineRaker({ a: { x: 70, y: 30 }, b: { p: 60, q: 40 } }).partialFitBatch(
    repeat({ xp: 2, xq: 4, yp: 4 }),
  );
  expectClose(weightsOf(raker, repeat({ xp: 1, xq: 1, yp: 1, yq: 1 })), [1.5, 1, 0.75, 0.5], 1e-8);
});

test("meets a mean that is far from zero", () => {
  const rows = [0, 1, 1, 1].map((x) => ({ x: 1e9 + x }));
  const raker = new OnlineRaker({ x: [1e9 + 0.5, "mean"] }).partialFitBatch(rows);
  expectClose(weightsOf(raker, rows), [2, 2 / 3, 2 / 3, 2 / 3]);
});

test("names the levels it lacks, empty ones first, with the rows that would make up each share", () => {
  const raker = new OnlineRaker({ a: { x: 40, y: 50, z: 10 }, b: 0.5 });
  raker.partialFitBatch(repeat({ x1: 5, x0: 3, y1: 1, y0: 1 }));
  expectClose(raker.shortfall(), [
    { variable: "a", level: "z", count: 0, target: 0.1, needed: 2, gap: 0.1 },
    { variable: "a", level: "y", count: 2, target: 0.5, needed: 6, gap: 0 },
    { variable: "b", level: false, count: 4, target: 0.5, needed: 2, gap: 0 },
  ]);
  expect(new OnlineRaker(HALVES).partialFitBatch(repeat({ xp: 3, yq: 3 })).shortfall()).toEqual([]);
});

test("doubles when merged with itself", () => {
  const raker = new OnlineRaker(HALVES).partialFitBatch(repeat({ xp: 1, yq: 2 }));
  expect(raker.merge(raker).toDict()).toEqual(
    new OnlineRaker(HALVES).partialFitBatch(repeat({ xp: 2, yq: 4 })).toDict(),
  );
});

test("refuses to remove a row it does not hold, to merge unlike rakers, and either with a window", () => {
  const [row] = repeat({ xp: 1 });
  const raker = new OnlineRaker(HALVES).partialFit(row).remove(row);
  const windowed = new OnlineRaker(HALVES, { window: 5 }).partialFit(row);
  expect(() => raker.remove(row)).toThrow(/no row with its answers/);
  expect(() => raker.merge(new OnlineRaker({ ...HALVES, b: { p: 1, q: 2 } }))).toThrow(/different targets/);
  expect(() => raker.merge(new OnlineRaker(HALVES, { bounds: [0, 3] }))).toThrow(/different `bounds`/);
  expect(() => raker.merge(new OnlineRakingSGD(HALVES))).toThrow(/another OnlineRaker/);
  for (const call of [() => raker.merge(windowed), () => windowed.merge(raker), () => windowed.remove(row)])
    expect(call).toThrow(/`window`/);
  expect([raker.n, windowed.n]).toEqual([0, 1]);
});

test.each([{ bounds: [2, 3] }, { bounds: [0.1, 0.9] }, { bounds: [-1, 2] }, { bounds: 3 }, { window: 0 }])(
  "refuses the options %j",
  (options) => {
    expect(() => new OnlineRaker(HALVES, options)).toThrow(Object.keys(options)[0]);
  },
);

test("refuses more totals than one solve takes, before any row", () => {
  const levels = Object.fromEntries(Array.from({ length: 5000 }, (_, k) => [k, 1]));
  expect(() => new OnlineRaker({ levels })).toThrow(expect.objectContaining({ code: "limit" }));
});
