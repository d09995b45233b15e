import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designFromWeights, surveyDesign } from "../src/index.js";
import { refusal, segmented, table as plain, targets, told } from "./samples.js";

const MEDIA = ["TV", "TV;Web", "Web", "Radio;TV", "", "Radio;Web;TV", "Radio"];
const table = {
  ...plain,
  media: plain.sex.map((sex, row) => MEDIA[(row * row + (sex === "F" ? 0 : row)) % 7]),
  lonely: plain.sex.map((_, row) => (row === 0 ? "alone" : plain.stratum[row])),
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((r) => [
      `rep${r}`,
      plain.base.map((base, row) => ((row * r + (row >> r)) % 3) * base),
    ]),
  ),
};
const derive = { media: { multi: "media", separator: ";" } };
const raked = (scheme, options) => () =>
  surveyDesign(table, { ...(scheme.version ? scheme : { version: 1, targets: scheme }), derive }, options);
const given = (options) => () => designFromWeights(table, { weight: "base", ...options });
const lopsided = { ...segmented, segment_targets: { N: 10, S: 90 } };

const DESIGNS = [
  ["raking", raked(targets, {})],
  ["strata and bounds", raked(targets, { strata: "stratum", bounds: [0.55, 2.05], baseWeight: "base" })],
  ["clusters and a filter", raked(targets, { where: { wave: 1 }, strata: "stratum", psu: "psu" })],
  ["households across segments", raked(segmented, { household: "home" })],
  ["segments in waves", raked(segmented, { by: "wave" })],
  [
    "a mean, with blanks kept",
    raked({ version: 1, targets: told, means: { hours: 31 } }, { missing: "keep" }),
  ],
  ["a target of zero", raked({ ...targets, vote: { No: 1, Unsure: 0, Yes: 1 } }, { bounds: [0.2, 4] })],
  ["unweighted rows", raked(told, { missing: "unweighted", baseWeight: "base" })],
  ["the closest sizes of segments", raked(lopsided, { closest: true, bounds: [0.1, 1.25] })],
  ["a lonely row", raked(targets, { strata: "lonely", lonely: "adjust" })],
  ["a row that was certain", raked(targets, { strata: "lonely", lonely: "certainty" })],
  ["the jackknife", raked(targets, { strata: "stratum", psu: "psu", variance: "jackknife" })],
  ["the bootstrap", raked(targets, { variance: "bootstrap", replicates: 20 })],
  ["given weights", given({ total: 5000 })],
  ["given weights in clusters", given({ strata: "stratum", psu: "psu" })],
  ["given replicates", given({ replicateWeights: { columns: "rep", type: "bootstrap" } })],
];

/** Checks every cell of a book against the design's single estimates, and every letter against `difference`. */
function expectAgreement(design, options) {
  for (const { question, columns, rows } of design.tables(options)) {
    for (const { level, kind, cells } of rows) {
      const singles = columns.map((column) => {
        const within = { ...options.within, ...(column.variable && { [column.variable]: [column.level] }) };
        return kind === "mean"
          ? design.mean(question, { within })
          : design.proportion(question, options.nets?.[question]?.[level] ?? level, { within });
      });
      singles.forEach((single, a) => {
        expect(columns[a].n).toBe(single.n);
        expect(cells[a].estimate).toBeCloseTo(single.estimate, 8);
        expect(cells[a].standardError).toBeCloseTo(single.standardError, 7);
        const lower = columns.filter((other, b) => {
          if (a === 0 || other.variable !== columns[a].variable || other.untested || columns[a].untested)
            return false;
          return (
            single.estimate > singles[b].estimate &&
            design.difference(single, singles[b]).pValue < 1 - options.confidence
          );
        });
        expect(cells[a].above, `${question} ${level} ${columns[a].level}`).toEqual(
          lower.map(({ letter }) => letter),
        );
      });
    }
  }
}

