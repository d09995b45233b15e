import { describe, expect, test } from "vitest";
import { rake, weightingEfficiency } from "../src/index.js";
import { errorOf, expectClose, fixture, letters } from "./helpers.js";

const references = fixture("rake");
const half = { sex: { M: 50, F: 50 } };

test.each(references)(
  "$name: the weights are those of $source",
  ({ table, scheme, options, weights, efficiency }) => {
    const result = rake(table, scheme, options);
    expectClose(result.weights, weights, 1e-6);
    expect(result.maxGap).toBeLessThan(1e-10);
    if (efficiency) expect(result.summary.efficiency).toBeCloseTo(efficiency, 6);
  },
);

describe("the result", () => {
  test("has each level's count and shares, and Kish's figures", () => {
    const { margins, summary } = rake({ sex: letters("MMMF") }, half, { total: 12 });
    const common = {
      wave: null,
      group: null,
      variable: "sex",
      kind: "share",
      target: 0.5,
      weighted: expect.closeTo(0.5, 12),
    };
    expect(margins).toEqual([
      { ...common, level: "M", count: 3, unweighted: 0.75 },
      { ...common, level: "F", count: 1, unweighted: 0.25 },
    ]);
    // The weights are 2, 2, 2 and 6, so the effective sample size is 144 / 48.
    expectClose(Object.values(summary), [4, 75, 3, 4 / 3, 2, 6]);
    expect(Object.keys(summary)).toEqual([
      "rows",
      "efficiency",
      "effectiveSampleSize",
      "designEffect",
      "min",
      "max",
    ]);
  });

  test("lists waves, then each wave's segments, variables and means", () => {
    const table = {
      wave: letters("11112222"),
      zone: letters("NNSSNNSS"),
      sex: letters("MFMFMFMF"),
      x: [1, 2, 3, 4, 1, 2, 3, 4],
    };
    const targets = { segment_by: "zone", segment_targets: { N: 40, S: 60 }, segments: { N: half, S: half } };
    const { margins } = rake(table, { version: 1, targets, means: { x: 2.7 } }, { by: "wave" });
    const inWave = (wave) =>
      ["//zone/N", "//zone/S", "/N/sex/M", "/N/sex/F", "/S/sex/M", "/S/sex/F", "//x/"].map(
        (rest) => wave + rest,
      );
    expect(
      margins.map(({ wave, group, variable, level }) => [wave, group, variable, level].join("/")),
    ).toEqual(["//wave/1", "//wave/2", ...inWave(1), ...inWave(2)]);
    expect(margins.at(-1)).toMatchObject({
      kind: "mean",
      count: 4,
      unweighted: expect.closeTo(2.5, 12),
      target: 2.7,
      weighted: expect.closeTo(2.7, 9),
    });
  });

  test("a segment's unweighted share is its share of the rows", () => {
    const table = { zone: letters("NNNNNNSS"), sex: letters("MFMFMFMF") };
    const scheme = { segment_by: "zone", segment_targets: { N: 40, S: 60 }, segments: { N: half, S: half } };
    const zones = rake(table, scheme).margins.filter(({ variable }) => variable === "zone");
    expect(zones).toMatchObject([
      { level: "N", count: 6, unweighted: 6 / 8, weighted: expect.closeTo(0.4, 9) },
      { level: "S", count: 2, unweighted: 2 / 8, weighted: expect.closeTo(0.6, 9) },
    ]);
  });

  test.each([
    ["floor", [0.5, 3]],
    ["cap", [0, 1.5]],
  ])("the %s is a multiple of the mean weight, whatever the total", (_, bounds) => {
    const table = { sex: letters("MMFF"), base: [1, 9, 5, 5] };
    // Without bounds the men would weigh 0.2 and 1.8 times the mean. Either bound makes that 0.5 and 1.5.
    for (const total of [0.4, 40]) {
      const { weights } = rake(table, half, { baseWeight: "base", bounds, total });
      expectClose(
        weights,
        [0.5, 1.5, 1, 1].map((times) => (times * total) / 4),
        1e-8,
      );
    }
  });

  test("can be posted to a worker", () => {
    const result = rake(references[1].table, references[1].scheme);
    expect(structuredClone(result)).toEqual(result);
  });
});

