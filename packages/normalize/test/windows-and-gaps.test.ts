import fc from "fast-check";
import { expect, test } from "vitest";
import {
  MinMaxScaler,
  MultivariateNormalizer,
  Pipeline,
  QuantileTransformer,
  StandardScaler,
  Winsorizer,
} from "../src/index.js";
import { expectClose, sampleRows } from "./samples.js";

const value = fc.oneof(fc.integer({ min: -50, max: 50 }), fc.constantFrom(NaN, 1e100));
const entries = fc.array(fc.tuple(value, value, fc.constantFrom(1, 1, 0.5, 3)), {
  maxLength: 40,
  size: "max",
});
const fit = (normalizer, some) =>
  some.reduce((each, row) => each.partialFit(row.slice(0, -1), row.at(-1)), normalizer);

test.each([StandardScaler, MinMaxScaler])("%o with a window knows only the last rows", (Kind) => {
  fc.assert(
    fc.property(entries, fc.integer({ min: 1, max: 9 }), (some, window) => {
      const windowed = fit(new Kind(2, { window, skipNaN: true }), some);
      const expected = fit(new Kind(2, { skipNaN: true }), some.slice(-window)).transform([70.1, -70.1]);
      for (const each of [windowed, Kind.fromJSON(JSON.stringify(windowed))])
        expectClose(each.transform([70.1, -70.1]), expected);
    }),
  );
});

test.each([
  [StandardScaler, {}],
  [StandardScaler, { halfLife: 4 }],
  [MinMaxScaler, {}],
  [Winsorizer, {}],
  [QuantileTransformer, { outputDistribution: "normal" }],
])("%o with %j and skipNaN treats each column as the stream of its own values", (Kind, options) => {
  fc.assert(
    fc.property(entries, (some) => {
      const gapped = Kind.fromJSON(JSON.stringify(fit(new Kind(2, { ...options, skipNaN: true }), some)));
      const own = some.filter(([, b]) => !Number.isNaN(b)).map((row) => row.slice(1));
      expect([...gapped.transform([NaN, 7])]).toEqual([
        NaN,
        fit(new Kind(1, options), own).transform([7])[0],
      ]);
    }),
  );
});

test("a pipeline passes over gaps only if every stage does", () => {
  const stages = (skipNaN) => [new Winsorizer(3, { skipNaN: true }), new StandardScaler(3, { skipNaN })];
  const [lenient, strict] = [true, false].map((skipNaN) =>
    new Pipeline(stages(skipNaN)).partialFitBatch(sampleRows(9)),
  );
  expect([...lenient.partialFitTransform([1, NaN, 2])].map(Number.isFinite)).toEqual([true, false, true]);
  const before = strict.toDict();
  expect(() => strict.partialFit([1, NaN, 2])).toThrow(/NaN at index 1/);
  expect(strict.toDict()).toEqual(before);
});

test("refuses a bad window, a window with a half-life, and gaps in a whitener", () => {
  for (const window of [0, 2.5, "9", null])
    expect(() => new MinMaxScaler(1, { window })).toThrow(/window must be/);
  expect(() => new StandardScaler(1, { window: 5, halfLife: 5 })).toThrow(/only one/);
  expect(() => new Winsorizer(1, { skipNaN: 1 })).toThrow(/true or false/);
  expect(() => new MultivariateNormalizer(1, { skipNaN: true })).toThrow(/no option "skipNaN"/);
});
