import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeColumn } from "../src/encode-column.js";

const KINDS = [Int8Array, Int16Array, Int32Array, Uint8Array, Uint16Array, Uint32Array];

test("codes in any kind of integer array are read as the same numbers in a plain list are", () => {
  const code = fc.oneof(
    { arbitrary: fc.nat(2), weight: 20 },
    fc.constantFrom(-1, 3, 255, 256, 257, 65_536, 2 ** 31 - 1, 2 ** 31, -(2 ** 31)),
  );
  const sizes = fc.constantFrom(0, 3, 255, 256, 257, 300);
  fc.assert(
    fc.property(fc.constantFrom(...KINDS), fc.array(code), sizes, (Kind, numbers, size) => {
      const codes = new Kind(numbers);
      const levels = Array.from({ length: size }, (_, k) => `level ${k}`);
      const encode = () => encodeColumn({ codes, levels }, "x");
      if (codes.some((each) => each >= size)) expect(encode).toThrow("is not an index");
      else {
        expect([...encode().codes]).toEqual([...codes].map((each) => (each < 0 ? size : each)));
        expect(encode().complete).toBe(codes.every((each) => each >= 0));
      }
    }),
    { numRuns: 500 },
  );
});

test("identifiers are numbered in order of appearance, however far apart they lie", () => {
  const last = fc.constantFrom(7, -0, 0.5, NaN, null, "7", 2 ** 53);
  fc.assert(
    fc.property(
      fc.integer({ min: -1e12, max: 1e12 }),
      fc.constantFrom(1, 2, 1e6),
      last,
      (first, step, odd) => {
        const start = odd === 7 || odd === 0 ? -200 : first;
        const column = [...Array.from({ length: 900 }, (_, i) => start + step * ((i * 37) % 401)), odd];
        const names = column.map((value) =>
          value === null || Number.isNaN(value) ? undefined : String(value),
        );
        const { codes, levels, size } = encodeColumn(column, "id");
        expect(levels).toEqual([...new Set(names)].filter((name) => name !== undefined));
        expect(size).toBe(levels.length);
        expect(Array.from(codes, (each) => levels[each])).toEqual(names);
      },
    ),
  );
});

test("too many identifiers are refused, even if they lie close together", () => {
  const column = Int32Array.from({ length: 1000 }, (_, i) => i);
  expect(() => encodeColumn(column, "id", 999)).toThrow("more than 999");
});
