import { WeightingError } from "@w/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rake, tightestBounds } from "../src/index.js";

const repeat = (counts) => Object.entries(counts).flatMap(([level, n]) => Array(n).fill(level));
const total = (values) => Array.from(values).reduce((a, b) => a + b, 0);

/** A synthetic survey of households in two waves. */
function survey(seed, n = 240) {
  let state = seed + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (...levels) => levels[Math.floor(next() ** 1.3 * levels.length)];
  for (let k = 0; k < 5; k++) next();
  return Array.from({ length: n }, (_, row) => ({
    sex: pick("F", "M"),
    age: pick("55+", "35-54", "25-34", "18-24"),
    region: pick("N", "S", "E"),
    media: pick("TV", "TV;Web", "Web"),
    income: 20 + Math.floor(40 * next()),
    base: 0.5 + Math.floor(8 * next()) / 4,
    home: row >> 1,
    wave: row < n / 2 ? "May" : "June",
  }));
}

const TARGETS = {
  sex: { F: 50, M: 50 },
  age: { "18-24": 22, "25-34": 22, "35-54": 28, "55+": 28 },
  region: { N: 42, S: 30, E: 28 },
};
const SETTINGS = [
  [TARGETS, {}],
  [TARGETS, { by: "wave", total: 5000 }],
  [TARGETS, { household: "home" }],
  [TARGETS, { method: "linear" }],
  [
    {
      segment_by: "sex",
      segment_targets: TARGETS.sex,
      segments: { F: { age: TARGETS.age }, M: { region: TARGETS.region } },
    },
    {},
  ],
  [
    {
      version: 1,
      derive: { media: { multi: "media", separator: ";" } },
      targets: { ...TARGETS, media: { Web: 65 } },
      means: { income: 40 },
    },
    {},
  ],
  [
    {
      version: 1,
      derive: { both: { cross: ["sex", "wave"] } },
      targets: { age: TARGETS.age, both: { "F|May": 1, "F|June": 1, "M|May": 1, "M|June": 1 } },
    },
    {},
  ],
];
const cases = fc.tuple(fc.nat(1e6), fc.constantFrom(...SETTINGS));

function failure(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof WeightingError) return error;
    throw error;
  }
}

/** The results of raking, or of following each remedy that sets options. */
function rakedOrMended(table, scheme, options) {
  const error = failure(() => rake(table, scheme, options));
  if (!error) return [{ options, result: rake(table, scheme, options) }];
  expect(error.code).toBe("infeasible");
  const remedies = error.issues[0].remedies.filter(
    (each) => !each.options?.closest && !each.merge && !each.drop,
  );
  expect(remedies.length).toBeGreaterThan(0);
  return remedies.map((remedy) => {
    const mended = { ...options, ...remedy.options };
    return { options: mended, result: rake(table, scheme, mended) };
  });
}

