import { describe, expect, test } from "vitest";
import { schemeFromDict, validateSchemeDict } from "../src/index.js";

const run = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const times = (count: number, value: number) => new Array<number>(count).fill(value);

/** The details of the issues of one type. */
function said(type: string, table: object, scheme: object): string[] {
  return validateSchemeDict(table as never, scheme as never, { raiseError: false })
    .filter(({ issueType }) => issueType === type)
    .map(({ details }) => details);
}

function banded(bins: Record<string, number | null>, options = {}) {
  const targets = { band: Object.fromEntries(Object.keys(bins).map((name) => [name, 1])) };
  return { version: 1, derive: { band: { from: "x", bins } }, targets, options };
}

describe("bands", () => {
  test.each([
    [{ "18-54": 18, "55-74": 55 }, /"55-74" also holds 16 respondents with values from 75 to 90.* 75\.$/],
    [{ "18-34": 18, "35-54": 34, "55+": 55 }, /"35-54" starts at 34.* change it to 35/],
    [{ "Under 35": null, "35+": 36 }, /"35\+" starts at 36/],
    [{ "18-29": 18, "35+": 35 }, /"18-29" also holds 5 respondents with values from 30 to 34/],
    [{ "21-34": null, "35+": 35 }, /"21-34" also holds 3 respondents with values from 18 to 20/],
  ])("%j disagree with their names", (bins, message) => {
    expect(said("band-name", { x: run(18, 90) }, banded(bins))).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [{ "18-34": 0, "35-54": 34.5, "55-99": 55 }, run(18, 90)],
    [{ "18-34": 18, "35+": 35 }, [18, 34.9, 35]],
    [{ "18-64": 18, "Over 65": 65 }, run(18, 90)],
    [{ "0-10": 0, "10-20": 11 }, run(0, 20)],
    [{ "0-10": 0, "10-20": 10 }, run(0, 20)],
    [{ "55+": null, "35-54": 1970, "18-34": 1990 }, run(1940, 2005)],
    [{ "18-34": 1, "35-54": 3, "55+": 5 }, run(1, 6)],
    [{ 1: 0, 2: 2, 3: 50 }, run(0, 90)],
    [{ Young: 18, Old: 40 }, run(18, 90)],
  ])("%j are ordinary", (bins, x) => {
    expect(said("band-name", { x }, banded(bins))).toEqual([]);
  });

  test("rows that are left out are not held by a band", () => {
    const table = { x: [20, 60, 80], keep: ["y", "y", "n"] };
    expect(said("band-name", table, banded({ "18-54": 18, "55-74": 55 }, { where: { keep: "y" } }))).toEqual(
      [],
    );
  });

  test("a far-off code in the top band is named, and the remedy removes it", () => {
    const table = { x: [...run(18, 99), ...times(10, 999)] };
    const bins = { "18-54": 18, "55+": 55 };
    const found = validateSchemeDict(table, banded(bins)).find(
      ({ issueType }) => issueType === "missing-code",
    );
    expect(found?.details).toMatch(/^999 \(10 respondents\) is counted in the band "55\+".* 18 to 99\./);
    const after = validateSchemeDict(table, banded(bins, found?.remedies?.[0].options));
    expect(after.map(({ issueType }) => issueType)).toEqual(["missing-answer"]);
    expect(said("missing-code", table, banded({ ...bins, Refused: 900 }))).toEqual([]);
  });
});

test("the remedy for a code in one column leaves the same number alone in another", () => {
  const table = { x: run(80, 99), sat: [...run(1, 18).map((k) => 1 + (k % 5)), 99, 99] };
  const scheme = (options = {}) => ({ ...banded({ "80-89": 80, "90+": 90 }, options), means: { sat: 3 } });
  const found = validateSchemeDict(table, scheme()).find(({ issueType }) => issueType === "missing-code");
  expect(found?.remedies?.[0].options).toEqual({ missingValues: ["sat=99"], missing: "keep" });
  const after = validateSchemeDict(table, scheme(found?.remedies?.[0].options));
  const missing = after.filter(({ issueType }) => issueType.startsWith("missing"));
  expect(missing.map(({ variable }) => variable)).toEqual(["sat"]);
});