describe("a book agrees with single estimates and their differences", () => {
  const options = {
    questions: ["vote", "spend", "media", "age"],
    banner: ["sex", "media", "region"],
    nets: { vote: { Decided: ["Yes", "No"] }, media: { Broadcast: ["TV", "Radio"] } },
    // At so low a confidence about half of the pairs differ, so an error in either direction shows.
    confidence: 0.5,
  };
  test.each(DESIGNS)("with %s", (_, make) => expectAgreement(make(), options));

  test("within a domain", () => expectAgreement(raked(targets, {})(), { ...options, within: { wave: [2] } }));

  test("with the columns in another order", () =>
    expectAgreement(raked(targets, {})(), { ...options, order: { media: ["Web", "TV"], sex: ["M"] } }));

  test("for joined answers that the scheme does not declare", () => {
    const [undeclared, declared] = [surveyDesign(table, targets), raked(targets, {})()].map((design) =>
      design.tables(options),
    );
    expect(undeclared[2].rows).toEqual(declared[2].rows);
  });

  test("for any answers, weights and clusters", () => {
    const row = fc.record({
      q: fc.constantFrom("a", "b", "c", null),
      x: fc.integer({ min: 0, max: 999 }).map((x) => 1e4 + x / 7),
      g: fc.constantFrom("G", "H"),
      w: fc.integer({ min: 1, max: 9 }),
      psu: fc.integer({ min: 1, max: 15 }),
    });
    const rows = fc.array(row, { minLength: 120, maxLength: 150 });
    fc.assert(
      fc.property(rows, fc.constantFrom("psu", undefined), (people, psu) => {
        const design = designFromWeights(people, { weight: "w", psu });
        expectAgreement(design, { questions: ["q", "x"], banner: ["g"], confidence: 0.6 });
      }),
      { numRuns: 15 },
    );
  });
});

/** So many rows of each group, of whom the first `yes` say Yes. */
function groups(...sizes) {
  return sizes.flatMap(([group, n, yes]) =>
    Array.from({ length: n }, (_, k) => ({ group, q: k < yes ? "Yes" : "No", w: 1, town: group })),
  );
}
const book = (rows, options, design = {}) =>
  designFromWeights(rows, { weight: "w", ...design }).tables({
    questions: ["q"],
    banner: ["group"],
    ...options,
  });
const lettersOfYes = ([{ rows }]) =>
  rows.find(({ level }) => level === "Yes").cells.map(({ above }) => above.join(""));

describe("columns and letters", () => {
  test("the total comes first, and letters run across the banner and past Z", () => {
    const rows = Array.from({ length: 52 }, (_, k) => ({
      q: "Yes",
      group: k % 26,
      half: k % 2,
      w: 1 + (k % 2),
    }));
    const [{ columns }] = book(rows, { banner: ["group", "half"] });
    expect(columns[0]).toEqual({ n: 52, effectiveBase: 78 ** 2 / 130 });
    expect(columns.slice(-3).map(({ letter }) => letter)).toEqual(["Z", "AA", "AB"]);
  });

  test("a column of fewer than 30 is marked, and neither gives nor gets a letter", () => {
    const tables = book(groups(["a", 29, 28], ["b", 30, 15], ["c", 100, 5]));
    expect(tables[0].columns.map(({ untested }) => untested)).toEqual([
      undefined,
      "small-base",
      undefined,
      undefined,
    ]);
    expect(lettersOfYes(tables)).toEqual(["", "", "C", ""]);
  });

  test("a column in one cluster is not tested", () => {
    const tables = book(groups(["a", 50, 40], ["b", 50, 10]), {}, { psu: "town" });
    expect(tables[0].columns[1].untested).toBe("one-cluster");
    expect(lettersOfYes(tables)).toEqual(["", "", ""]);
  });

  test("the effective-base test is the pooled z-test", () => {
    // In R, prop.test(c(60, 46), c(100, 100), correct = FALSE) gives p = 0.04731.
    const rows = groups(["a", 100, 60], ["b", 100, 46]);
    expect(lettersOfYes(book(rows, { test: "effective-base", confidence: 0.9526 }))).toEqual(["", "B", ""]);
    expect(lettersOfYes(book(rows, { test: "effective-base", confidence: 0.9528 }))).toEqual(["", "", ""]);
  });

  test("a column in which nobody answered has no figures", () => {
    const [{ columns, rows }] = book([...groups(["a", 40, 10]), { group: "b", q: null, w: 1 }]);
    expect(columns[2]).toMatchObject({ n: 0, effectiveBase: 0 });
    expect(rows[0].cells[2]).toEqual({ estimate: NaN, standardError: NaN, above: [] });
  });
});

