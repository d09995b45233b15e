import { viewTable } from "@w/core/internal";
import { rake } from "@w/rim";
import { describe, expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { rakeSurvey } from "../src/raked/raked-survey.js";
import { METHODS, expectNear, rows, segmented, table, targets, told, weightedMean } from "./samples.js";

const unsized = { segment_by: "region", segments: segmented.segments };
const CASES = [
  ["segments without sizes", unsized, {}],
  ["waves", targets, { by: "wave" }],
  ["segments with sizes in waves", segmented, { by: "wave" }],
  ["segments without sizes and a mean", { version: 1, targets: unsized, means: { hours: 31 } }, {}],
  ["households across segments without sizes", unsized, { household: "home" }],
  ["kept answers", told, { missing: "keep" }],
  [
    "kept answers in waves, with a mean",
    { version: 1, targets: told, means: { spend: 125 } },
    { missing: "keep", by: "wave" },
  ],
  ["kept answers in households", told, { missing: "keep", household: "home" }],
  [
    "rows in no segment",
    {
      ...segmented,
      segment_by: "toldSex",
      segment_targets: { F: 6, M: 4 },
      segments: { F: { age: targets.age }, M: { age: targets.age } },
    },
    { missing: "keep" },
  ],
  [
    "rows in no segment, beside a size of zero",
    { segment_by: "toldSex", segment_targets: { F: 0, M: 4 }, segments: { M: { age: targets.age } } },
    { missing: "keep" },
  ],
  ["waves with unweighted rows", told, { missing: "unweighted", by: "wave" }],
];

describe.each(CASES)("with %s", (_, scheme, given) => {
  const options = { ...given, baseWeight: "base", total: 1000 };

  test("a jackknife replicate is the other clusters raked afresh", () => {
    const design = surveyDesign(rows, scheme, { ...options, psu: "stratum", variance: "jackknife" });
    design.replicateWeights().weights.forEach((weights, dropped) => {
      const isLeft = (_, row) => table.stratum[row] !== dropped;
      const afresh = rake(rows.filter(isLeft), scheme, options).weights;
      weights.filter(isLeft).forEach((weight, row) => expectNear(weight, afresh[row], 1e-7));
    });
  });

  test("under the linear method, a cluster's scores sum to the derivative of a mean in its multiplier", () => {
    const { sample } = rakeSurvey(viewTable(table), scheme, { ...options, method: "linear" });
    const mean = weightedMean(sample.weights, table.income);
    const scores = Float64Array.from(table.income, (income) => (income - mean) / 1000);
    sample.toScores(scores);
    let key = 0;
    for (const stratum of [0, 3]) {
      const inside = table.stratum.map((each) => Number(each === stratum));
      const [up, down] = [1e-3, -1e-3].map((step) => {
        const multipliers = Float64Array.from(inside, (is) => 1 + is * step);
        return weightedMean(sample.reweighter().reweight(multipliers, key++).weights, table.income);
      });
      expectNear(
        scores.reduce((sum, score, row) => sum + score * inside[row], 0),
        (up - down) / 2e-3,
        1e-4,
      );
    }
  });
});

describe.each(METHODS)("the %s standard error", (variance) => {
  const options = { variance, replicates: 1000 };

  test.each([
    ["a segment without a size", unsized, {}, "region", "N"],
    ["a wave", targets, { by: "wave" }, "wave", 1],
  ])("of the share of %s is that of an unweighted share", (_, scheme, given, column, level) => {
    const share = table[column].filter((each) => each === level).length / 240;
    const { standardError } = surveyDesign(table, scheme, { ...given, ...options }).proportion(column, level);
    expectNear(standardError, Math.sqrt((share * (1 - share)) / 239), variance === "bootstrap" ? 0.07 : 1e-7);
  });

  test("of a wave's share is 0 where the waves are strata", () => {
    const design = surveyDesign(table, targets, { variance, replicates: 20, by: "wave", strata: "wave" });
    expect(design.proportion("wave", 1).standardError).toBe(0);
  });
});

test("a replicate that loses a whole wave weights the others, and misses no target", () => {
  const options = { by: "stratum", psu: "stratum", variance: "jackknife" };
  const { weights, issues } = surveyDesign(table, { sex: targets.sex }, options).replicateWeights();
  expect(issues).toEqual([]);
  for (const each of weights)
    expectNear(
      each.reduce((a, b) => a + b),
      240,
      1e-9,
    );
});
