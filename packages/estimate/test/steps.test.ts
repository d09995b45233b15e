import fs from "node:fs";
import { rake } from "@w/rim";
import { expect, test } from "vitest";
import { surveyDesign } from "../src/index.js";
import { expectNear, refusal, weightedMean } from "./samples.js";

const { survey, reference, cases } = JSON.parse(
  fs.readFileSync(new URL("fixtures/steps.json", import.meta.url), "utf8"),
);

test.each(cases)(
  "$name: the weights and the jackknife's error are R's",
  ({ scheme, options, weights, income }) => {
    const design = surveyDesign(survey, scheme, {
      ...options,
      variance: undefined,
      ...(scheme.propensity && { reference }),
    });
    weights.forEach((weight, row) => expectNear(design.raked.weights[row], weight, 1e-6));
    for (const figure in income) expectNear(design.mean("income")[figure], income[figure], 1e-6);
  },
);

// Two clusters in each stratum, so that a jackknife replicate is the table with one dropped and the other doubled.
const rows = survey.sex.map((_, row) => ({
  ...Object.fromEntries(Object.keys(survey).map((name) => [name, survey[name][row]])),
  stratum: row % 3,
  psu: Math.floor(row / 6) % 2,
  home: `${row % 3} ${Math.floor(row / 6)}`,
  told: row % 11 === 0 ? null : survey.sex[row],
}));
const statuses = {
  respondents: { status: "Complete" },
  ineligible: { status: "Out" },
  unknown: { status: "No contact" },
};
const sex = { Female: 51, Male: 49 };
const byClasses = { version: 1, nonresponse: { ...statuses, classes: ["region"] }, targets: { sex } };
const byModels = {
  ...byClasses,
  nonresponse: { ...statuses, model: ["region", "years"] },
  propensity: { on: ["education", "years"] },
};
const DESIGN = { strata: "stratum", psu: "psu" };

test.each([
  ["both models", byModels, { reference, referenceWeight: "pw" }],
  ["waves", byModels, { reference, by: "sex" }, {}],
  ["no targets", byClasses, {}, {}],
  ["bounds", byClasses, { bounds: [0.6, 1.6] }],
  [
    "bounds on the ratio",
    byClasses,
    { ratioBounds: [0.5, 1.06], closest: true },
    { sex: { Female: 49, Male: 51 } },
  ],
  ["households", byClasses, { household: "home" }],
  ["kept missing answers", byClasses, { missing: "keep" }, { told: sex }],
  ["rows at the mean weight", byClasses, { missing: "unweighted" }, { told: sex }],
  ["excluded respondents", byClasses, { missing: "exclude" }, { told: sex }],
  ["a selection", byClasses, { where: { region: ["East", "North"] } }],
])(
  "with %s, a replicate's weights are those of weighting its rows afresh",
  (_, steps, own, targets = steps.targets) => {
    const [scheme, options] = [
      { ...steps, targets },
      { baseWeight: "base", total: 5000, ...own },
    ];
    const design = surveyDesign(rows, scheme, { ...options, ...DESIGN });
    const { method, weights, scales } = design.replicateWeights();
    expect(method).toBe("jackknife");

    const others = rows.filter((row) => row.stratum > 0 || row.psu === 1);
    const twins = others
      .filter((row) => row.stratum === 0)
      .map((row) => ({ ...row, home: `twin of ${row.home}` }));
    const drawn = [...others, ...twins];
    // Bounds stay at the same multiples of the full sample's mean weight.
    const ratio = drawn.filter((row) => row.status === "Complete").length / design.raked.summary.rows;
    const afresh = rake(drawn, scheme, {
      ...options,
      bounds: own.bounds?.map((bound) => bound * ratio),
    }).weights;
    others.forEach((row, k) =>
      expectNear(weights[0][rows.indexOf(row)], afresh[k] * (row.stratum === 0 ? 2 : 1), 1e-7),
    );

    const { estimate, standardError } = design.mean("income");
    const squares = weights.map((each, r) => scales[r] * (weightedMean(each, survey.income) - estimate) ** 2);
    expectNear(standardError, Math.sqrt(squares.reduce((a, b) => a + b)), 1e-6);
  },
);

test.each([
  ["classes", "a nonresponse class"],
  ["model", "a level of a model"],
])("a replicate that empties one of the %s is weighted and reported", (method, what) => {
  const place = (row) =>
    row.years % 9 === 0 && (row.status === "Refused" || row.stratum + row.psu === 0) ? "isle" : "main";
  const table = rows.map((row) => ({ ...row, place: place(row) }));
  const scheme = { ...byClasses, nonresponse: { ...statuses, [method]: ["place"] } };
  const design = surveyDesign(table, scheme, DESIGN);
  const { standardError, issues } = design.mean("income");
  expect(standardError).toBeGreaterThan(0);
  expect(issues.map(({ details }) => details).join()).toContain(`1 had no respondents in ${what}`);
  expect(design.replicateWeights().weights.every((each) => each.every(Number.isFinite))).toBe(true);
});

test("a stratum with no respondents stays in the design, and a nonrespondent needs a cluster", () => {
  const refusals = [0, 1].map((psu) => ({ ...rows[0], status: "Refused", stratum: 9, psu }));
  expect(surveyDesign([...rows, ...refusals], byClasses, DESIGN).replicateWeights().weights).toHaveLength(8);
  const { issues } = refusal(() =>
    surveyDesign([...rows, { ...refusals[0], stratum: 0, psu: null }], byClasses, DESIGN),
  );
  expect(issues).toMatchObject([{ variable: "psu", rows: [rows.length] }]);
});

test("the bootstrap is the default where replicates are asked for or the jackknife is too large", () => {
  expect(surveyDesign(rows, byClasses, { replicates: 3 }).replicateWeights().weights).toHaveLength(3);
  const many = Array.from({ length: 25 }, () => rows).flat();
  expect(surveyDesign(many, byClasses).replicateWeights().method).toBe("bootstrap");
});

test("an estimate says that the reference is taken as fixed", () => {
  const { issues } = surveyDesign(rows, byModels, { ...DESIGN, reference, referenceWeight: "pw" });
  expect(issues).toContainEqual(
    expect.objectContaining({ severity: "notice", issueType: "fixed-reference" }),
  );
});

test("linearising is refused by name", () => {
  expect(refusal(() => surveyDesign(rows, byClasses, { variance: "linearized" })).message).toMatch(
    /cannot allow for the steps/,
  );
});
