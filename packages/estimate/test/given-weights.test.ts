import fc from "fast-check";
import { expect, test } from "vitest";
import { designFromWeights, surveyDesign } from "../src/index.js";
import { METHODS, expectNear, refusal, table, targets } from "./samples.js";

const drawn = { strata: "stratum", psu: "psu" };
const open = (options = {}, more = {}) =>
  designFromWeights({ ...table, ...more }, { weight: "base", ...options });
const types = ({ issues }) => issues.map(({ issueType }) => issueType);
const raked = (variance) =>
  surveyDesign(table, targets, {
    ...drawn,
    baseWeight: "base",
    variance,
    ...(variance === "bootstrap" && { replicates: 40 }),
  });
const columnsOf = ({ weights }) => Object.fromEntries(weights.map((each, r) => [`rep${r + 1}`, each]));

test.each(["bootstrap", "jackknife"])("our %s weights read back to the same errors", (variance) => {
  const design = raked(variance);
  const replicates = design.replicateWeights();
  const how = variance === "bootstrap" ? { type: variance } : { scale: replicates.scales };
  const back = open(
    { weight: design.raked.weights, replicateWeights: { columns: "rep", ...how } },
    { ...columnsOf(replicates), reply: table.vote },
  );
  expect(types(back)).toEqual(["replicate-weights"]);
  expectNear(back.mean("income").standardError, design.mean("income").standardError, 1e-7);
  expectNear(back.marginOfError, 0.98 / Math.sqrt(design.raked.summary.effectiveSampleSize), 1e-12);
});

test("a scale that does not suit the replicates is flagged", () => {
  const columns = columnsOf(open({ ...drawn, replicates: 40 }).replicateWeights());
  expect(types(open({ replicateWeights: { columns: "rep", type: "sdr" } }, columns))).toContain(
    "replicate-mismatch",
  );
});

test.each([
  [{}, { base: table.base.with(3, -2) }, "cannot be negative"],
  [{}, { base: table.base.with(3, null) }, "missing in 1 row"],
  [{}, { base: table.base.with(3, "heavy") }, '"heavy"'],
  [{}, { base: table.base.map(() => 0) }, "No row has a weight"],
  [{ weight: undefined }, {}, "Name the column"],
  [{ bounds: [0.3, 3] }, {}, "is for raking"],
  [{ replicateWeights: { columns: "rep", type: "brr" } }, {}, 'No column is named "rep"'],
  [{ replicateWeights: { columns: ["base", "hours"] } }, {}, "Say how"],
  [{ replicateWeights: { columns: ["base", "hours"], type: "fay" } }, {}, "coefficient"],
  [{ replicateWeights: { columns: ["base", "spend"], scale: 1 } }, {}, "replicate weight is missing"],
  [
    { replicateWeights: { columns: ["base", "hours"], scale: 1 }, variance: "jackknife" },
    {},
    "does not go with",
  ],
  [{ ...drawn, fpc: "hours" }, {}, "This is both"],
  [{ ...drawn, fpc: "few" }, { few: table.base.map(() => 2) }, "6 clusters were drawn"],
])("%j is refused with its cause", (options, more, cause) => {
  expect(refusal(() => open(options, more)).message).toContain(cause);
});

test.each(["certainty", "adjust"])(
  "every method agrees on a total with a finite population and lonely: %s",
  (lonely) => {
    const more = {
      parted: table.stratum.map((h, row) => (h === 4 && table.psu[row] === 5 ? 5 : h)),
      size: table.base.map(() => 10),
    };
    const [linearized, jackknife, bootstrap] = METHODS.map(
      (variance) =>
        open({ strata: "parted", psu: "psu", fpc: "size", lonely, variance, replicates: 2000 }, more).total(
          "income",
        ).standardError,
    );
    expectNear(jackknife, linearized, 1e-9);
    expectNear(bootstrap, linearized, 0.05);
  },
);

test.each(METHODS)("with a total and the %s method, a count is its share of that total", (variance) => {
  const design = open({ ...drawn, total: 1e6, variance });
  expectNear(
    design.count("vote", "Yes").standardError,
    1e6 * design.proportion("vote", "Yes").standardError,
    1e-8,
  );
});

test("a quantile is the least value with that much weight at or below it, inside its interval", () => {
  const row = fc.record({ y: fc.integer({ min: -5, max: 5 }), w: fc.integer({ min: 1, max: 9 }) });
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 2, maxLength: 30 }),
      fc.integer({ min: 1, max: 7 }),
      (rows, eighths) => {
        const repeated = rows.flatMap(({ y, w }) => new Array(w).fill(y)).sort((a, b) => a - b);
        const { estimate, interval, standardError } = designFromWeights(rows, { weight: "w" }).quantile(
          "y",
          eighths / 8,
        );
        expect(estimate).toBe(repeated[Math.ceil((repeated.length * eighths) / 8) - 1]);
        expect([interval[0] <= estimate, estimate <= interval[1], standardError >= 0]).toEqual([
          true,
          true,
          true,
        ]);
      },
    ),
    { seed: 1 },
  );
});

test("a change in a lead is a difference of differences", () => {
  const design = open(drawn, {
    lead: table.vote.map((vote) => Number(vote === "Yes") - Number(vote === "No")),
  });
  const leadIn = (wave) =>
    design.difference(
      ...["Yes", "No"].map((level) => design.proportion("vote", level, { within: { wave } })),
    );
  const direct = design.difference(...[2, 1].map((wave) => design.mean("lead", { within: { wave } })));
  expectNear(design.difference(leadIn(2), leadIn(1)).pValue, direct.pValue, 1e-9);
});

test("what cannot be worked out is refused", () => {
  const design = open({}, { none: table.base.map(() => 0) });
  expect(types(refusal(() => design.difference(design.mean("income"), open().mean("income"))))).toEqual([
    "foreign-estimate",
  ]);
  expect(types(refusal(() => design.ratio("income", "none")))).toEqual(["zero-denominator"]);
  expect(types(refusal(() => design.quantile("income", 50)))).toEqual(["invalid-option"]);
  expect(types(refusal(() => design.independence("vote", "none")))).toEqual(["one-level"]);
});
