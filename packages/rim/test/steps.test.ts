import { schemeForStream, schemeFromDict, validateScheme } from "@w/schemes";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rake, tightestBounds, weightDataframe } from "../src/index.js";

const times = (count, row) => Array.from({ length: count }, () => ({ ...row }));
const near = (values) => values.map((value) => expect.closeTo(value, 8));
const sum = (values) => values.reduce((a, b) => a + b, 0);

function errorsOf(work) {
  try {
    work();
  } catch (error) {
    return error.issues.filter(({ severity }) => severity === "error");
  }
  throw new Error("Nothing was refused.");
}

const statuses = {
  respondents: { status: "yes" },
  ineligible: { status: "out" },
  unknown: { status: "lost" },
};
const byArea = { version: 1, nonresponse: { ...statuses, classes: ["area"] } };
const modelled = (...model) => ({ version: 1, nonresponse: { ...statuses, model } });
// In A, 10 / 8 for eligibility and 6 / 2 for response make 3.75. In B, 4 / 2 is 2.
const frame = [
  { area: "A", status: "yes", sex: "F" },
  { area: "A", status: "yes", sex: "M" },
  { area: "B", status: "yes", sex: "F" },
  { area: "B", status: "yes", sex: "M" },
  ...times(4, { area: "A", status: "no" }),
  ...times(2, { area: "A", status: "out" }),
  ...times(2, { area: "A", status: "lost" }),
  ...times(2, { area: "B", status: "no" }),
];

