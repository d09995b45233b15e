import { rake } from "@w/rim";
import { expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { expectNear, refusal, rows, segmented, table, targets, told, weightedMean } from "./samples.js";

const bootstrap = { variance: "bootstrap", replicates: 30 };
const sum = (values) => values.reduce((a, b) => a + b);

test.each([
  ["base weights", targets, { baseWeight: "base" }],
  ["bounds", targets, { bounds: [0.6, 2.05] }],
  ["bounds and base weights", targets, { baseWeight: "base", bounds: [0.55, 2.05] }],
  ["segments", segmented, { method: "linear" }],
  ["unweighted rows", told, { missing: "unweighted", baseWeight: "base" }],
])("with %s, a jackknife replicate is the other rows raked afresh", (_, scheme, given) => {
  const options = { ...given, total: 1000 };
  const { weights } = surveyDesign(rows, scheme, { ...options, variance: "jackknife" }).replicateWeights();
  for (const dropped of [0, 100, table.toldSex.indexOf(null)]) {
    const afresh = rake(rows.toSpliced(dropped, 1), scheme, options).weights;
    expect(weights[dropped][dropped]).toBe(0);
    [...weights[dropped]]
      .toSpliced(dropped, 1)
      .forEach((weight, row) => expectNear(weight, afresh[row], 1e-7));
  }
});

test.each([8e5, 1e6, 2e6])(
  "a jackknife that drops an income of %d gives it no part in that replicate",
  (top) => {
    const income = Array.from({ length: 100 }, (_, i) => (i === 0 ? top : 20_000 + ((i * 7919) % 40_000)));
    const people = income.map((each, i) => ({ income: each, sex: i % 2 ? "F" : "M", y: (i * 31 + 7) % 10 }));
    const scheme = { version: 1, targets: { sex: { F: 50, M: 50 } }, means: { income: 45_000 } };
    const meanOf = (some) => {
      const { weights } = rake(some, scheme);
      return some.reduce((sum, { y }, i) => sum + weights[i] * y, 0) / some.length;
    };
    const whole = meanOf(people);
    const squares = people.reduce((sum, _, i) => sum + (meanOf(people.toSpliced(i, 1)) - whole) ** 2, 0);
    const { standardError } = surveyDesign(people, scheme, { variance: "jackknife" }).mean("y");
    expect(standardError).toBeCloseTo(Math.sqrt(0.99 * squares), 6);
  },
);

test("a bootstrap replicate is its drawn rows raked afresh, so a row drawn often may pass the cap", () => {
  const options = { baseWeight: "base", bounds: [0.4, 2.5], total: rows.length };
  const design = surveyDesign(rows, targets, { ...options, ...bootstrap });
  const [weights] = design.replicateWeights().weights;
  // With nothing to rake to, the weights are the draws.
  const idle = surveyDesign({ all: rows.map(() => 1) }, { all: { 1: 1 } }, bootstrap);
  const draws = idle.replicateWeights().weights[0].map(Math.round);
  expect(sum(draws)).toBe(rows.length - 1);

  const drawn = rows.flatMap((row, index) => Array(draws[index]).fill({ ...row, index }));
  const expected = rows.map(() => 0);
  rake(drawn, targets, options).weights.forEach((weight, k) => (expected[drawn[k].index] += weight));
  weights.forEach((weight, row) => expectNear(weight, expected[row], 1e-7));
  expect(Math.max(...weights)).toBeGreaterThan(3);
});

test("the bootstrap draws whole clusters within strata, and keeps the total", () => {
  const options = { ...bootstrap, strata: "stratum", psu: "psu", total: 5000 };
  for (const weights of surveyDesign(rows, targets, options).replicateWeights().weights) {
    expectNear(sum(weights), 5000, 1e-9);
    const clusters = (isDrawn) =>
      new Set(
        rows.flatMap(({ stratum, psu }, row) => (weights[row] > 0 === isDrawn ? `${stratum} ${psu}` : [])),
      );
    expect(clusters(true).size + clusters(false).size).toBe(30);
    for (const isDrawn of [true, false])
      expect(new Set([...clusters(isDrawn)].map((name) => name[0])).size).toBe(5);
  }
});

test("a seed fixes the draws, whatever was asked before", () => {
  const design = (seed) => surveyDesign(table, targets, { ...bootstrap, seed });
  const used = design(7);
  used.crosstab("vote", "sex");
  expect(used.mean("income")).toEqual(design(7).mean("income"));
  expect(used.replicateWeights()).toEqual(design(7).replicateWeights());
  for (const seed of [8, 2 ** 32 + 7]) expect(design(seed).mean("income")).not.toEqual(used.mean("income"));
});

test("a linearised design hands out the bootstrap's weights", () => {
  const { method, weights } = surveyDesign(table, targets, { replicates: 30 }).replicateWeights();
  expect(method).toBe("bootstrap");
  expect(weights).toEqual(surveyDesign(table, targets, bootstrap).replicateWeights().weights);
});

const withLoner = { ...table, kind: rows.map((_, row) => (row === 4 ? "rare" : "usual")) };

test.each([
  ["level", { ...targets, kind: { rare: 1, usual: 99 } }],
  [
    "segment",
    {
      segment_by: "kind",
      segment_targets: { rare: 1, usual: 99 },
      segments: { rare: { kind: { rare: 1 } }, usual: targets },
    },
  ],
])("a replicate that loses a whole %s is reported, and still counts", (_, scheme) => {
  const options = { variance: "jackknife", baseWeight: "base", total: 100 };
  const design = surveyDesign(withLoner, scheme, options);
  const { weights, issues } = design.replicateWeights();
  expect(issues).toMatchObject([{ issueType: "replicate-missed-targets", severity: "warning" }]);
  expect(issues[0].details).toMatch(/^1 of 240 replicates could not meet the targets \(number 5\)/);
  expect(design.mean("income").issues).toEqual(issues);
  expect(weights).toHaveLength(240);
  expectNear(sum(weights[4]), 100, 1e-9);
  expectNear(design.proportion("kind", "rare").standardError, 0.01 * Math.sqrt(239 / 240), 1e-6);

  const drawn = surveyDesign(withLoner, scheme, { ...options, ...bootstrap }).replicateWeights();
  const lost = drawn.weights.filter((each) => each[4] === 0).length;
  expect(drawn.issues[0].details).toContain(`${lost} of 30 replicates`);
});

test.each([[[0, 1.05]], [[0.95, 9]]])(
  "a replicate whose bounds %j cannot make the total has them eased, and says so",
  (bounds) => {
    const clustered = {
      ...table,
      size: rows.map((_, row) => (row < 100 ? 0 : row % 7)),
      all: rows.map(() => 1),
    };
    const { weights, issues } = surveyDesign(
      clustered,
      { all: { 1: 1 } },
      { ...bootstrap, psu: "size", closest: true, bounds },
    ).replicateWeights();
    expect(issues[0].details).toContain("with the bounds eased");
    for (const each of weights) expectNear(sum(each), 240, 1e-9);
  },
);

test("replicates that miss the targets are reported under closest too, where the sample meets them", () => {
  const design = surveyDesign(withLoner, { kind: { rare: 1, usual: 99 } }, { ...bootstrap, closest: true });
  expect(design.mean("income").issues).toMatchObject([{ issueType: "replicate-missed-targets" }]);
});

test("a domain that some replicates leave empty is reported, and its error rests on the others", () => {
  const few = { ...table, few: rows.map((_, row) => row < 2) };
  const design = surveyDesign(few, targets, { variance: "bootstrap", replicates: 100 });
  const { estimate, standardError, issues } = design.mean("income", { within: { few: true } });
  const means = design.replicateWeights().weights.map((each) => weightedMean(each.slice(0, 2), table.income));
  const kept = means.filter(Number.isFinite);
  expect(issues[0].details).toContain(`nobody in ${100 - kept.length} of 100 replicates`);
  expectNear(
    standardError ** 2,
    (sum(kept.map((mean) => (mean - estimate) ** 2)) / kept.length) * (100 / 99),
    1e-8,
  );
});

test("progress is of the full sample alone", () => {
  let calls = 0;
  const design = surveyDesign(table, targets, { ...bootstrap, onProgress: () => calls++ });
  design.mean("income");
  expect(calls).toBe(design.raked.iterations);
});

test("a jackknife of 20,000 rows is estimated from, but too large to hand out", () => {
  const [kind, y] = [2, 3].map((levels) => Array.from({ length: 20_000 }, (_, row) => row % levels));
  const design = surveyDesign({ kind, y }, { kind: { 0: 1, 1: 1 } }, { variance: "jackknife" });
  expectNear(design.mean("y").standardError, Math.sqrt(2 / 3 / 20_000), 1e-3);
  expect(refusal(() => design.replicateWeights()).code).toBe("limit");
});

test("a replicate that its bounds keep from the targets meets them within wider ones, and says so", () => {
  const design = surveyDesign(table, targets, { ...bootstrap, bounds: [0.6, 2.05] });
  const { standardError, issues } = design.proportion("age", 3);
  expect(standardError).toBe(0);
  expect(issues[0].details).toMatch(
    /^(\d+) of 30 replicates could not.*None was dropped: \1 met them within wider/,
  );
});