describe("ratioBounds", () => {
  test("keep every ratio and any bounds, meet the targets, and have remedies that work", () => {
    const limits = fc.record({
      ratioBounds: fc.constantFrom([0.9, 1.1], [0.6, 1.7], [0, 1.3], [0.7, Infinity]),
      bounds: fc.constantFrom(undefined, [0.4, 2], [0.8, 1.2]),
    });
    fc.assert(
      fc.property(cases, limits, ([seed, [scheme, more]], given) => {
        const table = survey(seed);
        const bases = table.map(({ base }, row) =>
          more.household ? (base + table[row ^ 1].base) / 2 : base,
        );
        for (const { options, result } of rakedOrMended(table, scheme, {
          ...more,
          ...given,
          baseWeight: "base",
        })) {
          const sum = total(result.weights);
          const ratios = result.weights.map((weight, row) => weight / sum / (bases[row] / total(bases)));
          const [floor, cap] = options.bounds ?? [0, Infinity];
          expect(result.maxGap).toBeLessThan(1e-9);
          expect(Math.min(...ratios)).toBeGreaterThan(options.ratioBounds[0] - 1e-8);
          expect(Math.max(...ratios)).toBeLessThan(options.ratioBounds[1] + 1e-8);
          expect(result.summary.min / (sum / table.length)).toBeGreaterThan(floor - 1e-8);
          expect(result.summary.max / (sum / table.length)).toBeLessThan(cap + 1e-8);
        }
      }),
      { seed: 1, numRuns: 25 },
    );
  }, 60_000);

  // The women hold 3 of 10 in base weight and need half, which is a ratio of 5/3.
  const few = { sex: ["F", "F", "M", "M"], base: [1, 2, 3, 4] };

  test("name the level that needs more, and the least cap that would do", () => {
    const [{ details, remedies }] = failure(() =>
      rake(few, { sex: TARGETS.sex }, { baseWeight: "base", ratioBounds: [0.5, 1.5] }),
    ).issues;
    expect(details).toContain('"F" needs weights of at least 1.667');
    expect(remedies[0].options).toEqual({ ratioBounds: [0.5, 1.667] });
  });

  test("limit the tightest bounds", () => {
    // The women share a weight of 2. The first may have 0.4 * 1.8 of it, which leaves 1.28 to the second.
    const { lowestCap } = tightestBounds(
      few,
      { sex: TARGETS.sex },
      { baseWeight: "base", ratioBounds: [0, 1.8] },
    );
    expect(lowestCap).toBeCloseTo(1.28, 5);
  });

  test("hold in the closest weights", () => {
    const options = { baseWeight: "base", ratioBounds: [0.5, 1.5], closest: true };
    const { weights, verdict } = rake(few, { sex: TARGETS.sex }, options);
    expect(weights[0] + weights[1]).toBeCloseTo(1.5 * 1.2, 7);
    expect(verdict.status).toBe("missed");
  });
});

describe("trim", () => {
  test("takes its bounds from the untrimmed weights", () => {
    const table = survey(3, 201);
    const sorted = rake(table, TARGETS, { baseWeight: "base" }).weights.sort();
    const { choices, summary, verdict } = rake(table, TARGETS, { baseWeight: "base", trim: [0.05, 0.9525] });
    expect(choices.bounds[0]).toBeCloseTo(sorted[10], 12);
    expect(choices.bounds[1]).toBeCloseTo((sorted[190] + sorted[191]) / 2, 12);
    expect([summary.min, summary.max]).toEqual(choices.bounds);
    expect(verdict.status).toBe("met");
  });

  test("is eased by its remedy until a small level can meet its target", () => {
    const table = { sex: repeat({ F: 3, M: 98 }) };
    const [{ options, result }] = rakedOrMended(table, { sex: TARGETS.sex }, { trim: [0.05, 0.95] });
    expect(options.trim).toEqual([0.05, 0.98]);
    expect(result.converged).toBe(true);
  });
});

describe("select", () => {
  // Sex is off by 20 points. Region starts on target, but is tied to sex.
  const table = {
    sex: repeat({ F: 60, M: 40 }),
    region: [...repeat({ N: 40, S: 20 }), ...repeat({ N: 10, S: 30 })],
  };
  const scheme = { sex: TARGETS.sex, region: { N: 50, S: 50 } };

  test("reports what it leaves out, and does not call every target met", () => {
    const { choices, verdict } = rake(table, scheme, { select: 0.1 });
    expect(choices.selected).toEqual(["sex"]);
    expect(choices.leftOut[0].gap).toBeCloseTo(1 / 12, 9);
    expect(verdict).toMatchObject({
      status: "qualified",
      caveats: [{ kind: "left-out", variable: "region" }],
    });
  });

  test("adds a variable that raking has pushed past the threshold", () => {
    expect(rake(table, scheme, { select: 0.05 }).choices.selected).toEqual(["sex", "region"]);
  });

  test("may select nothing", () => {
    const { weights, choices, verdict } = rake(table, scheme, { select: 0.5 });
    expect(new Set(weights)).toEqual(new Set([1]));
    expect(verdict.status).toBe("qualified");
    expect(rake(table, choices.scheme).weights).toEqual(weights);
  });
});

