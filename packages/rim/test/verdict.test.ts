import type { RakeOptions, Scheme } from "@w/schemes";
import { WeightingError } from "@w/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rake } from "../src/index.js";
import { judge } from "../src/verdict/judge.js";

const table = {
  sex: ["M", "M", "M", "F", "F", "F", "M", "F"],
  age: ["Y", "Y", "O", "Y", "O", "O", "O", "Y"],
  edu: ["a", "b", "c", "a", "b", "c", "a", null],
  area: ["N", "N", "S", "N", "S", "S", "S", "N"],
  hours: [null, null, null, null, null, null, null, null],
  d: [1, 2, 0, 1, 2, 1, 0, 1],
};
const sex = { M: 48, F: 52 };
const edu = { a: 30, b: 30, c: 40 };
const lenient = { missing: "keep", emptyLevels: "drop" } as const;
const segments = { N: { sex }, S: { sex }, W: { sex } };

describe("the verdict", () => {
  test.each<[string, Scheme, RakeOptions, string, string, string]>([
    [
      "no level matches",
      { sex, age: { Junior: 30, Senior: 70 } },
      lenient,
      "missed",
      "not-weighted",
      "not weighted on age",
    ],
    [
      "one level matches",
      { sex, age: { Y: 30, Senior: 70 } },
      lenient,
      "missed",
      "not-weighted",
      '"Senior" (70%)',
    ],
    [
      "nobody has a value",
      { version: 1, targets: { sex }, means: { hours: 3 } },
      lenient,
      "missed",
      "not-weighted",
      "hours",
    ],
    ["a level is empty", { age: { Y: 40, O: 50, X: 10 } }, lenient, "qualified", "dropped", '"X" (10%)'],
    [
      "a tiny level is empty",
      { age: { Y: 49.95, O: 50, X: 0.05 } },
      lenient,
      "nearly-met",
      "dropped",
      "0.05%",
    ],
    ["targets make 90", { sex: { M: 40, F: 50 } }, {}, "qualified", "rescaled", "added up to 90"],
    ["targets make 99.9", { sex: { M: 48, F: 51.9 } }, {}, "nearly-met", "rescaled", "99.9"],
    [
      "counts disagree",
      { sex: { M: 480, F: 520 }, age: { Y: 900, O: 900 } },
      {},
      "qualified",
      "rescaled",
      "1800 for age",
    ],
    ["missing answers are kept", { edu }, lenient, "qualified", "kept", "12.5%"],
    ["they are unweighted", { edu }, { missing: "unweighted" }, "qualified", "unweighted", "1 row"],
    ["many are excluded", { edu }, { missing: "exclude" }, "qualified", "excluded", "1 row (12.5%)"],
    [
      "levels are merged",
      { version: 1, merge: { age: { all: ["Y", "O"] } }, targets: { sex, age: { Y: 1, O: 99 } } },
      {},
      "qualified",
      "merged",
      '"Y" and "O"',
    ],
    ["a segment is empty", { segment_by: "area", segments }, lenient, "qualified", "dropped", '"W"'],
    [
      "the cap is too low",
      { sex: { M: 10, F: 90 } },
      { bounds: [0, 1.2], closest: true },
      "missed",
      "missed",
      "in sex",
    ],
    [
      "the tolerance is loose",
      { sex, age: { Y: 45, O: 55 } },
      { tolerance: 0.2, baseWeight: "d" },
      "qualified",
      "tolerance",
      "largest miss",
    ],
    ["rows are selected", { sex }, { where: { area: "N" } }, "met", "selected", "4 rows"],
    ["a target is 0", { sex: { M: 0, F: 100 } }, {}, "met", "zero-weights", "count for nothing"],
  ])("says so where %s", (_, scheme, options, status, kind, phrase) => {
    const { verdict } = rake(table, scheme, options);
    expect(verdict.status).toBe(status);
    expect(verdict.caveats[0].kind).toBe(kind);
    expect(verdict.caveats[0].details).toContain(phrase);
  });

  test("is plain where a lenient option has nothing to do", () => {
    expect(rake(table, { sex }, lenient).verdict).toEqual({
      status: "met",
      headline: "Every target is met",
      caveats: [],
    });
  });
});

