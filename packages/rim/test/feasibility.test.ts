import { WeightingError } from "@w/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rake, tightestBounds } from "../src/index.js";
import { attempt, sharesOf, sum } from "./helpers.js";
import { exemptRows, highestFloor, isFeasible, lowestCap } from "./linear-program.js";
import { doubtfulSurvey, sources } from "./synthetic.js";

// TEST_PROBLEMS=10000 makes a long run, and prints its counts.
const numRuns = Number(process.env.TEST_PROBLEMS ?? 300);
const forSurveys = (check, share = 1) =>
  fc.assert(
    fc.property(sources, ({ start }) => void check(doubtfulSurvey(start()))),
    { numRuns: numRuns * share },
  );

function gapsOf({ table, scheme }, weights) {
  return Object.keys(scheme).map((name) => {
    const shares = sharesOf(table[name], weights);
    return [
      name,
      Object.fromEntries(Object.keys(shares).map((level) => [level, shares[level] - scheme[name][level]])),
    ] as const;
  });
}

function expectWithin(survey, weights, [low, high] = [0, Infinity]) {
  const exempt = exemptRows(survey.table, survey.scheme);
  expect(weights.every((weight, i) => (exempt[i] ? weight === 0 : weight >= low && weight <= high))).toBe(
    true,
  );
  expect(sum(weights) / weights.length).toBeCloseTo(1, 9);
}

test("rake succeeds exactly where a linear program finds weights", { timeout: 0 }, () => {
  const counts = { solved: 0, solvedWithZeros: 0, infeasible: 0 };
  forSurveys((survey) => {
    const result = attempt(() => rake(survey.table, survey.scheme, { bounds: survey.bounds }));
    expect(result.code ?? "solved").toBe(isFeasible(survey, survey.bounds) ? "solved" : "infeasible");
    if (result instanceof WeightingError) return counts.infeasible++;
    expectWithin(survey, result.weights, survey.bounds);
    for (const [, gaps] of gapsOf(survey, result.weights))
      expect(Math.max(...Object.values(gaps).map(Math.abs))).toBeLessThan(1e-10);
    return counts[
      result.issues.some(({ issueType }) => issueType === "zero-weights") ? "solvedWithZeros" : "solved"
    ]++;
  });
  if (process.env.TEST_PROBLEMS) console.log(counts);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(0);
});

test(
  "the tightest bounds are a linear program's, and rake meets the targets within them",
  { timeout: 0 },
  () => {
    forSurveys((survey) => {
      const [low, high] = survey.bounds ?? [0, Infinity];
      const tightest = attempt(() => tightestBounds(survey.table, survey.scheme, { bounds: survey.bounds }));
      if (!isFeasible(survey)) return expect(tightest.code).toBe("infeasible");
      const orNull = (value) => (value === null ? null : expect.closeTo(value, 6));
      expect(tightest).toEqual({
        lowestCap: orNull(lowestCap(survey, low)),
        highestFloor: orNull(highestFloor(survey, high)),
      });
      for (const bounds of [
        [low, tightest.lowestCap],
        [tightest.highestFloor, high],
      ]) {
        if (!bounds.includes(null))
          expect(rake(survey.table, survey.scheme, { bounds }).converged).toBe(true);
      }
    }, 0.5);
  },
);

function subsetsOf(names, size) {
  return size === 0
    ? [[]]
    : names.flatMap((name, k) => subsetsOf(names.slice(k + 1), size - 1).map((rest) => [name, ...rest]));
}

test("the variables that an error names conflict, no fewer do, and each remedy works", { timeout: 0 }, () => {
  forSurveys((survey) => {
    const { table, scheme, bounds } = survey;
    const error = attempt(() => rake(table, scheme, { bounds }));
    if (!(error instanceof WeightingError)) return;
    const all = Object.keys(scheme);
    const named = all.filter((name) => error.message.includes(name));
    const blamed = isFeasible(survey) ? bounds : undefined;
    expect(isFeasible(survey, blamed, named)).toBe(false);
    for (const fewer of named.length > 1 ? subsetsOf(all, named.length - 1) : [])
      expect(isFeasible(survey, blamed, fewer)).toBe(true);

    for (const { options, merge, drop } of error.issues[0].remedies) {
      const targets = Object.fromEntries(Object.entries(scheme).filter(([name]) => name !== drop));
      const merged = merge && { [merge.variable]: { both: merge.levels } };
      const result = rake(
        table,
        { version: 1, targets, ...(merged && { merge: merged }) },
        { bounds, ...options },
      );
      expect(result.converged).toBe(!options?.closest);
    }
  }, 0.5);
});

test(
  "no move of weight from one row to another brings the closest weights any closer",
  { timeout: 0 },
  () => {
    forSurveys((survey) => {
      const { table, scheme, bounds } = survey;
      const [low, high] = bounds ?? [0, Infinity];
      const exempt = exemptRows(table, scheme);
      const result = attempt(() => rake(table, scheme, { bounds, closest: true }));
      if (exempt.filter((is) => !is).length * high < exempt.length || !exempt.includes(false))
        return expect(result.code).toBe("infeasible");
      expectWithin(survey, result.weights, bounds);
      // The sum of squared gaps is convex, so it is least where no row that can gain has a lower slope than one that can lose.
      const gaps = gapsOf(survey, result.weights);
      const slopes = (can) =>
        exempt.flatMap((is, i) =>
          !is && can(result.weights[i]) ? [sum(gaps.map(([name, gap]) => gap[table[name][i]]))] : [],
        );
      expect(Math.min(...slopes((weight) => weight < high - 1e-6))).toBeGreaterThan(
        Math.max(...slopes((weight) => weight > low + 1e-6)) - 1e-7,
      );
    });
  },
);
