import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  MinMaxScaler,
  MultivariateNormalizer,
  Normalizer,
  StandardScaler,
  ZcaNormalizer,
} from "../src/index.js";
import { KINDS, expectClose, sampleRows } from "./samples.js";

const rows = sampleRows(600);
const probe = [0.3, 5, -4];
const fixture = (name) => JSON.parse(fs.readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8"));
const stored = { ...fixture("saved-1.0.json"), ...fixture("saved-1.1.json") };
const BAD_ROWS = [
  [[1, 2], RangeError, /length 3, not 2/],
  [[1, 2, 3, 4], RangeError, /length 3, not 4/],
  [[1, 2, NaN], RangeError, /NaN at index 2/],
  [[1, -Infinity, 2], RangeError, /-Infinity at index 1/],
  [[1, "2", 3], TypeError, /"2" at index 1/],
  [[1, 2, null], TypeError, /null at index 2/],
  ["123", TypeError, /array of 3 numbers/],
  [undefined, TypeError, /array of 3 numbers/],
];

describe.each(Object.entries(KINDS))("%s", (name, make) => {
  const Kind = make().constructor;
  const fitted = (some = rows.slice(0, 100)) => make().partialFitBatch(some);

  test("is a Normalizer, and gives finite results from before its first row", () => {
    const normalizer = make();
    expect(normalizer).toBeInstanceOf(Normalizer);
    for (const row of rows.slice(0, 8)) {
      expect(normalizer.transformPartialFit(row).every(Number.isFinite)).toBe(true);
    }
  });

  test("fits a batch, typed rows and a generator that reuses its array as it fits single rows", () => {
    const single = make();
    for (const row of rows) single.partialFit(Float64Array.from(row));
    function* refilled() {
      const buffer = [0, 0, 0];
      for (const row of rows) yield Object.assign(buffer, row);
    }
    expect(fitted(rows).toDict()).toEqual(single.toDict());
    expect(fitted(refilled()).toDict()).toEqual(single.toDict());
  });

  test("combines fitting and transforming in the order of the method's name, in place if asked", () => {
    const [after, before] = [fitted(), fitted()];
    const [first, second] = [[...probe], [...probe]];
    expect(after.partialFitTransform(first, first)).toBe(first);
    expect(before.transformPartialFit(second, second)).toBe(second);
    expect(first).toEqual([...fitted().partialFit(probe).transform(probe)]);
    expect(second).toEqual([...fitted().transform(probe)]);
    for (const each of [after, before]) expect(each.toDict()).toEqual(fitted().partialFit(probe).toDict());
  });

  test("leaves its inputs and its earlier results alone", () => {
    const normalizer = fitted();
    const result = normalizer.partialFitTransform(Object.freeze([...probe]));
    const copy = result.slice();
    normalizer.transformPartialFit(Object.freeze([...rows[0]]));
    expect(result).toEqual(copy);
  });

  test("gives the same bits whether or not it was read along the way", () => {
    const expected = fitted(rows).transform(probe);
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(rows.length - 1), { maxLength: 12 }), (reads) => {
        const normalizer = make();
        rows.forEach((row, i) => {
          normalizer.partialFit(row);
          if (!reads.includes(i)) return;
          for (const key of ["invSqrtSigmaHat", "sigmaHat", "muHat", "mean", "min", "bounds"]) {
            normalizer[key]?.fill(NaN);
          }
          normalizer.transform(probe);
          normalizer.toDict();
        });
        expect(normalizer.transform(probe)).toEqual(expected);
      }),
      { numRuns: 10 },
    );
  });

  test.each([0, 1, 2, 77, 300])("carries on as if unbroken when saved after %i rows", (split) => {
    const unbroken = fitted(rows.slice(0, split));
    const resumed = Kind.fromJSON(JSON.stringify(unbroken));
    expect(resumed.toDict()).toEqual(unbroken.toDict());
    const [got, wanted] = [resumed, unbroken].map((each) =>
      rows.slice(split).map((row) => each.partialFitTransform(row)),
    );
    expectClose(got, wanted);
  });

  test("opens the state that its version stored", () => {
    const opened = Kind.fromJSON(stored[name]);
    expect(opened.toDict()).toEqual(stored[name]);
    expectClose(opened.transform(probe), fitted(rows.slice(0, 12)).transform(probe));
  });

  test("starts afresh after a reset", () => {
    const normalizer = fitted(rows.slice(300));
    normalizer.transform(probe);
    normalizer.reset();
    expect(normalizer.toDict()).toEqual(make().toDict());
    expect(normalizer.transform(probe)).toEqual(make().transform(probe));
  });

  const badRows = BAD_ROWS.filter(([row]) => !(make().skipNaN && row?.includes(NaN)));
  test.each(badRows)("refuses the row %j and stays as it was", (row, kind, message) => {
    const normalizer = fitted();
    for (const method of ["partialFit", "transform", "partialFitTransform", "transformPartialFit"]) {
      expect(() => normalizer[method](row)).toThrow(kind);
      expect(() => normalizer[method](row)).toThrow(message);
    }
    expect(() => normalizer.partialFitBatch([probe, row])).toThrow(/row at index 1/);
    expect(normalizer.toDict()).toEqual(fitted().toDict());
  });

  test("stays as it was after a bad output array, a bad weight, a value that would overflow, or no weight", () => {
    const normalizer = fitted();
    expect(() => normalizer.partialFitTransform(probe, [0])).toThrow(/out must have length 3/);
    expect(() => normalizer.transformPartialFit(probe, new Int32Array(3))).toThrow(/Int32Array/);
    for (const weight of [-1, NaN, Infinity, "2"])
      expect(() => normalizer.partialFit(probe, weight)).toThrow(/weight/);
    expect(() => normalizer.partialFit([1, 1e200, 1])).toThrow(/within/);
    expect(() => normalizer.partialFitBatch(7)).toThrow(/list of rows/);
    expect(normalizer.partialFit(probe, 0).toDict()).toEqual(fitted().toDict());
  });

  test("refuses saved state that is truncated, incomplete, of another class or size, or from a later version", () => {
    const saved = fitted().toDict();
    const text = JSON.stringify(saved);
    expect(() => Kind.fromJSON(text.slice(0, -9))).toThrow(/truncated/);
    expect(() => Kind.fromDict(null)).toThrow(/must be an object/);
    expect(() => Kind.fromDict({ ...saved, state: undefined })).toThrow(/incomplete/);
    expect(() => Kind.fromDict({ ...saved, state: {} })).toThrow(/saved/i);
    expect(() => Kind.fromDict({ ...saved, class: "Other" })).toThrow(/class "Other"/);
    for (const version of ["1.0", "1.1", "1.2"].filter((other) => other !== saved.version))
      expect(() => Kind.fromDict({ ...saved, version })).toThrow(`version "${version}"`);
    expect(() => Kind.fromDict({ ...saved, config: { ...saved.config, extra: 1 } })).toThrow(
      /no option "extra"/,
    );
    expect(() => Kind.fromJSON(text.replaceAll('"n_dim":3', '"n_dim":4'))).toThrow(/length/);
  });

  // A later stage of a pipeline sees the column once it is centred, when its size no longer shows what is rounding.
  if (name !== "pipeline") {
    test("does not magnify a column that is constant but for rounding", () => {
      const normalizer = fitted(rows.map(([a, b], i) => [a, b, i % 3 ? 0.3 : 0.1 + 0.2]));
      const [low, high, off] = [0.3, 0.1 + 0.2, 0.31].map(
        (value) => normalizer.transform([0.3, 5, value])[2],
      );
      expect(Math.abs(high - low)).toBeLessThan(1e-9);
      expect(Math.abs(off)).toBeLessThan(100);
    });
  }

  if ("merge" in make()) {
    test("merges as if the other's rows came next, and leaves the other alone", () => {
      const some = rows.slice(0, 40);
      fc.assert(
        fc.property(fc.nat(some.length), (split) => {
          const [left, right] = [fitted(some.slice(0, split)), fitted(some.slice(split))];
          left.transform(probe);
          expectClose(left.merge(right).transform(probe), fitted(some).transform(probe));
          expect(right.toDict()).toEqual(fitted(some.slice(split)).toDict());
        }),
      );
      const twice = fitted(some.slice(0, 20));
      expectClose(
        twice.merge(twice).transform(probe),
        fitted([...some.slice(0, 20), ...some.slice(0, 20)]).transform(probe),
      );
    });

    test("refuses to merge another class or size", () => {
      expect(() => make().merge(new (Kind === MinMaxScaler ? StandardScaler : MinMaxScaler)(3))).toThrow(
        TypeError,
      );
      expect(() => make().merge(new Kind(4))).toThrow(RangeError);
    });

    test("refuses a bad size, too many dimensions and an unknown option", () => {
      for (const size of [0, 1.5, "3", undefined]) expect(() => new Kind(size)).toThrow(/nDim/);
      expect(() => new Kind(4097)).toThrow(expect.objectContaining({ name: "RangeError", code: "limit" }));
      expect(() => new Kind(3, { halflife: 3 })).toThrow(/no option "halflife"/);
    });
  }

  if (!/winsorizer|pipeline|quantile/.test(name)) {
    test.each([0, 1, 2, 100])("undoes its transform after %i rows", (count) => {
      const normalizer = fitted(rows.slice(0, count));
      expectClose(normalizer.inverseTransform(normalizer.transform(probe)), probe);
    });
  }
});