describe("choosing questions", () => {
  const each = (value) => Array.from({ length: 200 }, (_, row) => value(row));
  const survey = {
    RespondentID: each((row) => (row * 7919) % 10007),
    case: each((row) => 1000 + row),
    token: each((row) => `R_${row}x`),
    started: each((row) => `2026-03-${10 + (row % 3)} 10:00`),
    ended: each((row) => new Date(1e12 + row)),
    comment: each((row) => `It was fine, number ${row % 150}`),
    unused: each(() => ""),
    rating: each((row) => [1, 2, 3, 4, 5, 98][row % 6]),
    party_id: each((row) => (row % 2 ? "Left" : "Right")),
    age: each((row) => 18 + (row % 60)),
    oldwt: each((row) => 0.5 + (row % 3)),
    w: each((row) => 1 + (row % 2)),
  };
  const design = designFromWeights(survey, { weight: "w" });
  const kinds = (tables) => tables.map(({ question, rows }) => [question, rows[0].kind]);

  test("codes get shares and amounts a mean, and a notice names what is left out", () => {
    const tables = design.tables();
    expect(kinds(tables)).toEqual([
      ["rating", "share"],
      ["party_id", "share"],
      ["age", "mean"],
    ]);
    expect(tables[0].issues.find(({ issueType }) => issueType === "not-questions").details).toContain(
      '"RespondentID", "case" and "token" (identifiers); "started" and "ended" (dates); "comment" (free text); "unused" (no answers); "oldwt" and "w" (weights)',
    );
  });

  test("means and shares overrule the guess", () => {
    const tables = design.tables({ questions: ["rating", "age"], means: ["rating"], shares: ["age"] });
    expect(kinds(tables)).toEqual([
      ["rating", "mean"],
      ["age", "share"],
    ]);
  });

  test.each([
    [{ questions: ["ratng"] }, /ratng.*Did you mean "rating"/s],
    [{ nets: { rating: { Top: [4, 6] } } }, /The net "Top" has an unknown level.*"6"/],
    [{ nets: { ratin: { Top: [4] } } }, /"ratin", which is not one of the questions/],
    [{ nets: { rating: { Top: [] } } }, /The net "Top" needs a list of levels/],
    [{ nets: { rating: { Top: [4] } }, means: ["rating"] }, /has only a mean/],
    [{ order: { age: [20] } }, /no rows to move/],
    [{ banner: ["case"] }, /case.*200 levels/s],
    [{ banner: ["age", "age"] }, /twice/],
    [{ banner: ["unused"] }, /makes no columns/],
    [{ banner: "age" }, /a list of columns' names/],
    [{ questions: [] }, /is empty/],
    [{ test: "kish" }, /"design" or "effective-base"/],
    [{ baner: ["age"] }, /banner/],
    [
      { questions: Array(50).fill("case"), shares: ["case"], banner: ["age"] },
      /610,000 figures, and the limit is 500,000/,
    ],
  ])("%j is refused", (options, message) => {
    expect(refusal(() => design.tables(options)).message).toMatch(message);
  });
});
