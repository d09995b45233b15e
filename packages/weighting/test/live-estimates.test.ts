import fc from "fast-check";
import { expect, test } from "vitest";
import { OnlineRaker, surveyDesign } from "../src/index.js";

const LEVELS = { sex: { M: 48, F: 52 }, region: { North: 30, South: 50, West: 20 } };
const TRACK = ["vote", "income", "owner", "score", "sex", "constant"];

/** Synthetic answers, some of them blank, from the Park-Miller generator. */
function poll(count, seed = 1) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => {
    const [sex, place, age] = [
      next() < 0.35 ? "F" : "M",
      Math.floor(3 * next()),
      20 + Math.floor(50 * next()),
    ];
    return {
      sex,
      region: ["North", "South", "West"][place],
      age,
      vote: next() < 0.1 ? "" : next() < 0.2 + 0.2 * place ? "Yes" : next() < 0.8 ? "No" : " no",
      income: next() < 0.1 ? null : 1e9 + 10 * place + age * next(),
      owner: next() < (sex === "F" ? 0.1 : 0.3),
      score: String(1 + Math.floor(5 * next())),
      constant: 0.1,
    };
  });
}

const QUESTIONS = [
  (from) => from.proportion("vote", "Yes"),
  (from) => from.proportion("Vote", "NO", { confidence: 0.8 }),
  (from) => from.proportion("vote", ["Yes", "No"]),
  (from) => from.proportion("score", [4, 5]),
  (from) => from.proportion("sex", "F"),
  (from) => from.proportion("region", "West"),
  (from) => from.mean("income"),
  (from) => from.mean("owner"),
  (from) => from.mean("score"),
  (from) => from.mean("constant"),
];

function expectSame(raker, design, tolerance = 1e-7) {
  for (const ask of QUESTIONS) {
    const [live, batch] = [raker, design].map(ask);
    const slack = tolerance * (batch.standardError + 0.01) + 1e-15 * Math.abs(batch.estimate);
    const [got, wanted] = [live, batch].map(({ estimate, interval }) => [estimate, ...interval]);
    got.forEach((value, k) =>
      expect(Math.abs(value - wanted[k]), String(ask)).toBeLessThanOrEqual(10 * slack),
    );
    expect(Math.abs(live.standardError - batch.standardError), String(ask)).toBeLessThanOrEqual(
      tolerance * batch.standardError,
    );
  }
}

const tracking = (options = {}, targets = LEVELS) => new OnlineRaker(targets, { track: TRACK, ...options });
const seeds = fc.integer({ min: 1, max: 1e9 });

test.each([
  ["levels", LEVELS, {}, {}],
  ["bounds that bite", LEVELS, {}, { bounds: [0.55, 2] }],
  ["bounds that cannot be met", LEVELS, {}, { bounds: [0.8, 1.25] }],
  ["a target of zero", { ...LEVELS, region: { North: 1, South: 1, West: 0 } }, {}, {}],
  ["a mean", LEVELS, { age: 47 }, {}],
  ["a mean and bounds", LEVELS, { age: 47 }, { bounds: [0.5, 2.4] }],
  ["a mean out of reach", LEVELS, { age: 60 }, { bounds: [0.5, 2] }],
])("live estimates are those of surveyDesign, with %s", (_, targets, means, options) => {
  const ofMeans = Object.entries(means).map(([name, mean]) => [name, [mean, "mean"]]);
  fc.assert(
    fc.property(seeds, fc.constantFrom(120, 1300), (seed, count) => {
      const rows = poll(count, seed);
      const raker = tracking(options, { ...targets, ...Object.fromEntries(ofMeans) }).partialFitBatch(rows);
      const design = surveyDesign(rows, { version: 1, targets, means }, { ...options, closest: true });
      expectSame(raker, design, raker.feasible ? 1e-7 : 1e-5);
    }),
    { numRuns: 6 },
  );
});

test("they are exact under a window, even once a huge value has left it", () => {
  const rows = poll(1500).map((row, i) => (i % 600 === 0 ? { ...row, income: 1e45, score: "none" } : row));
  const raker = tracking({ window: 200 });
  rows.forEach((row, i) => {
    raker.partialFit(row);
    if (i % 600 === 250) expectSame(raker, surveyDesign(rows.slice(i - 199, i + 1), LEVELS));
  });
});

test("they are exact after merging, removing, resuming and retargeting", () => {
  const rows = poll(1600);
  const outlier = { ...rows[0], income: -1e45 };
  const other = new OnlineRaker(
    { region: { West: 2, South: 5, North: 3 }, sex: LEVELS.sex },
    { track: TRACK.toReversed() },
  );
  other.partialFitBatch([outlier, ...rows.slice(100)]);
  const raker = tracking().partialFitBatch(rows.slice(0, 100)).merge(other);
  for (const row of [outlier, ...rows.slice(0, 300)]) raker.remove(row);
  expectSame(raker, surveyDesign(rows.slice(300), LEVELS));
  const revised = { region: { West: 1, North: 1, South: 1 }, sex: { F: 55, M: 45 } };
  const resumed = OnlineRaker.fromJSON(JSON.stringify(raker)).retarget(revised);
  expectSame(resumed, surveyDesign(rows.slice(300), revised));
  expectSame(resumed.merge(resumed), surveyDesign([...rows.slice(300), ...rows.slice(300)], revised));
});
