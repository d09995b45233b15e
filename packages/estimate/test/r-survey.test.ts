import { describe, expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { criticalT } from "../src/student-t.js";
import { expectNear, reference, table } from "./samples.js";

const within = { region: "S" };

describe.each(reference.cases)("with $name", (expected) => {
  test.each(["linearized", "jackknife"])("%s figures are those of R's survey", (variance) => {
    const survey = surveyDesign(table, expected.scheme, { ...expected.options, variance });
    const actual = {
      mean: survey.mean("income"),
      total: survey.total("income"),
      withBlanks: survey.mean("spend"),
      yes: survey.proportion("vote", "Yes"),
      meanInSouth: survey.mean("income", { within }),
      totalInSouth: survey.total("income", { within }),
      unsureInSouth: survey
        .crosstab("vote", "region")
        .find(({ row, column }) => row === "Unsure" && column === "S"),
    };
    expect(survey.degreesOfFreedom).toBe(expected.degreesOfFreedom);
    for (const [name, figure] of Object.entries(expected[variance])) {
      for (const [key, value] of Object.entries(figure)) {
        [value].flat().forEach((each, k) => expectNear([actual[name][key]].flat()[k], each, 1e-7));
      }
    }
  });
});

test("critical values are those of R's qt", () => {
  for (const { confidence, df, t } of reference.quantiles) expectNear(criticalT(confidence, df), t, 1e-9);
});

test("a confidence next to 1 gives a finite critical value", () => {
  for (const df of [1, 2, 5, 1000]) {
    expect(criticalT(1 - 2 ** -53, df)).toBeGreaterThan(criticalT(0.999999, df));
    expect(criticalT(1 - 2 ** -53, df)).toBeLessThan(Infinity);
  }
});
