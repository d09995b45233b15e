import { rake } from "@w/rim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { METHODS, expectNear, rows, segmented, table, targets, told, weightedMean } from "./samples.js";

const lopsided = { ...segmented, segment_targets: { N: 10, S: 90 } };
const MET = [
  ["no options", targets, {}],
  ["base weights", targets, { baseWeight: "base", total: 5000 }],
  ["bounds", targets, { bounds: [0.6, 2.05] }],
  ["bounds and base weights", targets, { bounds: [0.55, 2.05], baseWeight: "base" }],
  ["bounds and the linear method", targets, { bounds: [0.55, 2.05], baseWeight: "base", method: "linear" }],
  ["bounds and households", targets, { bounds: [0.3, 3], baseWeight: "base", household: "home" }],
  ["segments in waves", segmented, { by: "wave" }],
  ["a mean in segments", { version: 1, targets: segmented, means: { hours: 31 } }, {}],
  ["a mean with blanks kept", { version: 1, targets, means: { spend: 125 } }, { missing: "keep" }],
  ["households across segments", segmented, { household: "home" }],
  ["a target of zero", { ...targets, vote: { No: 1, Unsure: 0, Yes: 1 } }, { bounds: [0.2, 4] }],
  ["missing answers excluded", told, { missing: "exclude", baseWeight: "base", strata: "stratum" }],
  ["a filter", targets, { where: { wave: 1 }, strata: "stratum", psu: "psu" }],
];
const MISSED = [
  ["unweighted rows", told, { missing: "unweighted", baseWeight: "base" }],
  ["unweighted rows in clusters", told, { missing: "unweighted", psu: "home" }],
  ["the closest weights", targets, { closest: true, bounds: [0.9, 1.1] }],
  ["the closest sizes of segments", lopsided, { closest: true, bounds: [0.1, 1.25] }],
];

describe.each([...MET, ...MISSED])("with %s", (_, scheme, options) => {
  const designs = METHODS.map((variance) =>
    surveyDesign(table, scheme, { ...options, variance, replicates: 300 }),
  );

  test("the estimate is the mean under rake's weights, and the three methods roughly agree", () => {
    const raking = { ...options };
    delete raking.strata;
    delete raking.psu;
    const means = designs.map((design) => design.mean("income"));
    for (const { estimate, standardError } of means) {
      expectNear(estimate, weightedMean(rake(table, scheme, raking).weights, table.income), 1e-12);
      expectNear(standardError, means[1].standardError, 0.15);
    }
  });

  test("the replicate weights give the standard error", () => {
    for (const design of designs.slice(1)) {
      const { estimate, standardError } = design.mean("income");
      const { weights, scales } = design.replicateWeights();
      const squares = weights.map(
        (each, r) => scales[r] * (weightedMean(each, table.income) - estimate) ** 2,
      );
      expectNear(standardError, Math.sqrt(squares.reduce((a, b) => a + b)), 1e-6);
    }
  });
});

describe.each(METHODS)("the %s variance", (variance) => {
  test.each(MET)("is zero for a share that was raked on, with %s", (_, scheme, options) => {
    const design = surveyDesign(table, scheme, { ...options, variance, replicates: 10, seed: 2 });
    const { estimate, standardError, interval } = design.proportion(scheme === told ? "toldSex" : "sex", "F");
    expect(estimate).toBeCloseTo(0.52, 9);
    expect([standardError, ...interval]).toEqual([0, estimate, estimate]);
  });

  test.each(MISSED)("is above zero for such a share with %s", (_, scheme, options) => {
    const design = surveyDesign(table, scheme, { ...options, variance, replicates: 20 });
    const share = scheme === lopsided ? design.proportion("region", "N") : design.proportion("age", 1);
    expect(share.standardError).toBeGreaterThan(1e-3);
  });

  test("is zero for a mean that was raked on", () => {
    const design = surveyDesign(
      table,
      { version: 1, targets, means: { hours: 31 } },
      { variance, replicates: 20 },
    );
    expect(design.mean("hours").standardError).toBe(0);
  });

  test("does not depend on a loose tolerance", () => {
    const [loose, tight] = [0.02, 1e-10].map((tolerance) =>
      surveyDesign(table, targets, { variance, tolerance, method: "linear" }).mean("income"),
    );
    expectNear(loose.standardError, tight.standardError, 1e-3);
  });

  test("takes no account of excluded rows in clusters that keep others", () => {
    const options = { variance, replicates: 20, strata: "stratum", psu: "psu" };
    const filtered = surveyDesign(rows, targets, { ...options, where: { wave: 1 } }).mean("income");
    const alone = surveyDesign(
      rows.filter(({ wave }) => wave === 1),
      targets,
      options,
    ).mean("income");
    expectNear(filtered.standardError, alone.standardError, 1e-8);
  });

  test("is the same in any order of clustered rows, and follows a change of units", () => {
    const options = { variance, replicates: 20, strata: "stratum", psu: "psu" };
    const { standardError } = surveyDesign(rows, targets, options).mean("income");
    const shuffles = fc.shuffledSubarray(rows, { minLength: rows.length });
    const property = fc.property(
      shuffles,
      fc.integer({ min: 1, max: 1000 }),
      fc.integer({ min: -1e12, max: 1e12 }),
      (shuffled, times, shift) => {
        const changed = shuffled.map((row) => ({ ...row, income: shift - times * row.income }));
        expectNear(
          surveyDesign(changed, targets, options).mean("income").standardError,
          times * standardError,
          1e-7,
        );
      },
    );
    fc.assert(property, { numRuns: 10 });
  });
});

test("with tight bounds, linearising follows the jackknife even for a column that tracks the base weights", () => {
  const options = { baseWeight: "base", bounds: [0.55, 2.05], method: "linear" };
  const [linearized, jackknife] = METHODS.map((variance) =>
    surveyDesign(table, targets, { ...options, variance, replicates: 2 }).mean("base"),
  );
  expectNear(linearized.standardError, jackknife.standardError, 0.05);
});

test("post-stratified on one level, the standard error is the textbook's s / √n", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 2, maxLength: 30 }),
    (y) => {
      const mean = y.reduce((a, b) => a + b) / y.length;
      const expected = Math.sqrt(
        y.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (y.length - 1) / y.length,
      );
      for (const variance of METHODS.slice(0, 2)) {
        const design = surveyDesign({ y, all: y.map(() => 1) }, { all: { 1: 1 } }, { variance });
        expect(design.mean("y").standardError).toBeCloseTo(expected, 8);
      }
    },
  );
  fc.assert(property, { numRuns: 30 });
});