describe.each([StandardScaler, MultivariateNormalizer, ZcaNormalizer])("%o under a half-life", (Kind) => {
  const long = sampleRows(6000);
  const stuckAt = (valueOf) => long.map(([a, b, c], i) => [100 * a, i < 50 ? b : valueOf(i), 100 * c]);

  test.each([
    ["0.7", () => 0.7],
    ["0", () => 0],
    ["a large value", () => -123456789.123],
    ["0.3 but for rounding", (i) => (i % 3 ? 0.3 : 0.1 + 0.2)],
  ])("takes a column stuck at %s to 0, and treats the others as if it were not there", (_, valueOf) => {
    const [normalizer, healthy] = [3, 2].map((size) => new Kind(size, { halfLife: 5 }));
    let worst = 0;
    stuckAt(valueOf).forEach(([a, b, c], i) => {
      const z = normalizer.partialFitTransform([a, b, c]);
      const [x, y] = healthy.partialFitTransform([a, c]);
      if (i > 200) worst = Math.max(worst, Math.abs(z[1]), Math.abs(z[0] - x), Math.abs(z[2] - y));
      if (i % 1000 === 999) expectClose(z, [x, 0, y], 1e-9);
    });
    expect(worst).toBeLessThan(0.05);
  });

  test("saves a stuck column, undoes its transform, and scales it again once it varies", () => {
    const stuck = new Kind(3, { halfLife: 5 }).partialFitBatch(stuckAt(() => 0.7).slice(0, 900));
    const resumed = Kind.fromJSON(JSON.stringify(stuck));
    expectClose(resumed.transform(probe), stuck.transform(probe));
    expectClose(resumed.inverseTransform(resumed.transform(probe)), probe);
    const fresh = new Kind(3, { halfLife: 5 }).partialFitBatch(rows);
    expectClose(resumed.partialFitBatch(rows).transform(probe), fresh.transform(probe));
  });
});
