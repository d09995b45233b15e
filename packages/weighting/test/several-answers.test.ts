import { htmlReport } from "@w/report";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  OnlineRaker,
  designFromWeights,
  rake,
  schemeForStream,
  schemeFromDict,
  surveyDesign,
  validateSchemeDict,
} from "../src/index.js";

const CHOICES = ["TV", "Radio", "Web"];
const rows = fc
  .sample(fc.tuple(fc.subarray(CHOICES), fc.constantFrom("F", "M"), fc.boolean()), { seed: 7, numRuns: 240 })
  .map(([ticks, sex, vote], row) => ({
    ...Object.fromEntries(CHOICES.map((choice) => [choice, ticks.includes(choice) ? 1 : 0])),
    media: ticks.join("; ") || "None",
    sex,
    vote: vote ? "Yes" : "No",
    home: row >> 1,
  }));
const gappy = rows.map((row, k) => (k % 9 ? row : { ...row, media: "", TV: null, Radio: null, Web: null }));

const JOINED = { multi: "media", separator: ";" };
const COLUMNS = { multi: { TV: "TV", Radio: "Radio", Web: "Web" } };
const schemeOf = (targets, media = JOINED, more = {}) => ({
  version: 1,
  derive: { media },
  targets,
  ...more,
});
const SCHEME = schemeOf({ sex: { F: 52, M: 48 }, media: { TV: 60, Radio: 45 } });
/** The same targets, with an ordinary variable for each choice. */
const PLAIN = { sex: { F: 52, M: 48 }, TV: { 1: 60, 0: 40 }, Radio: { 1: 45, 0: 55 } };

const shareOf = (weights, keep, base = () => true) => {
  const total = (test) => rows.reduce((sum, row, k) => sum + (base(row) && test(row) ? weights[k] : 0), 0);
  return total(keep) / total(() => true);
};
const errorsOf = (table, scheme) =>
  validateSchemeDict(table, scheme, { raiseError: false }).filter(({ severity }) => severity === "error");
const expectSame = (actual, expected) =>
  expect(Array.from(actual)).toEqual(Array.from(expected, (each) => expect.closeTo(each, 6)));

