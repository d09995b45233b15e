import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS, TARGETS, expectClose, sampleRows } from "./samples.js";

const rows = sampleRows(120);
const [good] = rows;
const fixture = (name) => JSON.parse(fs.readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8"));
const stored = { ...fixture("saved-1.json"), ...fixture("saved-2.json") };
const PROPERTIES = [
  "n",
  "margins",
  "rawMargins",
  "loss",
  "effectiveSampleSize",
  "feasible",
  "weights",
  "history",
  "gradientNormHistory",
  "lossMovingAverage",
  "weightDistributionStats",
  "convergenceStep",
  "klDivergenceHistory",
];
const readAll = (raker) => [
  ...PROPERTIES.map((key) => raker[key]),
  raker.weightOf?.(good),
  raker.shortfall?.(),
];
const invalid = (message) =>
  expect.objectContaining({
    name: "WeightingError",
    code: "invalid-input",
    message: expect.stringMatching(message),
  });

describe.each(Object.entries(KINDS))("%s", (name, make) => {
  const Kind = make().constructor;
  const fitted = (some = rows.slice(0, 40)) => make().partialFitBatch(some);

  test("has no margins before its first row", () => {
    const margins = { female: NaN, region: { North: NaN, South: NaN, West: NaN }, score: NaN };
    expect(readAll(make()).slice(0, 5)).toEqual([0, margins, margins, NaN, 0]);
  });

  test("gives raw margins in the shape of the targets, and a loss that sums the squared gaps", () => {
    const raker = fitted([
      { female: 1, region: "North", score: 2 },
      { female: 0, region: "North", score: 5 },
      { female: 0, region: "West", score: "0.5" },
      { female: 0, region: "West", score: 0.5 },
    ]);
    expect(raker.rawMargins).toEqual({ female: 0.25, region: { North: 0.5, South: 0, West: 0.5 }, score: 2 });
    const { female, region, score } = raker.margins;
    const gaps = [female - 0.51, region.North - 0.3, region.South - 0.5, region.West - 0.2, score - 0.45];
    expect(raker.loss).toBeCloseTo(Math.hypot(...gaps) ** 2, 12);
  });

  test("gives the same bits whether fed singly or in a batch, and whether or not it was read", () => {
    const expected = readAll(fitted(rows));
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(rows.length - 1), { maxLength: 10 }), (reads) => {
        const raker = make();
        rows.forEach((row, i) => {
          raker.partialFit(Object.freeze(row));
          if (!reads.includes(i)) return;
          readAll(raker);
          raker.weights?.fill(0);
          raker.gradientNormHistory?.fill(0);
          raker.margins.region.North = 7;
          raker.toDict().state.cells[0].answers.fill(0);
        });
        expect(readAll(raker)).toEqual(expected);
      }),
      { numRuns: 15 },
    );
  });

  test("gives the same bits after being saved and resumed at any row", () => {
    const unbroken = fitted(rows);
    fc.assert(
      fc.property(fc.nat(rows.length), (split) => {
        const resumed = Kind.fromJSON(JSON.stringify(fitted(rows.slice(0, split)))).partialFitBatch(
          rows.slice(split),
        );
        expect(readAll(resumed)).toEqual(readAll(unbroken));
        expect(resumed.toDict()).toEqual(unbroken.toDict());
      }),
      { numRuns: 30 },
    );
  });

  test("opens the state that its version stored, even with its keys reordered", () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const opened = Kind.fromJSON(JSON.stringify(stored[name], reversed));
    expect(opened.targets).toEqual(TARGETS);
    expectClose(opened.partialFitBatch(rows.slice(40, 60)).margins, fitted(rows.slice(0, 60)).margins);
  });

  test("does not follow later changes to the targets it was given", () => {
    const targets = structuredClone(TARGETS);
    const raker = make(targets);
    targets.region.North = 99;
    expect(raker.toDict()).toEqual(make().toDict());
  });

  test("reads yes and no in every spelling", () => {
    const share = (answers) => make({ q: 0.5 }).partialFitBatch(answers.map((q) => ({ q }))).rawMargins.q;
    expect(share([true, 1, 2, -0.5, 1n, "1", "1.0", "true", "TRUE", " Yes "])).toBe(1);
    expect(share([false, 0, 0n, "0", "False", "no", "NO"])).toBe(0);
  });

  test("matches fields and levels exactly, then loosely with one notice each", () => {
    const notices = [];
    const raker = make(
      { "Age band": { "18-34": 1, 1: 1, a: 1, A: 1 } },
      { onNotice: (notice) => notices.push(notice.details) },
    );
    raker.partialFitBatch(["18 – 34", "18 – 34", 1, "01", "A"].map((level) => ({ "age  BAND": level })));
    expect(raker.rawMargins).toEqual({ "Age band": { "18-34": 0.4, 1: 0.4, a: 0, A: 0.2 } });
    expect(notices).toEqual([
      'Using the column "age  BAND".',
      'Reading "18 – 34" as "18-34".',
      'Reading "01" as "1".',
    ]);
    expect(() => raker.partialFit({ "Age band": " a" })).toThrow(invalid(/fits the levels "a" and "A"/));
    expect(() => raker.partialFit({ "age band": "a", "AGE BAND": "a" })).toThrow(
      invalid(/all fit this name/),
    );
  });

  test("takes names that objects inherit", () => {
    const raker = make(JSON.parse('{"constructor": 0.5, "__proto__": {"__proto__": 1, "toString": 1}}'));
    expect(() => raker.partialFit(JSON.parse('{"__proto__": "toString"}'))).toThrow(
      invalid(/no column "constructor"/),
    );
    raker.partialFit(JSON.parse('{"constructor": 1, "__proto__": "__proto__"}'));
    expect(JSON.stringify(Kind.fromJSON(JSON.stringify(raker)).rawMargins)).toBe(
      '{"constructor":1,"__proto__":{"__proto__":1,"toString":0}}',
    );
  });

  test.each([
    [{ ...good, region: "Nrth" }, /region: "Nrth" has no target. Did you mean "North"/],
    [{ ...good, region: " " }, /region: The answer is missing/],
    [{ ...good, female: "maybe" }, /female: .*"maybe"/],
    [{ ...good, female: NaN }, /female: The answer is missing/],
    [{ ...good, female: Infinity }, /female: .*Infinity/],
    [{ ...good, female: undefined }, /female: The answer is missing/],
    [{ ...good, score: null }, /score: The answer is missing/],
    [{ ...good, score: -Infinity }, /score: .*-Infinity/],
    [{ ...good, score: 1e200 }, /score: .*within/],
    [{ ...good, score: "12 kg" }, /score: .*"12 kg"/],
    [{ score: 1 }, /no column "female"[^]*no column "region"/],
    [[1, "North", 2], /must be an object/],
    [null, /must be an object/],
  ])("refuses the row %o, or a batch with it, and stays as it was", (row, message) => {
    const raker = fitted();
    expect(() => raker.partialFit(row)).toThrow(invalid(message));
    expect(() => raker.partialFitBatch([good, row, good])).toThrow(invalid(/See row 2\./));
    expect(raker.toDict()).toEqual(fitted().toDict());
  });

  test.each([
    {},
    null,
    { a: 51 },
    { a: "0.5" },
    { a: [NaN, "mean"] },
    { a: [1, "sum"] },
    { a: {} },
    { a: { x: -1, y: 2 } },
    { a: { x: 0 } },
    { a: { "": 1 } },
  ])("refuses the targets %j", (targets) => expect(() => make(targets)).toThrow(invalid(/^a: |^Targets/)));

  test("lists a bad target and an unknown option together", () => {
    expect(() => make({ a: 2 }, { windw: 3 })).toThrow(invalid(/2 problems[^]*no option "windw"/));
  });

  test("refuses saved state that is truncated, of another class, of the wrong size or from a later version", () => {
    const text = JSON.stringify(fitted());
    const open = (change) => () => {
      const saved = JSON.parse(text);
      change(saved);
      Kind.fromDict(saved);
    };
    expect(() => Kind.fromJSON(text.slice(0, -20))).toThrow(invalid(/truncated/));
    expect(open((saved) => (saved.class = "Other"))).toThrow(invalid(/class "Other"/));
    expect(open((saved) => saved.version++)).toThrow(invalid(`version ${stored[name].version + 1}`));
    expect(open(({ state }) => state.n--)).toThrow(invalid(/damaged/));
    expect(open(({ state }) => state.cells.pop())).toThrow(invalid(/damaged/));
    expect(open(({ state }) => (state.cells[1] = state.cells[0]))).toThrow(invalid(/damaged/));
    expect(open(({ state }) => (state.cells[0].answers[1] = 3))).toThrow(invalid(/damaged/));
    expect(open(({ config }) => config.targets.pop())).toThrow(invalid(/damaged/));
    for (const field of Object.keys(JSON.parse(text).state)) {
      expect(open(({ state }) => (state[field] = undefined))).toThrow(invalid(field));
    }
  });
});
