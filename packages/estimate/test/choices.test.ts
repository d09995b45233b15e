import { rake } from "@w/rim";
import { expect, test } from "vitest";
import { compareChoices, surveyDesign } from "../src/index.js";

// Synthetic respondents, with more women and fewer of the young than the targets have.
const rows = Array.from({ length: 120 }, (_, i) => ({
  sex: i % 5 < 3 ? "F" : "M",
  age: i % 17 === 0 ? "18-24" : i % 7 < 2 ? "25-49" : "50+",
  vote: (i * i + 3 * (i % 5)) % 7 < 3 ? "Yes" : "No",
  income: 10 + ((i * 37) % 23) + 4 * (i % 5),
  base: 1 + (i % 4),
}));
const TARGETS = { sex: { F: 50, M: 50 }, age: { "18-24": 10, "25-49": 35, "50+": 55 } };

test.each([{ trim: [0.02, 0.98] }, { select: 0.19 }, { mergeBelow: 10 }])(
  "replicates keep the choices of %o",
  (choosing) => {
    const options = { variance: "bootstrap", replicates: 10 };
    const chosen = surveyDesign(rows, TARGETS, { ...options, ...choosing, baseWeight: "base" });
    const saved = surveyDesign(rows, chosen.raked.choices.scheme, options);
    expect(chosen.replicateWeights().weights).toEqual(saved.replicateWeights().weights);
  },
);

test("pooled levels and imputed answers are for the weighting alone", () => {
  const gappy = rows.map((row, i) => (i % 30 === 1 ? { ...row, age: null } : row));
  const options = { mergeBelow: 10, missing: "impute", seed: 7 };
  const design = surveyDesign(gappy, TARGETS, options);
  expect(design.raked.weights).toEqual(rake(gappy, TARGETS, options).weights);
  expect(design.issues.map(({ issueType }) => issueType)).not.toContain("unused-option");
  expect(design.proportion("age", "18-24").missing).toBe(4);
  expect([...new Set(design.crosstab("age", "sex").map(({ row }) => row))]).toEqual([
    "18-24",
    "25-49",
    "50+",
  ]);
});

test("each replicate keeps the ratio bounds on its own base weights", () => {
  const options = { baseWeight: "base", ratioBounds: [0.7, 2] };
  const { weights } = surveyDesign(rows, TARGETS, { ...options, variance: "jackknife" }).replicateWeights();
  const without = rake(rows.slice(0, -1), TARGETS, { ...options, total: 120 }).weights;
  const baseMean = rows.slice(0, -1).reduce((sum, { base }) => sum + base, 0) / 120;
  expect(Math.min(...without.map((weight, row) => (weight * baseMean) / rows[row].base))).toBeCloseTo(0.7, 7);
  without.forEach((weight, row) => expect(weights[119][row]).toBeCloseTo(weight, 7));
});

test("under ratio bounds, the linearised error is near the jackknife's", () => {
  const [linearized, jackknife] = ["linearized", "jackknife"].map(
    (variance) =>
      surveyDesign(rows, TARGETS, { baseWeight: "base", ratioBounds: [0.7, 1.9], variance }).mean("income")
        .standardError,
  );
  expect(linearized / jackknife).toBeCloseTo(1, 1);
});

test("each row of a comparison is the estimate under that weighting", () => {
  const options = { baseWeight: "base", bounds: [0.2, 3] };
  const comparison = compareChoices(rows, TARGETS, "income", options);
  expect(comparison.statistic).toBe("mean");
  const [unweighted, ...others] = comparison.rows;
  const mean = rows.reduce((sum, { income }) => sum + income, 0) / 120;
  const squares = rows.reduce((sum, { income }) => sum + (income - mean) ** 2, 0);
  expect(unweighted.figures[0].estimate).toBeCloseTo(mean, 10);
  // 1.9801 is the 97.5% point of Student's t on 119 degrees of freedom.
  expect(unweighted.figures[0].marginOfError).toBeCloseTo(1.9801 * Math.sqrt(squares / 119 / 120), 4);
  expect(new Set(others.map(({ kind }) => kind))).toEqual(new Set(["weighted", "cap", "without"]));
  for (const { cap = 3, variable, figures } of others) {
    const scheme = Object.fromEntries(Object.entries(TARGETS).filter(([name]) => name !== variable));
    const expected = surveyDesign(rows, scheme, { ...options, bounds: [0.2, cap] }).mean("income");
    expect(figures[0].estimate).toBeCloseTo(expected.estimate, 9);
    expect(figures[0].standardError).toBeCloseTo(expected.standardError, 9);
  }
});

test("leaving a variable out keeps its bands in the nonresponse classes", () => {
  const sampled = rows.map((row, i) => ({ ...row, status: i % 7 < 2 ? "no" : "yes" }));
  const step = { version: 1, nonresponse: { respondents: { status: "yes" }, classes: ["income"] } };
  const targets = { sex: TARGETS.sex, income: { "Under 30": 45, "30+": 55 } };
  const without = compareChoices(sampled, { ...step, targets }, "vote", { level: "Yes" }).rows.at(-1);
  const derive = { income: { from: "income", bins: { low: 0, high: 30 } } };
  const expected = surveyDesign(sampled, { ...step, derive, targets: { sex: TARGETS.sex } });
  expect(without.figures[0].estimate).toBeCloseTo(expected.proportion("vote", "Yes").estimate, 9);
});

test("a comparison names a column that is not there", () => {
  expect(() => compareChoices(rows, TARGETS, "vot")).toThrow(/vote/);
});