describe("raking", () => {
  test.each([
    ["joined cells", JOINED, { TV: 60, Radio: 45 }],
    ["a column for each choice", COLUMNS, { tv: 0.6, Radio: 0.45 }],
  ])("%s meet targets that are not scaled to a sum", (_, how, media) => {
    const { weights, verdict, issues } = rake(rows, schemeOf({ media }, how));
    expect(shareOf(weights, (row) => row.TV)).toBeCloseTo(0.6, 7);
    expect(shareOf(weights, (row) => row.Radio)).toBeCloseTo(0.45, 7);
    expect(verdict.status).toBe("met");
    expect(issues).toMatchObject([{ issueType: "free-choice", details: expect.stringContaining('"Web"') }]);
  });

  test.each([
    [{ bounds: [0.55, 1.6] }, rows],
    [{ household: "home" }, rows],
    [{ by: "vote" }, rows],
    [{ method: "linear" }, rows],
    [{ missing: "keep" }, gappy],
    [{ missing: "exclude" }, gappy],
    [{ missing: "unweighted" }, gappy],
  ])("with %j, a choice is like a variable of two levels", (options, table) => {
    expectSame(rake(table, SCHEME, options).weights, rake(table, PLAIN, options).weights);
  });

  test("missing answers are reported once, and listed once", () => {
    expect(errorsOf(gappy, SCHEME)).toMatchObject([{ issueType: "missing-answer", variable: "media" }]);
    const { margins, verdict } = rake(gappy, SCHEME, { missing: "keep" });
    const levels = margins.filter(({ variable }) => variable === "media").map(({ level }) => level);
    expect(levels).toEqual(["TV", "not TV", "Radio", "not Radio", null]);
    expect(verdict.caveats).toHaveLength(1);
  });

  const segmented = (F, M, more) =>
    schemeOf(
      {
        segment_by: "sex",
        segment_targets: { F: 75, M: 25 },
        segments: { F: { media: F }, M: { media: M } },
      },
      JOINED,
      more,
    );

  test("each segment has its own choices, and the report pools each over the segments that have it", () => {
    const scheme = segmented({ TV: 60, Radio: 30 }, { Radio: 0.7 });
    const { weights } = rake(rows, scheme);
    expect(
      shareOf(
        weights,
        (row) => row.TV,
        (row) => row.sex === "F",
      ),
    ).toBeCloseTo(0.6, 7);
    expect(shareOf(weights, (row) => row.Radio)).toBeCloseTo(0.4, 7);
    const text = htmlReport(rows, scheme)
      .replace(/<svg.*?<\/svg>/gs, "")
      .replace(/<[^>]+>/g, " ")
      .replace(/\s+/g, " ");
    expect(/ TV \d+ [\d.]+% (\S+)/.exec(text)[1]).toBe("60.0%");
    expect(/ Radio \d+ [\d.]+% (\S+)/.exec(text)[1]).toBe("40.0%");
  });

  test("merged segments average the share who tick", () => {
    const { weights } = rake(
      rows,
      segmented({ TV: 60 }, { TV: 0.2 }, { merge: { sex: { All: ["F", "M"] } } }),
    );
    expect(shareOf(weights, (row) => row.TV)).toBeCloseTo(0.5, 7);
  });

  test("a merged choice is ticked by whoever ticked any of its own, whose targets cannot be added", () => {
    const merge = { media: { Broadcast: ["TV", "Radio"], Online: "Web" } };
    const { weights } = rake(rows, schemeOf({ media: { Broadcast: 80, Web: 40 } }, JOINED, { merge }));
    expect(shareOf(weights, (row) => row.TV || row.Radio)).toBeCloseTo(0.8, 7);
    expect(shareOf(weights, (row) => row.Web)).toBeCloseTo(0.4, 7);
    expect(errorsOf(rows, { ...SCHEME, merge })[0].details).toContain("one person may tick several");
  });

  test("where picks whoever ticked a choice", () => {
    const { weights } = rake(rows, schemeOf({ sex: PLAIN.sex }), { where: { media: "Web" } });
    expect(Array.from(weights, (weight) => Number(weight > 0))).toEqual(rows.map(({ Web }) => Web));
  });

  test("a conflict names the choices, and the remedy works", () => {
    const table = { media: ["TV;Web", "TV", "Radio", "Radio"], sex: [..."FMFM"] };
    const scheme = schemeOf({ sex: PLAIN.sex, media: { TV: 40, Web: 50 } });
    expect(() => rake(table, scheme)).toThrow(/media "(not )?TV".*media "(not )?Web"/);
    expect(() => rake(table, scheme)).toThrow(
      expect.objectContaining({
        issues: expect.arrayContaining([
          expect.objectContaining({
            remedies: expect.arrayContaining([expect.objectContaining({ drop: "media" })]),
          }),
        ]),
      }),
    );
  });

  test("a choice that nobody ticked is an error, or is dropped alone", () => {
    const scheme = schemeOf({ media: { TV: 60, Radoi: 45 } });
    expect(errorsOf(rows, scheme)[0].details).toContain('Did you mean "Radio"?');
    const { weights, verdict } = rake(rows, scheme, { emptyLevels: "drop" });
    expect(shareOf(weights, (row) => row.TV)).toBeCloseTo(0.6, 7);
    expect(verdict.caveats[0].details).toContain('no respondent ticked "Radoi"');
  });

  test.each([
    ["counts", schemeOf({ media: { TV: 600 } }), "invalid-target"],
    ["a list", schemeOf({ media: [60, 40] }), "invalid-target"],
    ["waves", { ...SCHEME, options: { by: "media" } }, "several-answers"],
    ["households", { ...SCHEME, options: { household: "media" } }, "several-answers"],
    [
      "a cross",
      { ...SCHEME, derive: { media: JOINED, x: { cross: ["sex", "media"] } }, targets: { x: { "F|TV": 1 } } },
      "several-answers",
    ],
    ["no separator", schemeOf({ media: { TV: 60 } }, { multi: "media" }), "invalid-scheme"],
  ])("%s are refused", (_, scheme, issueType) => {
    expect(errorsOf(rows, scheme)).toMatchObject([{ issueType }]);
  });

  test("a count that is refused does not pass for a target of 0 for those who did not tick", () => {
    const issues = validateSchemeDict(rows, schemeOf({ media: { TV: 600, Web: 40 } }), { raiseError: false });
    expect(issues.filter(({ severity }) => severity !== "notice")).toMatchObject([
      { issueType: "invalid-target" },
    ]);
  });

  test("the wrong separator is warned of", () => {
    const { issues } = rake(rows, schemeOf({ media: { TV: 10 } }, { multi: "media", separator: "," }));
    expect(issues).toContainEqual(
      expect.objectContaining({ severity: "warning", issueType: "joined-answers" }),
    );
  });

  test("a scheme is written back as it was given", () => {
    for (const how of [JOINED, COLUMNS])
      expect(schemeFromDict(schemeOf({ media: { TV: 60 } }, how)).toJSON().derive).toEqual({ media: how });
  });
});

