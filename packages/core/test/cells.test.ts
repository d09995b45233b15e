import fc from "fast-check";
import { expect, test } from "vitest";
import {
  type Cells,
  type Factor,
  Ones,
  allBelow,
  allocateCodes,
  arrayOf,
  combineCodes,
  findCells,
  poolRows,
  recode,
  tabulate,
} from "../src/internal.js";

/** Pseudo-random codes. `offset` moves bytes off a word's boundary. */
function factor(rows: number, size: number, seed: number, offset = 0): Factor {
  const codes = allocateCodes(rows + offset, size).subarray(offset);
  for (let i = 0, state = seed; i < rows; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    codes[i] = Math.floor((state / 2 ** 32) * size);
  }
  return { codes, size };
}

const tables = (sizes: number[], maxLength: number) =>
  fc
    .tuple(fc.nat(150), fc.array(fc.tuple(fc.constantFrom(...sizes), fc.nat(), fc.nat(4)), { maxLength }))
    .map(([rows, specs]) => ({ rows, factors: specs.map((spec) => factor(rows, ...spec)) }));

function expectCellsOf(factors: Factor[], rows: number, cells: Cells) {
  const keys = Array.from({ length: rows }, (_, i) => factors.map(({ codes }) => codes[i]).join());
  const numberOf = new Map([...new Set(keys)].map((key, cell) => [key, cell]));
  const counts = new Float64Array(numberOf.size);
  for (const key of keys) counts[numberOf.get(key) ?? -1]++;
  expect(cells.ofRow?.join()).toBe(keys.map((key) => numberOf.get(key)).join());
  expect(arrayOf(cells.counts)).toEqual(counts);
  expect(cells.spread(counts.map((_, cell) => cell / 2)).join()).toBe(
    keys.map((key) => numberOf.get(key) / 2).join(),
  );
  expect(Array.from({ length: cells.size }, (_, c) => cells.codes.map((codes) => codes[c]).join())).toEqual([
    ...numberOf.keys(),
  ]);
}

test("cells are the distinct combinations, in order of appearance, whatever the sizes", () => {
  fc.assert(
    fc.property(tables([1, 2, 3, 16, 256, 257, 100_000], 9), ({ rows, factors }) => {
      const before = structuredClone(factors);
      expectCellsOf(factors, rows, findCells(factors, rows));
      expect(factors).toEqual(before);
    }),
    { numRuns: 400 },
  );
});

test.each([[[2, 6, 4, 9]], [[7, 40, 7, 40]], [[2, 300, 2, 70_000, 70_000]]])(
  "a long table of sizes %j is pooled across its runs",
  (sizes) => {
    const factors = sizes.map((size, v) => factor(70_003, size, v + 1));
    expectCellsOf(factors, 70_003, findCells(factors, 70_003));
  },
);

test("few levels in 32-bit codes give the same cells, with codes of one byte", () => {
  const factors = [2, 6, 200, 9, 5].map((size, v) => ({
    codes: new Int32Array(factor(70_003, size, v + 1).codes),
    size,
  }));
  const cells = findCells(factors, 70_003);
  expectCellsOf(factors, 70_003, cells);
  expect(cells.codes.every((codes) => codes instanceof Uint8Array)).toBe(true);
});

test("combined codes are mixed-radix numbers, the first factor the most significant", () => {
  fc.assert(
    fc.property(tables([1, 2, 5, 16], 7), ({ rows, factors }) => {
      const keys = combineCodes(factors, new Int32Array(rows).fill(1));
      expect(keys).toEqual(
        keys.map((_, i) => factors.reduce((key, { codes, size }) => key * size + codes[i], 0)),
      );
    }),
  );
});

test("rows that are nearly all different are left as they are, with no copy", () => {
  const factors = Array.from({ length: 20 }, (_, v) => factor(20_000, 5, 7919 * v * v + 1));
  const cells = poolRows(factors, 20_000);
  expect([cells.size, cells.ofRow]).toEqual([20_000, undefined]);
  expect(cells.codes[3]).toBe(factors[3].codes);
});

test("rows are pooled where many combinations are possible but few occur", () => {
  const factors = Array.from({ length: 20 }, () => factor(20_000, 5, 1));
  expect(poolRows(factors, 20_000).size).toBe(5);
});

test("tabulating sums the weights at each code", () => {
  fc.assert(
    fc.property(tables([1, 3, 300], 9), ({ rows, factors }) => {
      const weights = Float64Array.from({ length: rows }, (_, i) => i / 4);
      const expected = factors.map(({ codes, size }) =>
        new Float64Array(size).map((_, code) =>
          weights.reduce((sum, w, i) => sum + (codes[i] === code ? w : 0), 0),
        ),
      );
      expect(tabulate(factors, weights)).toEqual(expected);
    }),
  );
});

test("tabulating many rows, for which factors are joined, gives the same sums", () => {
  const weights = Float64Array.from({ length: 20_003 }, (_, i) => i / 4);
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(1, 2, 5, 100, 256, 300), { minLength: 5, maxLength: 14 }),
      (sizes) => {
        const factors = sizes.map((size, v) => factor(weights.length, size, v, v % 3));
        const expected = sizes.map((size) => new Float64Array(size));
        for (const [v, { codes }] of factors.entries())
          weights.forEach((w, i) => (expected[v][codes[i]] += w));
        expect(tabulate(factors, weights)).toEqual(expected);
      },
    ),
    { numRuns: 25 },
  );
});

test("tabulating ones counts the rows at each code", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(0, 3, 257, 16_386, 70_001),
      fc.array(fc.tuple(fc.constantFrom(1, 2, 5, 100, 300), fc.nat(4), fc.boolean()), { maxLength: 8 }),
      (rows, specs) => {
        const factors = specs.map(([size, offset, isWide], v) => {
          const { codes } = factor(rows, size, v, offset);
          return { codes: isWide ? new Int32Array(codes) : codes, size };
        });
        const expected = factors.map(({ codes, size }) => {
          const counts = new Float64Array(size);
          for (const code of codes) counts[code]++;
          return counts;
        });
        expect(tabulate(factors, new Ones(rows))).toEqual(expected);
      },
    ),
    { numRuns: 40 },
  );
});

test("testing many bytes at a time agrees with testing them one by one", () => {
  fc.assert(
    fc.property(
      fc.nat(300),
      fc.nat(40),
      fc.nat(4),
      fc.nat(40),
      fc.nat(255),
      (limit, rows, offset, at, byte) => {
        const bytes = factor(rows, Math.min(limit, 256), 1, offset).codes as Uint8Array;
        bytes[at] = byte;
        expect(allBelow(bytes, limit)).toBe(bytes.every((each) => each < limit));
      },
    ),
    { numRuns: 1000 },
  );
});

test("recoding widens to 32 bits only when it must", () => {
  expect(recode(Int32Array.of(1, 0), [7, 255], 256)).toEqual(Uint8Array.of(255, 7));
  expect(recode(Uint8Array.of(1, 0), [7, 256], 257)).toEqual(Int32Array.of(256, 7));
});
