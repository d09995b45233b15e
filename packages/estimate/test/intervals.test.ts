import { describe, expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { METHODS, expectNear, rows, table, targets } from "./samples.js";

const clustered = { strata: "stratum", psu: "psu" };
const types = ({ issues }) => issues.map(({ issueType }) => issueType);

describe("degrees of freedom", () => {
  const design = surveyDesign(table, targets, clustered);

  // R: qt(0.975, df)
  test.each([
    [{}, 25, 2.0595385528, false],
    [{ stratum: [0, 1], psu: [0, 1, 2, 3, 4] }, 8, 2.3060041352, false],
    [{ stratum: [0, 1], psu: [0, 1, 2] }, 4, 2.7764451052, true],
    [{ psu: 0 }, 1, 12.7062047362, true],
  ])("within %j they are the clusters less the strata that hold the base", (within, df, t, isWarned) => {
    const mean = design.mean("income", { within });
    expect(mean.degreesOfFreedom).toBe(df);
    expectNear(mean.interval[1] - mean.estimate, t * mean.standardError, 1e-9);
    expect(types(mean).includes("few-clusters")).toBe(isWarned);
  });

  test("each column of a crosstab has its own", () => {
    const side = table.stratum.map((stratum) => (stratum === 0 ? "a" : "b"));
    const cells = surveyDesign({ ...table, side }, targets, clustered).crosstab("sex", "side");
    expect(cells.map((cell) => cell.degreesOfFreedom)).toEqual([5, 5, 20, 20]);
    expect(cells.map((cell) => types(cell).includes("few-clusters"))).toEqual([true, true, false, false]);
  });

  test("clusters with no answers, or no weight, do not count", () => {
    const y = rows.map(({ psu, income }) => (psu === 0 ? null : income));
    const base = rows.map(({ psu }) => Number(psu !== 1));
    const survey = surveyDesign({ ...table, y, base }, targets, { ...clustered, baseWeight: "base" });
    expect(survey.mean("y").degreesOfFreedom).toBe(15);
  });
});

describe("a column of 0s and 1s", () => {
  const data = { ...table, rare: rows.map((_, row) => Number(row === 5 || row === 77)) };
  const design = surveyDesign(data, targets, { total: 5000 });
  const none = {
    within: { stratum: [0, 1, 2, 3, 4].filter((h) => ![5, 77].some((row) => table.stratum[row] === h)) },
  };

  test("has the mean and interval of the share of 1s", () => {
    for (const options of [{}, none]) {
      expect(design.mean("rare", options)).toEqual(design.proportion("rare", 1, options));
      expect(design.mean("rare", options).interval[1]).toBeGreaterThan(0.01);
    }
    expect(design.mean("rare").interval[0]).toBeGreaterThan(0);
  });

  test("has a total whose limits are those of the share, scaled up", () => {
    design
      .total("rare")
      .interval.forEach((limit, k) => expectNear(limit, 5000 * design.mean("rare").interval[k], 1e-9));
    const people = 5000 * design.proportion("stratum", none.within.stratum).estimate;
    expect(design.total("rare", none).interval).toEqual([
      0,
      expect.closeTo(people * design.mean("rare", none).interval[1], 8),
    ]);
  });

  test("is a column of counts if any row has more", () => {
    const { estimate, interval } = surveyDesign({ ...data, rare: data.rare.with(9, 2) }, targets).mean(
      "rare",
    );
    expectNear(interval[1] - estimate, estimate - interval[0], 1e-9);
  });
});

test("Clopper and Pearson's interval is for the effective size, and not for n", () => {
  // The weights are 1, 1, 1 and 2, so the effective size is 25 / 7.
  const data = { all: [1, 1, 1, 1], base: [1, 1, 1, 2], y: [0, 0, 0, 0] };
  const { interval } = surveyDesign(data, { all: { 1: 1 } }, { baseWeight: "base" }).mean("y");
  // R: qbeta(0.975, 1, 25 / 7)
  expect(interval).toEqual([0, expect.closeTo(0.64402196417, 9)]);
});

describe("levels that the selection settles", () => {
  const design = surveyDesign(table, {
    version: 1,
    derive: { cell: { cross: ["sex", "vote"] } },
    targets,
  });
  const decided = { within: { vote: ["Yes", "No"] } };
  const levelsOf = (cells) => [...new Set(cells.map(({ row }) => row))];

  test("a level that is ruled out is not listed, even by way of a derived variable", () => {
    expect(levelsOf(design.crosstab("vote", "sex", decided))).toEqual(["No", "Yes"]);
    expect(levelsOf(design.crosstab("cell", "age", decided))).toEqual(["F|No", "F|Yes", "M|No", "M|Yes"]);
    expect(levelsOf(design.crosstab("sex", "age", { within: { cell: "F|No" } }))).toEqual(["F"]);
  });

  test("its share is 0 for certain, and that of the only level left is 1", () => {
    expect(design.proportion("vote", "Unsure", decided).interval).toEqual([0, 0]);
    expect(design.proportion("vote", ["Yes", "No"], decided).interval).toEqual([1, 1]);
    const filtered = surveyDesign(table, targets, { where: { wave: 1 } });
    expect([1, 2].flatMap((wave) => filtered.proportion("wave", wave).interval)).toEqual([1, 1, 0, 0]);
  });

  test("a level that is only absent by chance keeps its interval", () => {
    const copy = surveyDesign({ ...table, copy: table.vote }, targets);
    expect(copy.proportion("copy", "Unsure", decided).interval[1]).toBeGreaterThan(0);
    expect(
      design.proportion("vote", "Yes", { within: { vote: ["Yes", "Spoilt"] } }).interval[0],
    ).toBeLessThan(1);
  });
});

describe.each(METHODS)("clusters that a filter empties, under the %s variance", (variance) => {
  const options = { ...clustered, variance, replicates: 50 };
  const everyone = { all: { 1: 1 } };
  const data = { ...table, all: rows.map(() => 1) };

  test.each([[{ psu: 2 }], [{ psu: [0, 1], sex: "F" }]])(
    "stay in the design, so that where %j is like a domain",
    (where) => {
      const filtered = surveyDesign(data, everyone, { ...options, where }).mean("income");
      const domain = surveyDesign(data, everyone, options).mean("income", { within: where });
      expectNear(filtered.standardError, domain.standardError, 1e-8);
      expect(filtered.degreesOfFreedom).toBe(domain.degreesOfFreedom);
    },
  );

  test("leave a finite error even where a replicate draws none of the others", () => {
    const where = { stratum: 0, psu: [0, 1] };
    const total = surveyDesign(data, everyone, { ...options, where, total: 100 }).total("all");
    expect([total.estimate, total.standardError]).toEqual([expect.closeTo(100, 9), 0]);
  });
});

test("a stratum that is wholly excluded may have one cluster", () => {
  const data = { ...table, stratum: table.stratum.with(9, "Isles") };
  const design = surveyDesign(data, targets, { ...clustered, where: { stratum: [0, 1, 2, 3, 4] } });
  expect(design.degreesOfFreedom).toBe(25);
});