describe("nonresponse", () => {
  test("respondents carry their class's eligible weight, and the result says what was done", () => {
    const { weights, steps, verdict, summary } = rake(frame, byArea, { total: 11.5 });
    expect([...weights]).toEqual(near([3.75, 3.75, 2, 2, ...Array(10).fill(0)]));
    expect(steps).toMatchObject([
      { kind: "base", rows: 14, efficiency: 100 },
      {
        kind: "nonresponse",
        rows: 4,
        factors: { min: 2, max: 3.75 },
        efficiency: expect.closeTo(summary.efficiency),
        counts: { respondents: 4, nonrespondents: 6, ineligible: 2, unknown: 2 },
        responseRate: expect.closeTo(4 / (10 + (2 * 10) / 12), 10),
        total: 11.5,
        classes: [
          { name: 'area "A"', rows: 10, respondents: 2, factor: 3.75 },
          { name: 'area "B"', rows: 4, respondents: 2, factor: 2 },
        ],
      },
    ]);
    expect(verdict).toMatchObject({ status: "met", caveats: [{ kind: "nonrespondents" }] });
    expect(verdict.headline).toContain("no targets");
  });

  test("raking starts from its weights, and asks nothing of nonrespondents", () => {
    const scheme = { ...byArea, targets: { sex: { F: 60, M: 40 } } };
    const { weights, steps, verdict } = rake(frame, scheme, { total: 11.5 });
    expect([...weights.slice(0, 4)]).toEqual(near([4.5, 3, 2.4, 1.6]));
    expect(steps?.at(-1)).toMatchObject({
      kind: "raking",
      factors: { min: expect.closeTo(0.8), max: expect.closeTo(1.2) },
    });
    expect(verdict.headline).toBe("Every target is met");
    expect(weightDataframe(frame, scheme, { total: 11.5 })[0].weights).toBeCloseTo(4.5);
    expect(tightestBounds(frame, scheme).lowestCap).toBeCloseTo(1.2, 4);
  });

  test("a model of one variable gives the weights of its classes, and both keep the total", () => {
    const person = fc.record({
      area: fc.constantFrom("A", "B", "C"),
      status: fc.constantFrom("yes", "no"),
      base: fc.integer({ min: 1, max: 50 }),
    });
    const seen = ["A", "B", "C"].flatMap((area) =>
      ["yes", "no"].map((status) => ({ area, status, base: 3 })),
    );
    const property = fc.property(fc.array(person, { maxLength: 40 }), (more) => {
      const table = [...seen, ...more];
      const [classes, model] = [byArea, modelled("area")].map((scheme) =>
        rake(table, scheme, { baseWeight: "base" }),
      );
      expect([...model.weights]).toEqual(near([...classes.weights]));
      expect(model.steps?.[1].total).toBeCloseTo(sum(table.map(({ base }) => base)), 5);
    });
    fc.assert(property, { seed: 16, numRuns: 30 });
  });

  test("each wave is adjusted apart", () => {
    const table = frame.map((row) => ({ ...row, wave: row.area }));
    const oneClass = { version: 1, nonresponse: { ...statuses, classes: [] } };
    expect([...rake(table, oneClass, { by: "wave" }).weights]).toEqual(
      near([...rake(frame, byArea).weights]),
    );
  });

  test("a missing class is an error, a class of its own, or left out, as `missing` says", () => {
    const table = [{ status: "yes" }, ...times(4, { status: "no" }), ...frame];
    expect(errorsOf(() => rake(table, byArea))).toMatchObject([
      { issueType: "missing-answer", variable: "area" },
    ]);
    expect(rake(table, byArea, { missing: "keep", total: 16.5 }).weights[0]).toBeCloseTo(5);
    const { weights, verdict, steps } = rake(table, byArea, { missing: "exclude", total: 11.5 });
    expect(steps?.[1].counts).toMatchObject({ respondents: 5, nonrespondents: 10 });
    expect([weights[0], weights[5], verdict.status]).toEqual([0, expect.closeTo(3.75), "qualified"]);
  });

  test("a missing class is imputed from rows of the same status", () => {
    const classes = { version: 1, nonresponse: { respondents: { status: "yes" }, classes: ["area"] } };
    const table = { status: ["yes", "yes", "yes", "no", "no"], area: ["A", "B", "B", "A", null] };
    for (const seed of [1, 2, 3]) {
      const { weights, choices } = rake(table, classes, { missing: "impute", seed, total: 5 });
      expect([...weights]).toEqual(near([3, 1, 1, 0, 0]));
      expect(choices?.imputed).toEqual([{ variable: "area", count: 1 }]);
    }
  });

  test.each(["keep", "exclude", "impute"])(
    "a variable that only respondents have is refused under %s",
    (missing) => {
      expect(errorsOf(() => rake(frame, modelled("sex"), { missing }))).toMatchObject([
        { variable: "sex", details: expect.stringContaining("No nonrespondent has an answer") },
      ]);
    },
  );

  test("many empty classes are counted, not listed", () => {
    const more = Array.from({ length: 50 }, (_, k) => ({ area: `C${k}`, status: "no" }));
    const errors = errorsOf(() => rake([...frame, ...more], byArea));
    expect(errors).toHaveLength(11);
    expect(errors[10].details).toContain("50 classes have no respondents");
  });

  test("thin classes, large factors and a selection that drops nonrespondents are warned of", () => {
    const table = [...frame, ...times(40, { area: "B", status: "yes" })];
    const types = (options) => rake(table, byArea, options).issues.map(({ issueType }) => issueType);
    expect(types()).toEqual(["thin-class", "large-factors"]);
    expect(types({ where: { sex: "F" } })).toEqual(
      expect.arrayContaining(["unselected-nonrespondents", "no-nonrespondents"]),
    );
  });

  test.each([
    ["empty-class", /area "C" has no respondents/, [{ area: "C", status: "no" }], byArea],
    ["empty-class", /area "C"/, [{ area: "C", status: "lost" }], byArea],
    [
      "separation",
      /"C" occurs among the nonrespondents but not/,
      [{ area: "C", status: "no" }],
      modelled("area"),
    ],
    [
      "overlapping-statuses",
      /"respondents" and "unknown" overlap in 4 rows/,
      [],
      { version: 1, nonresponse: { ...byArea.nonresponse, unknown: { status: ["lost", "yes"] } } },
    ],
    ["unanswered-variable", /Nobody has an answer/, [{ status: "out", size: 1 }], modelled("size")],
    ["missing-answer", /did not respond too/, [], modelled("sex")],
    [
      "no-rows",
      /No row fits "respondents"/,
      [],
      { version: 1, nonresponse: { respondents: { status: "Done" }, classes: [] } },
    ],
    [
      "invalid-scheme",
      /"classes" or "model", not both/,
      [],
      { version: 1, nonresponse: { ...byArea.nonresponse, model: ["area"] } },
    ],
    ["invalid-scheme", /needs "version": 1/, [], { nonresponse: byArea.nonresponse }],
  ])("bad input is named, by validation too: %s %s", (issueType, details, more, scheme) => {
    for (const work of [rake, validateScheme])
      expect(errorsOf(() => work([...frame, ...more], scheme))).toMatchObject([
        { issueType, details: expect.stringMatching(details) },
      ]);
  });
});