describe("mergeBelow", () => {
  const merged = (counts, levels) =>
    rake(
      { x: repeat(counts) },
      { x: Object.fromEntries(levels.map((level) => [level, 1])) },
      { mergeBelow: 30 },
    ).choices.merged.map((pool) => pool.levels);

  test("pools a band with its neighbour, however the targets are ordered", () => {
    expect(merged({ "18-24": 2, "25-34": 90, "35+": 40 }, ["18-24", "35+", "25-34"])).toEqual([
      ["18-24", "25-34"],
    ]);
  });

  test("pools other levels, and empty ones, with the next smallest", () => {
    expect(merged({ a: 90, b: 10, c: 35 }, ["a", "b", "c", "d"])).toEqual([["b", "c", "d"]]);
  });
});

describe('missing: "impute"', () => {
  test("draws from those who are most alike", () => {
    const table = {
      sex: repeat({ F: 12, M: 8 }),
      job: [...repeat({ a: 10, "": 2 }), ...repeat({ b: 7, "": 1 })],
    };
    const { weights, choices, verdict } = rake(
      table,
      { sex: TARGETS.sex, job: { a: 1, b: 1 } },
      { missing: "impute" },
    );
    expect(weights[11]).toBeCloseTo(10 / 12, 9);
    expect(weights[19]).toBeCloseTo(10 / 8, 9);
    expect(choices.imputed).toEqual([{ variable: "job", count: 3 }]);
    expect(verdict.status).toBe("qualified");
  });

  test("draws in proportion to the donors, under the seed", () => {
    const table = { x: repeat({ a: 300, b: 100, "": 4000 }) };
    const [first, second] = [1, 2].map((seed) =>
      rake(table, { x: { a: 1, b: 1 } }, { missing: "impute", seed }),
    );
    expect(first.margins[0].unweighted).toBeCloseTo(0.75, 1);
    expect(first.weights).not.toEqual(second.weights);
  });

  test.each(["error", "keep", "exclude", "unweighted", "impute"])(
    "names a variable that nobody answered, under %s",
    (missing) => {
      const { issues } = failure(() =>
        rake({ sex: ["F", "M"], job: [null, ""] }, { sex: TARGETS.sex, job: { a: 1 } }, { missing }),
      );
      expect(issues.filter(({ variable }) => variable === "job")).toMatchObject([
        { issueType: "unanswered-variable" },
      ]);
    },
  );
});

test("the saved scheme gives the same weights, whatever was chosen", () => {
  const choosing = fc.record({
    trim: fc.constantFrom(undefined, [0.02, 0.97], [0.3, 0.7]),
    select: fc.constantFrom(undefined, 0.1),
    mergeBelow: fc.constantFrom(25, 45),
    missing: fc.constantFrom("impute", "exclude", "keep"),
  });
  fc.assert(
    fc.property(cases, choosing, fc.boolean(), ([seed, [raking, more]], given, hasStep) => {
      const nonresponse = { respondents: { base: [0.5, 0.75, 1, 1.25, 1.5, 2] }, classes: ["age"] };
      const scheme =
        hasStep && !more.household
          ? { version: 1, nonresponse, ...(raking.version ? raking : { targets: raking }) }
          : raking;
      const gaps = ["sex", "age", "region", "media", "income"];
      const table = survey(seed).map((row, k) => (k % 9 ? row : { ...row, [gaps[k % 5]]: null }));
      for (const { result } of rakedOrMended(table, scheme, { ...more, ...given, baseWeight: "base" })) {
        const saved = JSON.parse(JSON.stringify(result.choices.scheme));
        expect(saved.options.trim ?? saved.options.mergeBelow).toBeUndefined();
        expect(rake(table, saved).weights).toEqual(result.weights);
        for (const { gap } of result.choices.leftOut ?? []) expect(gap).toBeLessThan(0.1 + 1e-9);
      }
    }),
    {
      seed: 2,
      numRuns: 25,
      examples: [
        [[5, SETTINGS[5]], { trim: undefined, select: undefined, mergeBelow: 45, missing: "impute" }, true],
        [[787494, SETTINGS[4]], { trim: [0.3, 0.7], select: 0.1, mergeBelow: 25, missing: "impute" }, false],
      ],
    },
  );
}, 60_000);
