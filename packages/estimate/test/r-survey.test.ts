import { describe, expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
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
