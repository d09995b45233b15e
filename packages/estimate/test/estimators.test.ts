import { viewTable } from "@w/core/internal";
import { IssueList } from "@w/schemes/internal";
import { describe, expect, test } from "vitest";
import { sideBySide } from "../src/estimators/side-by-side.js";
import { surveyDesign } from "../src/index.js";
import { rakeSurvey } from "../src/raked/raked-survey.js";
import { readStatistic } from "../src/request/read-statistic.js";
import { MEASURE_READERS } from "../src/request/request.js";
import { variancesOf } from "../src/variance/variances.js";
import { METHODS, expectNear, table, targets } from "./samples.js";

const options = { baseWeight: "base", total: 5000, strata: "stratum", psu: "psu", replicates: 20 };
const surveyBy = (variance) => rakeSurvey(viewTable(table), targets, { ...options, variance });
const read = (survey, request, within = undefined) => readStatistic(survey, request, within, new IssueList());
const variances = (survey, estimator, contrasts) =>
  variancesOf(survey, estimator, contrasts, new IssueList()).map(({ variance }) => variance);

const REQUESTS = [
  { kind: "mean", column: "spend" },
  { kind: "total", column: "spend" },
  { kind: "shares", column: "vote" },
  { kind: "proportion", column: "vote", level: ["Yes", "Unsure"] },
  { kind: "count", column: "vote" },
  { kind: "ratio", column: "spend", denominator: "hours" },
  { kind: "quantile", column: "hours", p: 0.4 },
].map((request) => ({ ...request, split: "region" }));

test("the contract covers every kind of estimate", () => {
  expect(REQUESTS.map(({ kind }) => kind).sort()).toEqual(Object.keys(MEASURE_READERS).sort());
});

describe.each(REQUESTS)("the estimator of $kind", (request) => {
  const survey = surveyBy("jackknife");
  const { weights } = survey.sample;
  const statistic = read(survey, request, { wave: 1 });

  test("gives its figures at the final weights", () => {
    const values = statistic.valuesAt(weights);
    expect([values.length, statistic.figures.length]).toEqual([statistic.size, statistic.size]);
    statistic.figures.forEach(({ estimate, origin }, k) => expectNear(values[k] + origin, estimate, 1e-12));
  });

  test("has influence values that are its derivatives in the weights", () => {
    const influence = new Float64Array(weights.length).fill(NaN);
    const at = (row, step) => statistic.valuesAt(weights.with(row, weights[row] + step));
    for (let k = 0; k < statistic.size; k++) {
      statistic.influence(k, influence);
      for (let row = 0; row < weights.length; row += 7) {
        const slope = (at(row, 0.01)[k] - at(row, -0.01)[k]) / 0.02;
        expect(Math.abs(influence[row] - slope)).toBeLessThanOrEqual(1e-6 * Math.abs(slope) + 1e-10);
      }
    }
  });

  test("has much the same standard error under every method", () => {
    const [linearized, ...others] = METHODS.map((variance) => {
      const each = rakeSurvey(viewTable(table), targets, { ...options, variance, replicates: 200 });
      return Math.sqrt(variances(each, read(each, request), [{ figure: 0 }])[0]);
    });
    for (const error of others) expectNear(error, linearized, 0.2);
  });

  test("has the same jackknife variances from its sums as from the rows", () => {
    const contrasts = [{ figure: 0 }, { figure: 1, minus: 0 }];
    const fromRows = variances(survey, { ...statistic, fromSums: undefined }, contrasts);
    variances(survey, statistic, contrasts).forEach((variance, c) => expectNear(variance, fromRows[c], 1e-8));
  });
});

test.each(METHODS)("the %s variance of a difference of means is that of the mean difference", (variance) => {
  const survey = surveyBy(variance);
  const both = sideBySide(...["income", "hours"].map((column) => read(survey, { kind: "mean", column })));
  const gap = table.income.map((income, row) => income - table.hours[row]);
  const { standardError } = surveyDesign({ ...table, gap }, targets, { ...options, variance }).mean("gap");
  const [apart, none] = variances(survey, both, [
    { figure: 0, minus: 1 },
    { figure: 1, minus: 1 },
  ]);
  expectNear(apart, standardError ** 2, 1e-8);
  expect(none).toBe(0);
});

test("a weighting that only multiplies its weights has the textbook's variance under every method", () => {
  const raked = surveyBy("linearized");
  const weights = new Float64Array(table.base);
  const sample = {
    ...raked.sample,
    weights,
    toScores: (influence) => influence.forEach((value, row) => (influence[row] = value * weights[row])),
    reweighter: () => ({
      remedy: "",
      reweight: (times) => ({ weights: times.map((m, row) => m * weights[row]) }),
    }),
  };
  const totals = Array.from({ length: 5 }, () => new Map());
  table.psu.forEach((psu, row) => {
    const stratum = totals[table.stratum[row]];
    stratum.set(psu, (stratum.get(psu) ?? 0) + weights[row] * table.income[row]);
  });
  let expected = 0;
  for (const stratum of totals)
    for (const a of stratum.values())
      for (const b of stratum.values()) expected += (a - b) ** 2 / 2 / (stratum.size - 1);
  for (const variance of METHODS) {
    const survey = { ...raked, sample, sampling: { variance, replicates: 2000, seed: 1 } };
    const [actual] = variances(survey, read(survey, { kind: "total", column: "income" }), [{ figure: 0 }]);
    expectNear(actual, expected, variance === "bootstrap" ? 0.1 : 1e-10);
  }
});
