import { validateScheme } from "@w/schemes";
import { expect, test } from "vitest";
import { rake } from "../src/index.js";

// A synthetic sample, of whom every fourth did not respond.
const sampled = Array.from({ length: 160 }, (_, i) => ({
  status: i % 4 === 3 || i % 11 === 0 ? "no" : "yes",
  region: i % 13 < 1 ? "W" : i % 13 < 4 ? "E" : "N",
  media: i % 23 === 5 ? "Radio;TV" : i % 3 ? "TV" : "Web",
  age: 18 + ((i * 29) % 62),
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

const AGE = { "18-34": 28, "35-54": 32, "55+": 40 };

test("a step keeps the bands of a variable that is not selected", () => {
  const step = { version: 1, nonresponse: { ...nonresponse, classes: ["age"] } };
  const { weights, choices } = rake(sampled, { ...step, targets: { age: AGE } }, { select: 0.5 });
  const derive = { age: { from: "age", bins: { "18-34": 18, "35-54": 35, "55+": 55 } } };
  expect(weights).toEqual(rake(sampled, { ...step, derive }).weights);
  expect(rake(sampled, choices.scheme).weights).toEqual(weights);
});

test("so does a filter, which still leaves out those past the last band", () => {
  const options = { select: 0.5, where: { age: ["18-34", "35-54"] } };
  const { weights } = rake(sampled, { age: { "18-34": 46, "35-54": 54 } }, options);
  expect(Array.from(weights, (weight) => weight > 0)).toEqual(sampled.map(({ age }) => age < 55));
});

const MEDIA = {
  version: 1,
  derive: { media: { multi: "media", separator: ";" } },
  targets: { media: { Radio: 6, Web: 35 } },
};

test("a thin choice of a question with several answers is warned of, and not pooled", () => {
  const { weights, issues } = rake(sampled, MEDIA, { mergeBelow: 20 });
  expect(weights).toEqual(rake(sampled, MEDIA).weights);
  expect(issues.map(({ details }) => details).join()).toContain('does not pool "Radio"');
});

test.each(["error", "keep"])("such a question is named if nobody answered it, under %s", (missing) => {
  const blank = sampled.map((row) => ({ ...row, media: "" }));
  const errors = validateScheme(blank, { ...MEDIA, options: { missing } }, { raiseError: false }).filter(
    ({ severity }) => severity === "error",
  );
  expect(errors).toMatchObject([{ issueType: "unanswered-variable", variable: "media" }]);
});

test("the closest weights can be had as advised, where trimming would clash with ratio bounds", () => {
  const scheme = { region: { N: 30, E: 30, W: 40 } };
  const options = { baseWeight: "income", ratioBounds: [0.9, 1.1], trim: [0.3, 0.7] };
  let remedy;
  try {
    rake(sampled, scheme, options);
  } catch (error) {
    remedy = error.issues[0].remedies.at(-1);
  }
  expect(rake(sampled, scheme, { ...options, ...remedy.options }).verdict.status).toBe("missed");
});

test("a missing answer to a question with several is imputed whole, from someone alike", () => {
  const answers = { F: "TV;Web", M: "Radio" };
  const full = Array.from("FFFFFFMMMM", (sex) => ({ sex, media: answers[sex] }));
  const gappy = full.map((row, k) => (k % 7 ? row : { ...row, media: "" }));
  const scheme = { ...MEDIA, targets: { sex: { F: 40, M: 60 }, media: { TV: 40, Radio: 60 } } };
  const { weights, choices } = rake(gappy, scheme, { missing: "impute" });
  expect(choices.imputed).toEqual([{ variable: "media", count: 2 }]);
  expect(weights[0]).toBeCloseTo(4 / 6, 9);
  expect(weights[7]).toBeCloseTo(6 / 4, 9);
});

test("pooled levels are pooled in the steps too, so the saved scheme gives the same weights", () => {
  const scheme = { version: 1, nonresponse, targets: { region: REGION } };
  const { choices, steps } = rake(sampled, scheme, { mergeBelow: 15 });
  expect(choices.merged).toMatchObject([{ levels: ["E", "W"] }]);
  expect(rake(sampled, choices.scheme).steps).toEqual(steps);
});