describe("a small level", () => {
  test("is counted without the rows whose base weight is 0", () => {
    const table = { x: [...times(40, 1), ...times(40, 2)], base: [...times(35, 0), ...times(45, 1)] };
    const scheme = { version: 1, targets: { x: { 1: 50, 2: 50 } }, options: { baseWeight: "base" } };
    expect(said("small-level", table, scheme)).toEqual([expect.stringContaining('in "1" (5).')]);
    // Five people carry half of 80 mean weights.
    expect(said("heavy-level", table, scheme)).toEqual([expect.stringContaining('in "1" (8')]);
  });

  test("that is one of several answers is not to be merged", () => {
    const table = { x: ["a;b", ...new Array<string>(40).fill("b")] };
    const scheme = { version: 1, derive: { x: { multi: "x", separator: ";" } }, targets: { x: { a: 3 } } };
    expect(said("small-level", table, scheme)).toEqual([expect.stringMatching(/without a target\.$/)]);
  });
});

describe("means", () => {
  const scheme = { version: 1, targets: {}, means: { x: 3 } };
  const labelled = (label: string) => ({
    codes: [0, 1, 2, 2],
    levels: [1, 2, 3],
    labels: [null, null, label],
  });

  test.each([
    [[...run(1, 5), 98, 99], /^98 \(1 respondent\) and 99 \(1 respondent\) are.* 1 to 5/],
    [[...run(1, 5), 9, 9], /^9 \(2 respondents\)/],
    [[...run(0, 500), -99, -99], /^-99 \(2 respondents\)/],
    [labelled("Don't know"), /^3 \("Don't know", 2 respondents\)/],
  ])("a code for no answer is named: %#", (x, message) => {
    expect(said("missing-code", { x }, scheme)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [[...run(18, 90), 99, 99]],
    [[...run(0, 9), 9]],
    [[...run(0, 4), 9]],
    [[-1, -1, 0, 0, 0, 1, 1]],
    [[...run(-9, 9), -9]],
    [[...run(1, 5), 250, 250]],
    [labelled("None")],
    [{ ...labelled("Don't know"), missingLevels: [3] }],
  ])("ordinary numbers pass: %#", (x) => {
    expect(said("missing-code", { x }, scheme)).toEqual([]);
  });
});

describe("targets", () => {
  const table = { sex: ["M", "F", "M", "F"], age: ["Y", "O", "O", "Y"], area: ["A", "A", "B", "B"] };
  const sex = { M: 48, F: 52 };

  test("a lost decimal point is named, but counts beside percentages are not", () => {
    expect(said("target-sum", table, { sex, age: { Y: 302, O: 69.8 } })).toEqual([
      expect.stringMatching(/371\.8, not 100.*302 for "Y" be 30\.2\?/),
    ]);
    expect(said("target-sum", table, { sex, age: { Y: 302, O: 698 } })).toEqual([]);
  });

  test("segments of counts are told what would size them", () => {
    const segments = { A: { sex: { M: 400, F: 600 } }, B: { sex: { M: 2000, F: 1000 } } };
    expect(said("unsized-counts", table, { segment_by: "area", segments })).toEqual([
      expect.stringContaining('"segment_targets": {"A": 1000, "B": 3000}'),
    ]);
    expect(
      said("unsized-counts", table, { segment_by: "area", segments, segment_targets: [25, 75] }),
    ).toEqual([]);
    expect(
      said("unsized-counts", table, { segment_by: "area", segments: { A: { sex }, B: { sex } } }),
    ).toEqual([]);
  });

  test("a cross and a margin are told where they disagree", () => {
    const cell = { "M|Y": 240, "M|O": 240, "F|Y": 260, "F|O": 260 };
    const scheme = { version: 1, derive: { cell: { cross: ["sex", "age"] } } };
    expect(said("shared-margin", table, { ...scheme, targets: { cell, sex } })).toEqual([]);
    expect(said("shared-margin", table, { ...scheme, targets: { cell, sex: { M: 481, F: 519 } } })).toEqual([
      expect.stringContaining('about sex: "M" is 48% in cell, but 48.1% in sex'),
    ]);
  });

  test.each([
    [
      ["48", "52%"],
      [48, 52],
    ],
    [
      ["48,5 %", " 51,5 %"],
      [48.5, 51.5],
    ],
    [
      ["1,234", "2,000,000"],
      [1234, 2e6],
    ],
    [
      ["1.234", "2.000.000"],
      [1234, 2e6],
    ],
    [
      ["48.125", 51.875],
      [48.125, 51.875],
    ],
  ])("%j are read as %j", ([M, F], [m, f]) => {
    expect(schemeFromDict({ sex: { M, F } } as never).toJSON().targets).toEqual({ sex: { M: m, F: f } });
  });

  test.each([
    [["1,234", "900"], /"1,234"\. That could mean 1234 or 1\.234/],
    [["30%", 0.7], /"30%" is a percentage, but 0\.7 may not be/],
    [["-5", "10"], /negative/],
  ])("%j are refused", ([M, F], message) => {
    expect(() => schemeFromDict({ sex: { M, F } } as never)).toThrow(message);
  });
});
