import { expect, test } from "vitest";
import { rake } from "../src/index.js";

// A synthetic sample, of whom every fourth did not respond.
const sampled = Array.from({ length: 160 }, (_, i) => ({
  status: i % 4 === 3 || i % 11 === 0 ? "no" : "yes",
  region: i % 13 < 1 ? "W" : i % 13 < 4 ? "E" : "N",
  media: i % 23 === 5 ? "Radio;TV" : i % 3 ? "TV" : "Web",
  income: 20 + ((i * 37) % 41),
}));
const REGION = { N: 60, E: 28, W: 12 };
const nonresponse = { respondents: { status: "yes" }, classes: ["region"] };

test("a mean after a step is met among the respondents, and only they have weight", () => {
  const { weights } = rake(sampled, { version: 1, nonresponse, means: { income: 41 } });
  expect(Array.from(weights, (weight) => weight > 0)).toEqual(sampled.map(({ status }) => status === "yes"));
  const total = (value) => sampled.reduce((sum, row, k) => sum + weights[k] * value(row), 0);
  expect(total(({ income }) => income) / total(() => 1)).toBeCloseTo(41, 8);
});