describe("rows with a base weight of 0", () => {
  const result = rake(table, { sex }, { baseWeight: "d", bounds: [0, 4] });

  test("count in the summary, but not among its respondents", () => {
    const weights = [...result.weights].filter((weight) => weight > 0);
    const effective = 8 ** 2 / weights.reduce((sum, weight) => sum + weight ** 2, 0);
    expect(result.summary).toMatchObject({
      rows: 8,
      min: 0,
      respondents: { rows: 6, min: Math.min(...weights) },
    });
    expect(result.summary.efficiency).toBeCloseTo((100 * effective) / 8);
    expect(result.summary.respondents?.efficiency).toBeCloseTo((100 * effective) / 6);
    expect(result.margins[0]).toMatchObject({
      count: 4,
      unweighted: 0.5,
      respondents: { count: 2, unweighted: 2 / 6 },
    });
  });

  test("change what the cap means", () => {
    expect(result.verdict.caveats[0].details).toContain("The cap of 4 is 3 times their own mean.");
  });
});

type Row = Record<"sex" | "age" | "area" | "wave", string | null> & {
  y: number | null;
  d: number;
  home: number;
};
type Shares = Record<string, number>;
type Targets = Partial<Record<"sex" | "age", Shares>>;

/** Mostly the first choice, so that plain cases are as common as those with several things amiss. */
const mostly = <T>(usual: T, ...others: T[]) =>
  fc.oneof({ weight: 7, arbitrary: fc.constant(usual) }, fc.constantFrom(...others));

const samples = fc.tuple(mostly(false, true), mostly(false, true)).chain(([hasBlanks, hasZeros]) => {
  const answer = (...levels: string[]) =>
    hasBlanks ? fc.constantFrom(...levels, ...levels, ...levels, null, "?") : fc.constantFrom(...levels);
  const row = fc.record({
    sex: answer("M", "F"),
    age: answer("Y", "A", "O"),
    area: answer("N", "S"),
    wave: answer("1", "2"),
    y: fc.constantFrom(0, 1, 2, 3, 4, hasBlanks ? null : 2),
    d: fc.constantFrom(1, 2, hasZeros ? 0 : 3),
    home: fc.noBias(fc.nat(200)),
  });
  return fc.array(fc.noBias(row), { minLength: 80, maxLength: 100 });
});
const targetSets = fc.record<Targets>({
  sex: mostly<Shares>(sex, { M: 48, F: 51.9 }, { M: 40, F: 45 }, { M: 0, F: 100 }, { Male: 48, Female: 52 }),
  age: mostly<Shares>(
    { Y: 30, A: 30, O: 40 },
    { Y: 30, A: 30, O: 39.99, X: 0.01 },
    { Y: 30, A: 30, O: 20, X: 20 },
    { Y: 50, A: 50 },
  ),
});
const requests = fc.record({
  rows: samples,
  targets: targetSets,
  sizes: fc.oneof(
    fc.constant(undefined),
    mostly<Shares>({ N: 40, S: 60 }, { N: 40, S: 50, W: 10 }, { N: 40, S: 55 }, { N: 100 }),
  ),
  merge: mostly<object>({}, { age: { old: ["A", "O"] } }),
  means: mostly<Shares>({}, { y: 2.1 }),
  options: fc.record({
    missing: fc.constantFrom("keep", "exclude", "unweighted"),
    emptyLevels: fc.constant("drop"),
    closest: fc.boolean(),
    method: mostly("raking", "linear"),
    bounds: mostly<unknown>(undefined, [0.9, 1.1], [0.2, 5]),
    tolerance: mostly<unknown>(undefined, 0.05, 5e-4),
    total: mostly<unknown>(undefined, 1e6),
    baseWeight: fc.constantFrom(undefined, "d"),
    household: mostly<unknown>(undefined, "home"),
    by: mostly<unknown>(undefined, "wave"),
    where: mostly<unknown>(undefined, { wave: "1" }, { sex: "F" }),
  }),
});
type Request = typeof requests extends fc.Arbitrary<infer T> ? T : never;