describe("rows outside the raking", () => {
  const table = { sex: ["M", "M", "M", "F", null], base: [1, 1, 2, 1, 7] };

  test.each([undefined, "base"])("excluded rows count in no figure (base weight %s)", (baseWeight) => {
    const { weights, summary } = rake(table, half, { missing: "exclude", baseWeight });
    expect(weights[4]).toBe(0);
    expect(summary.rows).toBe(4);
    expect(summary.min).toBeCloseTo(baseWeight ? 0.5 : 2 / 3, 12);
    expect(summary.efficiency).toBeCloseTo(weightingEfficiency(weights.subarray(0, 4)), 10);
  });

  test("unweighted rows get the mean weight, whatever their base weight", () => {
    expectClose(
      rake(table, half, { missing: "unweighted", baseWeight: "base", total: 50 }).weights,
      [5, 5, 10, 20, 10],
    );
  });

  test("rows outside where are excluded, and the bounds apply to the mean of the rest", () => {
    const data = { sex: letters("MMMFFF"), ok: letters("yyyynn") };
    expectClose(rake(data, half, { where: { ok: ["y"] }, bounds: [0.5, 2], total: 40 }).weights, [
      20 / 3,
      20 / 3,
      20 / 3,
      20,
      0,
      0,
    ]);
  });

  test("a target of zero gives weight 0 below the floor, to rows that still count", () => {
    const { weights, summary } = rake(
      { sex: letters("MMFX") },
      { sex: { M: 50, F: 50, X: 0 } },
      { bounds: [0.5, 2] },
    );
    expectClose(weights, [1, 1, 2, 0]);
    expect(summary).toMatchObject({ rows: 4, min: 0 });
  });

  test("a target of zero takes the whole household with it", () => {
    const data = { sex: letters("MXMFF"), home: [1, 1, 2, 3, 4] };
    expectClose(
      rake(data, { sex: { M: 50, F: 50, X: 0 } }, { household: "home", method: "linear" }).weights,
      [0, 0, 2.5, 1.25, 1.25],
    );
  });

  test("missing answers keep their share of the households' mean base weights", () => {
    const data = { sex: ["M", null, "M", "F", null], home: [1, 1, 2, 3, 4], d: [1, 5, 2, 2, 2] };
    const { weights } = rake(data, half, { household: "home", baseWeight: "d", missing: "keep" });
    expectClose([(weights[1] + weights[4]) / 5], [(3 + 2) / 12]);
  });

  test("a segment whose share is zero gets weight 0", () => {
    const scheme = { segment_by: "zone", segment_targets: { N: 100, S: 0 }, segments: { N: half, S: half } };
    expectClose(
      rake({ zone: letters("NNSS"), sex: letters("MFMF") }, scheme, { bounds: [0.5, 3] }).weights,
      [2, 2, 0, 0],
    );
  });

  test("a base weight of zero stays zero, even under a floor", () => {
    expectClose(
      rake({ sex: letters("MMFF") }, half, { baseWeight: [0, 1, 1, 3], bounds: [0.8, 3] }).weights,
      [0, 2, 0.8, 1.2],
    );
  });

  test("a mean holds among those who gave a value, who keep their share", () => {
    const { weights } = rake(
      { sex: letters("MMMM"), x: [0, 10, null, null] },
      { version: 1, targets: { sex: { M: 1 } }, means: { x: 7.5 } },
      { missing: "keep" },
    );
    expectClose(weights, [0.5, 1.5, 1, 1]);
  });
});

describe("weights at or below zero", () => {
  const table = { sex: letters("MMMF"), age: letters("YYOO") };

  test("targets that need zeros are met exactly, with a warning that says whose", () => {
    const { weights, issues } = rake(table, { ...half, age: { Y: 50, O: 50 } });
    expect(weights[2]).toBe(0);
    expectClose(weights, [1, 1, 0, 2]);
    expect(issues.find(({ issueType }) => issueType === "zero-weights")).toMatchObject({
      rows: [2],
      details: expect.stringContaining('sex "M" with age "O"'),
    });
  });

  test("a weight that is merely small is left alone", () => {
    const { weights, issues } = rake(table, { ...half, age: { Y: 0.5 - 1e-7, O: 0.5 + 1e-7 } });
    expect(weights[2] / 4e-7).toBeCloseTo(1, 3);
    expect(issues.map(({ issueType }) => issueType)).not.toContain("zero-weights");
  });

  test("the linear method may go negative, with a warning", () => {
    const { weights, issues } = rake(
      table,
      { sex: { M: 40, F: 60 }, age: { Y: 50, O: 50 } },
      { method: "linear" },
    );
    expectClose(weights, [1, 1, -0.4, 2.4]);
    expect(issues.find(({ issueType }) => issueType === "negative-weights")?.rows).toEqual([2]);
  });
});

describe("stopping", () => {
  const { table, scheme } = references[0];

  test.each([{}, { closest: true }, { bounds: [0.58, 2.4] }])(
    "running out of iterations is not-converged, never success (%o)",
    (options) => {
      expect(errorOf(() => rake(table, scheme, { ...options, maxIterations: 2 })).code).toBe("not-converged");
    },
  );

  test("a looser tolerance takes fewer iterations, and progress reports each", () => {
    const seen = [];
    const loose = rake(table, scheme, {
      tolerance: 1e-3,
      onProgress: ({ iteration }) => seen.push(iteration),
    });
    expect(loose.iterations).toBeLessThan(rake(table, scheme).iterations);
    expect(seen).toEqual(Array.from({ length: loose.iterations }, (_, k) => k + 1));
  });

  test("targets that disagree by less than the tolerance count as met", () => {
    const call = (tolerance) =>
      rake(
        { sex: letters("MMFF"), age: letters("YYOO") },
        { ...half, age: { Y: 50.01, O: 49.99 } },
        { tolerance },
      );
    expect(call(1e-3).maxGap).toBeLessThan(1e-3);
    expect(errorOf(() => call(1e-6)).code).toBe("infeasible");
  });

  test("so do those that also need a weight of zero", () => {
    const data = { sex: letters("MMF"), age: letters("YOO") };
    const { weights } = rake(data, { ...half, age: { Y: 0.5 + 4e-11, O: 0.5 - 4e-11 } });
    expectClose(weights, [1.5, 0, 1.5], 1e-9);
  });

  test("nearly identical variables take few iterations", () => {
    const twins = references.find(({ name }) => name.includes("nearly identical"));
    expect(rake(twins.table, twins.scheme).iterations).toBeLessThan(20);
  });
});

describe("weightingEfficiency", () => {
  test.each([1, 1e-200, 1e200])("is Kish's at a scale of %d", (scale) => {
    expect(weightingEfficiency([1, 1, 1, 3].map((weight) => weight * scale))).toBeCloseTo(75, 10);
  });

  test.each([
    [[], /at least one/],
    [[0, 0], /at least one/],
    [[1, NaN], /weights\[1\] is NaN/],
    [[1, "2"], /weights\[1\]/],
    [null, /list of numbers/],
  ])("refuses %j", (weights, message) => {
    expect(errorOf(() => weightingEfficiency(weights)).message).toMatch(message);
  });
});