describe("propensity", () => {
  const on = (...names) => ({ version: 1, propensity: { on: names } });
  const sample = [...times(3, { sex: "F", age: 30 }), { sex: "M", age: 50 }];
  const reference = [
    { sex: "f", age: 50, w: 2 },
    { sex: "m", age: 20, w: 6 },
  ];

  test("on one variable it meets the reference's shares, and reports the balance", () => {
    const { weights, steps } = rake(sample, on("sex"), { reference, referenceWeight: "w" });
    expect([...weights]).toEqual(near([1 / 3, 1 / 3, 1 / 3, 3]));
    const [before, zero] = [0.5 / Math.sqrt(0.25 * 0.75), expect.closeTo(0, 8)];
    expect(steps?.[1].balance).toMatchObject([
      { level: "F", reference: 0.25, before: expect.closeTo(before), after: zero, final: zero },
      { level: "M", reference: 0.75, before: expect.closeTo(-before), after: zero, final: zero },
    ]);
  });

  test("raking that undoes the balance shows in the final column, with a warning", () => {
    const { steps, issues } = rake(
      sample,
      { ...on("sex"), targets: { sex: { F: 75, M: 25 } } },
      { reference },
    );
    expect(steps?.[1].balance[0]).toMatchObject({ after: expect.closeTo(0), final: expect.closeTo(0.5) });
    expect(issues.map(({ issueType }) => issueType)).toContain("imbalance");
  });

  test("refusals that the reference lacks can be imputed, as the error advises", () => {
    const table = [...sample, { sex: "Refused", age: 50 }];
    const other = { sex: ["F", "M", "F", "M", null], age: [20, 20, 60, 50, 40] };
    const scheme = on("sex", "age");
    const [{ details }] = errorsOf(() => rake(table, scheme, { reference }));
    expect(details).toMatch(/missingValues.*Refused.*"impute"/);

    const options = { reference: other, missingValues: ["Refused"], missing: "impute" };
    const { weights, steps, verdict, choices } = rake(table, scheme, options);
    // The only other person of 50 is a man, and the reference's incomplete row is left out.
    const complete = { sex: other.sex.slice(0, 4), age: other.age.slice(0, 4) };
    expect([...weights]).toEqual(
      near([...rake([...sample, sample[3]], scheme, { reference: complete }).weights]),
    );
    expect(steps?.[1].referenceRows).toBe(4);
    expect(verdict.caveats[0].details).toContain("For the propensity step, 1 answer to sex was imputed");
    expect(rake(table, choices?.scheme, { reference: other }).weights).toEqual(weights);
  });

  test("imputed answers depend on the seed alone, and complete rows keep theirs", () => {
    const answers = fc.array(fc.constantFrom("F", "M", null), { maxLength: 20 });
    const property = fc.property(answers, fc.nat(99), (more, seed) => {
      const table = { sex: ["F", "M", ...more] };
      const options = { reference, referenceWeight: "w", missing: "impute", seed, total: 1 };
      const { weights } = rake(table, on("sex"), options);
      expect(rake(table, on("sex"), options).weights).toEqual(weights);
      more.forEach((sex, k) => sex && expect(weights[k + 2]).toBe(weights[Number(sex === "M")]));
      expect(sum([...weights])).toBeCloseTo(1);
    });
    fc.assert(property, { seed: 16, numRuns: 30 });
  });

  test("a selection that the reference does not share is warned of", () => {
    const { issues } = rake(sample, on("sex"), { reference, where: { age: [30, 50] } });
    expect(issues).toContainEqual(expect.objectContaining({ issueType: "whole-reference", variable: "age" }));
  });

  test("labelled codes are levels, matched to the reference's labels or codes", () => {
    const labelled = { sex: { codes: [0, 0, 0, 1, 2], levels: [1, 2, 3], labels: ["F", "M", "X"] } };
    for (const sex of [
      ["F", "M", "X"],
      [1, 2, 3],
    ])
      expect([...rake(labelled, on("sex"), { reference: { sex }, total: 9 }).weights]).toEqual(
        near([1, 1, 1, 3, 3]),
      );
  });

  test("numbers in the sample can be banded to match bands in the reference", () => {
    const bands = { reference: { age: ["young", "old"] } };
    expect(errorsOf(() => rake(sample, on("age"), bands))[0].details).toContain("Put the numbers in bands");
    const derive = { age: { from: "age", bins: { young: 0, old: 40 } } };
    expect([...rake(sample, { ...on("age"), derive }, bands).weights]).toEqual(
      near([2 / 3, 2 / 3, 2 / 3, 2]),
    );
  });

  test("the weights do not depend on a number's units or origin", () => {
    const numbers = fc.array(fc.integer({ min: 0, max: 90 }), { maxLength: 30 });
    const property = fc.property(numbers, numbers, fc.constantFrom(1e-6, -3, 1e6), (ours, theirs, scale) => {
      const weightsUnder = (change) => {
        const [table, other] = [ours, theirs].map((each) => ({ x: [0, 45, 90, ...each].map(change) }));
        return [...rake(table, on("x"), { reference: other }).weights];
      };
      expect(weightsUnder((x) => scale * (x + 1e6))).toEqual(near(weightsUnder((x) => x)));
    });
    fc.assert(property, { seed: 16, numRuns: 30 });
  });

  test("variables that separate the two only together are named", () => {
    const rowsOf = (...pairs) => pairs.map(([a, b]) => ({ a, b }));
    const errors = errorsOf(() =>
      rake(rowsOf("xp", "xq", "yp"), on("a", "b"), { reference: rowsOf("yq", "xq", "yp") }),
    );
    expect(errors).toMatchObject([
      { issueType: "separation", details: expect.stringContaining('a "x" and b "p"') },
    ]);
  });

  test.each([
    [
      /"X" occurs in the reference but not in the sample/,
      on("sex"),
      { reference: [...reference, { sex: "X" }] },
    ],
    [/"M" occurs in the sample but not in the reference/, on("sex"), { reference: reference.slice(0, 1) }],
    [/from 30 to 50 in the sample, and always 70 in the reference/, on("age"), { reference: { age: [70] } }],
    [/both need every variable/, on("sex"), { reference: { gender: ["F"] } }],
    [/Nobody has an answer/, on("sex"), { reference: { sex: [null, null] } }],
    [/needs a reference sample/, on("sex"), {}],
    [/See its row 2/, on("sex"), { reference: { sex: ["F", "M"], w: [1, -1] }, referenceWeight: "w" }],
    [/which the scheme does not have/, { sex: { F: 50, M: 50 } }, { reference }],
    [/cannot store `reference`/, { ...on("sex"), options: { reference } }, { reference }],
  ])("bad input is named: %s", (details, scheme, options) => {
    expect(errorsOf(() => rake(sample, scheme, options))).toMatchObject([
      { details: expect.stringMatching(details) },
    ]);
  });
});

test("a scheme's steps are written back as they were read, and a stream refuses them by name", () => {
  const scheme = { ...byArea, propensity: { on: ["sex"] }, options: { referenceWeight: "w" } };
  expect(schemeFromDict(scheme).toJSON()).toEqual({ ...scheme, name: "weights", targets: {} });
  expect(() => schemeForStream(scheme)).toThrow(/the step "nonresponse", the step "propensity"/);
});