/** The widest gap between the weights and the percentages as they were typed, tallied row by row. */
function tallyGap({ rows, targets, sizes, means, options }: Request, weights: Float64Array): number {
  const weighted = rows.map((row: Row, i) => ({ ...row, weight: weights[i] }));
  type Rows = typeof weighted;
  const total = (some: Rows) => some.reduce((sum, { weight }) => sum + weight, 0);
  const gaps = (some: Rows, column: "sex" | "age" | "area", shares: Shares) =>
    Object.entries(shares).map(
      ([level, share]) => total(some.filter((row) => row[column] === level)) / total(some) - share / 100,
    );
  const within = (some: Rows) =>
    (["sex", "age"] as const).flatMap((column) => gaps(some, column, targets[column] ?? {}));
  const selected = weighted.filter((row) =>
    Object.entries(options.where ?? {}).every(([column, level]) => row[column as keyof Row] === level),
  );
  const names = [...new Set(selected.map(({ wave }) => wave))].filter((wave) => wave !== null);
  const waves = options.by ? names.map((name) => selected.filter(({ wave }) => wave === name)) : [weighted];
  const all = waves.flatMap((wave) => {
    const answered = wave.filter(({ y }) => y !== null);
    const mean = answered.reduce((sum, { y, weight }) => sum + Number(y) * weight, 0) / total(answered);
    const ofSegments = (shares: Shares) => [
      ...gaps(wave, "area", shares),
      ...Object.keys(shares).flatMap((name) => within(wave.filter(({ area }) => area === name))),
    ];
    // No standard deviation of values from 0 to 4 is above 2.
    return [
      ...(sizes ? ofSegments(sizes) : within(wave)),
      ...Object.values(means).map((target) => (mean - target) / 2),
    ];
  });
  return Math.max(...all.map(Math.abs));
}

function schemeOf({ targets, sizes, merge, means }: Request): Scheme {
  const layout = sizes
    ? {
        segment_by: "area",
        segment_targets: sizes,
        segments: Object.fromEntries(Object.keys(sizes).map((name) => [name, targets])),
      }
    : targets;
  return { version: 1, merge, means, targets: layout } as Scheme;
}

test("success is claimed only where a tally of the weights meets the targets as given", () => {
  const seen = { met: 0, "nearly-met": 0, qualified: 0, missed: 0 };
  const property = fc.property(requests, (request) => {
    let result;
    try {
      result = rake(request.rows, schemeOf(request), request.options as RakeOptions);
    } catch (error) {
      if (error instanceof WeightingError) return;
      throw error;
    }
    const { status, headline, caveats } = result.verdict;
    const gap = tallyGap(request, result.weights);
    seen[status]++;
    expect(/every target is met/i.test(headline)).toBe(status === "met");
    if (status === "met") expect(gap).toBeLessThan(1e-6);
    else expect(caveats).not.toEqual([]);
    if (status === "nearly-met") expect(gap).toBeLessThan(0.001);
  });
  fc.assert(property, { seed: 12, numRuns: 600 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(10);
});

test("gaps add up where they bear on one target, and not where they bear on different ones", () => {
  const gap = 0.0006;
  const statusWith = (variable) =>
    judge([
      { kind: "rescaled", variable: "sex", gap, describe: String },
      { kind: "dropped", variable, gap, describe: String },
    ]).status;
  // Either gap is within 0.1 percentage points, and their sum is not. A gap of no variable bears on them all.
  expect(["age", "sex", null].map(statusWith)).toEqual(["nearly-met", "qualified", "qualified"]);
});
