import fc from "fast-check";
import { beforeAll, describe, expect, test, vi } from "vitest";

/** Lengths on both sides of the ends of vectors and of runs. */
const LENGTHS = [0, 1, 15, 16, 17, 8191, 8192, 8193, 16_385, 65_537];

function drawn(length: number, seed: number, each: (chance: number) => number): number[] {
  let state = seed;
  return Array.from({ length }, () =>
    each((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32),
  );
}

/** Multiples of a quarter, some of them 0, so that sums and products are exact in any order. */
const quarters = (length: number, seed: number) =>
  new Float64Array(drawn(length, seed, (chance) => Math.floor(9 * chance) / 4));

function factor(length: number, size: number, seed: number) {
  const codes = drawn(length, seed, (chance) => Math.floor(size * chance));
  return { codes: size <= 256 && seed % 3 > 0 ? new Uint8Array(codes) : new Int32Array(codes), size };
}

/** Comparing bytes is far quicker than `toEqual` on long arrays. */
function expectSame(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  const bytes = (values: ArrayLike<number>) => Buffer.from(new Float64Array(values).buffer);
  expect(bytes(actual).equals(bytes(expected))).toBe(true);
}

function forLengths(check: (units: number, seed: number) => void) {
  for (const units of LENGTHS)
    fc.assert(
      fc.property(fc.nat(), (seed) => check(units, seed)),
      { numRuns: 2 },
    );
}

/** The package as it loads in an engine with this `WebAssembly`. */
async function loadedWith(engine: unknown) {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", engine);
  const core = await import("../src/internal.js");
  const { compiled } = (await import("../src/kernels/memory.js")).loopMemory();
  vi.unstubAllGlobals();
  return { core, isCompiled: compiled !== undefined };
}

test.each(["Module", "Memory", "Instance"])(
  "where a WebAssembly %s is refused, JavaScript does the work",
  async (name) => {
    const refuse = function () {
      throw new Error("Refused");
    };
    const { core, isCompiled } = await loadedWith(Object.create(WebAssembly, { [name]: { value: refuse } }));
    expect(isCompiled).toBe(false);
    const factors = [{ codes: Uint8Array.of(1, 0, 1), size: 2 }];
    expect(core.tabulate(factors, Float64Array.of(1, 2, 4))).toEqual([Float64Array.of(2, 5)]);
  },
);

describe.each([
  ["with WebAssembly", WebAssembly],
  ["in an engine with no WebAssembly", undefined],
])("%s", (_, engine) => {
  let core: typeof import("../src/internal.js");

  beforeAll(async () => {
    const loaded = await loadedWith(engine);
    expect(loaded.isCompiled).toBe(engine !== undefined);
    core = loaded.core;
  });

  test("the largest byte is found wherever it lies", () => {
    forLengths((units, seed) => {
      const bytes = new Uint8Array(units).fill(3);
      for (const at of [0, seed % units, units - 1]) {
        bytes[at] = 200;
        expect(core.kernel("largestByte", units, bytes, -1)).toBe(units > 0 ? 200 : -1);
        bytes[at] = 3;
      }
      // What the calls before it left in the loops' memory does not count.
      expect(core.allBelow(bytes.subarray(1), 4)).toBe(true);
    });
  });

  // The tables of the last two are too large for the loops' memory.
  test.each([[[]], [[2, 1, 256]], [[300, 7]], [[3, 70_000]], [[500, 500]]])(
    "weights are summed and rows are pooled by the keys of factors of sizes %j",
    (sizes: number[]) => {
      forLengths((units, seed) => {
        const factors = sizes.map((size, v) => factor(units, size, seed + v));
        const weights = quarters(units, seed + 9);
        const keys = Array.from(weights, (_, i) => factors.reduce((key, f) => key * f.size + f.codes[i], 0));
        const sums = new Float64Array(sizes.reduce((span, size) => span * size, 1)).fill(1);
        const expected = sums.slice();
        keys.forEach((key, i) => (expected[key] += weights[i]));
        core.kernel("sumByKey", units, factors, weights, sums);
        expectSame(sums, expected);

        const cellOf = new Map([...new Set(keys)].map((key, cell) => [key, cell]));
        const ofRow = keys.map((key) => cellOf.get(key));
        const cells = core.findCells(factors, units);
        const counts = new Float64Array(cellOf.size);
        for (const cell of ofRow) counts[cell]++;
        expectSame(cells.ofRow, ofRow);
        expectSame(cells.counts, counts);
        factors.forEach(({ codes }, v) => expectSame(cells.spread(new Float64Array(cells.codes[v])), codes));
      });
    },
  );

  test("a sweep's pass scales by one factor, in place, and sums by the next", () => {
    forLengths((units, seed) => {
      const [own, next] = [factor(units, 5, seed), factor(units, 300, seed + 1)];
      const [weights, ratios, sums] = [quarters(units, seed + 2), quarters(5, seed), new Float64Array(300)];
      const scaled = weights.map((weight, i) => weight * ratios[own.codes[i]]);
      core.kernel("scaleAndSumNext", units, [own], [next], weights, weights, ratios, sums);
      const expected = new Float64Array(300);
      scaled.forEach((weight, i) => (expected[next.codes[i]] += weight));
      expectSame(weights, scaled);
      expectSame(sums, expected);
    });
  });

  test.each([5, 2 ** 14])("each unit reads and adds at its four places, among %i for each", (size) => {
    forLengths((units, seed) => {
      const [a, b, c, d] = [0, 1, 2, 3].map((p) => factor(units, size, seed + p));
      const places = new Int32Array(2 * units);
      core.kernel("writePlaces", units, [a], [b], [c], [d], places, size, 2 * size, 3 * size);
      const placesOf = (i: number) => [a, b, c, d].map(({ codes }, p) => p * size + codes[i]);
      const [from, values, to] = [
        quarters(units, seed + 5),
        quarters(4 * size, seed),
        new Float64Array(units),
      ];

      core.kernel("addAtPlaces", units, places, from, to, values);
      expectSame(
        to,
        from.map((own, i) => placesOf(i).reduce((sum, at) => sum + values[at], own)),
      );
      core.kernel("scaleAtPlaces", units, places, from, to, values);
      expectSame(
        to,
        from.map((own, i) => placesOf(i).reduce((product, at) => product * values[at], own)),
      );

      const [expected, stored, fused] = [0, 1, 2].map(() => new Float64Array(4 * size));
      to.forEach((weight, i) => placesOf(i).forEach((at) => (expected[at] += weight)));
      core.kernel("sumAtPlaces", units, places, to, stored);
      core.kernel("sumScaledAtPlaces", units, places, from, values, fused);
      expectSame(stored, expected);
      expectSame(fused, expected);
    });
  });

  test.each(["an array", "ones"])("weights are multiplied, divided, counted and summarised by %s", (kind) => {
    forLengths((units, seed) => {
      const [weights, out] = [quarters(units, seed), new Float64Array(units)];
      const amounts = kind === "ones" ? new core.Ones(units) : quarters(units, seed + 77);
      const each = core.arrayOf(amounts);

      core.kernel("multiply", units, weights, amounts, out);
      expectSame(
        out,
        weights.map((weight, i) => weight * each[i]),
      );
      core.kernel("divide", units, weights, amounts, out);
      expectSame(
        out,
        weights.map((weight, i) => each[i] && weight / each[i]),
      );
      const counted = weights.filter((_, i) => each[i] > 0);
      const low = weights.filter((weight, i) => each[i] > 0 && weight <= each[i] / 2);
      expect(core.kernel("countLowWeights", units, weights, amounts, 0.5, 3)).toBe(3 + low.length);

      const figures = Float64Array.of(Infinity, -Infinity, 0, 0, 0);
      core.kernel("summarize", units, weights, amounts, 2, figures);
      const moment = (power: number) => weights.reduce((sum, w, i) => sum + each[i] * (2 * w) ** power, 0);
      expectSame(figures, [
        counted.reduce((least, weight) => Math.min(least, weight), Infinity),
        counted.reduce((most, weight) => Math.max(most, weight), -Infinity),
        ...[0, 1, 2].map(moment),
      ]);
    });
  });
});
