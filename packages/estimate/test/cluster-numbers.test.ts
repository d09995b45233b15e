import { expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";

const SEX = { sex: { M: 50, F: 50 } };
/** Four areas of three clusters, numbered from 1 again in each. */
const ROWS = Array.from({ length: 48 }, (_, row) => ({
  area: Math.floor(row / 12),
  psu: 1 + (Math.floor(row / 4) % 3),
  sex: row % 2 ? "M" : "F",
}));

test.each([
  [{ psu: "psu" }, 2, ["repeated-numbers"]],
  [{ psu: "psu", strata: "area" }, 8, ["nested-clusters"]],
  [{ psu: ["area", "psu"] }, 11, []],
  [{ psu: ["area", "psu"], strata: "half" }, 10, []],
])("cluster numbers that restart, under %j, leave %i degrees of freedom", (options, freedom, remarks) => {
  const scheme = { version: 1, derive: { half: { from: "area", bins: { a: 0, b: 2 } } }, targets: SEX };
  const { degreesOfFreedom, issues } = surveyDesign(ROWS, scheme, options);
  expect(degreesOfFreedom).toBe(freedom);
  expect(
    issues.filter(({ variable }) => variable?.includes("psu")).map(({ issueType }) => issueType),
  ).toEqual(remarks);
});