describe("the column of a choice", () => {
  const scheme = (options = {}) => schemeOf({ media: { A: 50 } }, { multi: { A: "a", B: "b" } }, { options });
  const b = [null, null, null, null];

  test.each([
    [[1, 0, null, 0]],
    [["Yes", "no", "", "NO"]],
    [[true, false, false, null]],
    [["Acme Ltd", "", "", ""]],
    [{ codes: [0, 1, 1, 1], levels: [1, 2], labels: ["Selected", "Not selected"] }],
  ])("%j has one tick", (a) => {
    expectSame(rake({ a, b }, scheme()).weights, [2, 2 / 3, 2 / 3, 2 / 3]);
  });

  test.each([[[1, 2, 2, 2]], [[1, "NA", 0, 0]]])("%j is not guessed at", (a) => {
    expect(errorsOf({ a, b }, scheme())).toMatchObject([{ issueType: "unclear-choice" }]);
  });

  test("a row is missing only if it has a missing value and nothing else", () => {
    const table = { a: [1, -9, -9, null], b: [-9, 1, null, null] };
    expectSame(
      rake(table, scheme({ missingValues: [-9], missing: "exclude" })).weights,
      [1.5, 0.75, 0, 0.75],
    );
  });
});

describe("joined answers that are not declared", () => {
  test("are an error that gives the derive to write", () => {
    const advice = '"derive": {"media":{"multi":"media","separator":";"}}';
    expect(() => rake(rows, { media: { TV: 60, Radio: 45 } })).toThrow(advice);
    expect(() => surveyDesign(rows, { sex: PLAIN.sex }).proportion("media", "TV")).toThrow(advice);
  });

  test("are read as several answers where the weights come with no scheme", () => {
    const design = designFromWeights({ media: ["TV;Web", "Web", "TV"], w: [2, 1, 1] }, { weight: "w" });
    expect(design.proportion("media", "TV").estimate).toBe(0.75);
    expect(design.proportion("media", "TV;Web").estimate).toBe(0.5);
  });

  test.each([
    [["Yes, often", "Yes, rarely", "No, never", "No"]],
    [["F|young", "F|old", "M|young", "M|old"]],
    [["1", "1,5", "5", "5,1"]],
  ])("%j are not taken for them", (q) => {
    const [{ issues }] = surveyDesign({ q, sex: [..."FMFM"] }, { sex: PLAIN.sex }).crosstab("q", "sex");
    expect(issues.map(({ issueType }) => issueType)).not.toContain("joined-answers");
  });
});

describe.each(["linearized", "jackknife", "bootstrap"])("%s estimates", (variance) => {
  const options = { variance, missing: "keep", ...(variance === "bootstrap" && { replicates: 20, seed: 1 }) };
  const [design, plain] = [SCHEME, PLAIN].map((scheme) => surveyDesign(gappy, scheme, options));
  const figures = ({ estimate, standardError, n }) => [estimate, standardError, n];

  test("each choice's share is that of its own column, domain by domain", () => {
    const cells = design.crosstab("media", "vote");
    expect(cells.map(({ row }) => row)).toEqual(["None", "Radio", "TV", "Web", "None", "Radio", "TV", "Web"]);
    for (const cell of cells.filter(({ row }) => row !== "None"))
      expectSame(figures(cell), figures(plain.proportion(cell.row, 1, { within: { vote: cell.column } })));
  });

  test("a question splits the sample into domains that overlap", () => {
    const cells = design.crosstab("vote", "media").filter(({ column }) => column !== "None");
    expect(cells).toHaveLength(6);
    for (const cell of cells) {
      expectSame(
        figures(cell),
        figures(plain.proportion("vote", cell.row, { within: { [cell.column]: 1 } })),
      );
      expectSame(
        figures(cell),
        figures(design.proportion("vote", cell.row, { within: { media: cell.column } })),
      );
    }
  });
});

test("several choices together count each person once, and only a choice that was picked is certain", () => {
  const design = surveyDesign(rows, SCHEME);
  const either = shareOf(design.raked.weights, (row) => row.TV || row.Web);
  expect(design.proportion("media", ["TV", "web"]).estimate).toBeCloseTo(either, 10);
  expect(design.proportion("media", "TV", { within: { media: "TV" } }).interval).toEqual([1, 1]);
  expect(design.proportion("media", "None", { within: { media: "TV" } }).interval[1]).toBeGreaterThan(0);
});

test("a stream gets the weights of the table", () => {
  const { targets, recode } = schemeForStream(SCHEME);
  const raker = new OnlineRaker(targets).partialFitBatch(rows.map(recode));
  expectSame(
    rows.map((row) => raker.weightOf(recode(row))),
    rake(rows, PLAIN).weights,
  );
  expect(raker.margins["media: TV"].TV).toBeCloseTo(0.6, 7);
});
