import { describe, expect, test } from "vitest";
import { type Scheme, schemeFromDict, validateScheme, validateSchemeDict } from "../src/index.js";
import { answers, bind, errorsOf, failure, ofType } from "./probes.js";

const sex = { Female: 50, Male: 50 };
const issuesOf = (table: object, scheme: Scheme) =>
  validateScheme(table as never, scheme, { raiseError: false });
const typesOf = (table: object, scheme: Scheme) => issuesOf(table, scheme).map(({ issueType }) => issueType);

describe("errors", () => {
  test("a sound table has no issues", () => {
    expect(validateScheme({ sex: answers({ Female: 30, Male: 30 }) }, schemeFromDict({ sex }))).toEqual([]);
  });

  test("faults of the scheme and of the data are listed together, and thrown by default", () => {
    const table = { sex: ["Female", "Femle", null], age: ["Y", "Y", "Y"] };
    const dict = { sex, agee: { Y: 1 }, age: { Y: -1, O: 5 } };
    const issues = validateSchemeDict(table, dict, { raiseError: false });
    expect(issues.map(({ variable, issueType }) => `${variable} ${issueType}`)).toEqual([
      "age invalid-target",
      "agee missing-column",
      "sex unknown-level",
      "sex missing-answer",
      "sex empty-level",
      "sex small-level",
      "age empty-level",
    ]);
    expect(failure(() => validateSchemeDict(table, dict))).toMatchObject({
      issues,
      message: expect.not.stringContaining("NaN"),
    });
  });

  test("the scheme's own options apply", () => {
    const dict = { version: 1, targets: { sex }, options: { missing: "keep" as const } };
    expect(validateSchemeDict({ sex: answers({ Female: 30, Male: 30, "": 1 }) }, dict)).toMatchObject([
      { severity: "notice" },
    ]);
  });

  test("a faulty table is an issue too, but a faulty option always throws", () => {
    expect(typesOf({ a: [1], b: [] }, { a: { x: -1 } })).toEqual(["invalid-table", "invalid-target"]);
    expect(() => validateScheme([], { sex }, { raiseErrors: false } as never)).toThrow(/mean "raiseError"/);
    expect(() => validateScheme([], { sex }, { raiseError: "no" } as never)).toThrow(/true or false/);
  });

  test.each<[object, object, RegExp]>([
    [[], {}, /no rows/],
    [{ sex: ["Male"] }, { where: { sex: "Mail" } }, /No row fits/],
    [{ sex: [null] }, { missing: "exclude" }, /none is left/],
    [{ sex: ["Male"] }, { where: { a: 1 }, by: "b", baseWeight: "c", household: "d" }, /^4 problems/],
  ])("%j with %j cannot be weighted", (table, options, message) => {
    expect(() => bind(table as never, { sex }, options)).toThrow(message);
  });

  test("dropping cannot leave only levels whose target is zero", () => {
    expect(() => bind({ x: ["a"] }, { x: { a: 0, b: 1 } }, { emptyLevels: "drop" })).toThrow(
      /Nobody is in a level/,
    );
  });
});

describe("messages", () => {
  test("a misspelt level gets the nearest name and its rows", () => {
    expect(() => bind({ sex: ["Male", "Female", "Femle"] }, { sex })).toThrow(
      /^sex: "Femle".*Did you mean "Female".*row 3/,
    );
  });

  test.each(["None", "NA", "n/a", -99])(
    "%s is an answer, and the message says how to declare it missing",
    (marker) => {
      const table = { sex: ["Male", "Female", marker] };
      const [{ details, remedies = [] }] = errorsOf(() => bind(table, { sex }, { missingValues: ["DK"] }));
      expect(details).toContain(`\`missingValues: ["DK","${marker}"]\``);
      expect(remedies.map(({ options }) => ofType(bind(table, { sex }, options), "unknown-level"))).toEqual([
        [],
        [],
        [],
      ]);
    },
  );

  test("an empty level names its target, and its remedy works", () => {
    const [table, scheme] = [{ region: ["North"] }, { region: { North: 80, West: 20 } }];
    const [{ details, remedies }] = errorsOf(() => bind(table, scheme));
    expect(details).toMatch(/^"West" has a target of 20% but no respondents/);
    expect(ofType(bind(table, scheme, remedies?.[0].options), "empty-level")).toMatchObject([
      { severity: "warning" },
    ]);
  });

  test("a target that missingValues hides is explained", () => {
    expect(() =>
      bind(
        { country: ["NA", "ZA"] },
        { country: { NA: 1, ZA: 1 } },
        { missingValues: ["NA"], missing: "keep" },
      ),
    ).toThrow(/read as missing/);
  });

  test.each([
    ...[
      "5-Sep",
      "Sep-05",
      "05. Sep",
      "9-May",
      "2026-09-05",
      "2026-09-05T00:00:00Z",
      "9/5/2026",
      "05.09.26",
      "46270",
    ].map((date) => [date, "5-9"]),
    ...["Oct-19", "19-Oct", "Okt 19", "2019-10-01", "10/1/2019", "10/19/2026"].map((date) => [date, "10-19"]),
  ])("%s is recognised as the band %s, in the data or the targets", (date, band) => {
    const said = (where: string) => `turned "${band}" into the date "${date}" in the ${where}`;
    expect(() => bind({ age: [date] }, { age: { "1-4": 1, [band]: 1 } })).toThrow(said("data"));
    expect(() => bind({ age: [band] }, { age: { "1-4": 1, [date]: 1 } })).toThrow(said("targets"));
  });

  test.each(["6-Sep", "9-5", "5 to 9", "2026-09-06"])("%s is not taken for 5-9 as a date", (answer) => {
    expect(failure(() => bind({ age: [answer] }, { age: { "5-9": 1 } })).message).not.toContain(
      "spreadsheet",
    );
  });

  test("weighting on an identifier gives a short message, and past the limit is refused", () => {
    const ids = (length: number) => ({ sex: Array.from({ length }, (_, i) => `R_${i}`) });
    const { message } = failure(() => bind(ids(20_000), { sex }));
    expect(message).toMatch(/20,000 different answers.*identifier/);
    expect(message.length).toBeLessThan(1000);
    expect(failure(() => bind(ids(100_001), { sex })).code).toBe("limit");
  });

  test("thousands of problems of one kind are counted rather than listed", () => {
    const names = Array.from({ length: 500 }, (_, i) => `S${i}`);
    const scheme = { segment_by: "s", segments: Object.fromEntries(names.map((name) => [name, { sex }])) };
    const errors = errorsOf(() => bind({ s: names, sex: names.map(() => "Male") }, scheme));
    expect(errors).toHaveLength(13);
    expect(errors[12].details).toContain("488 more");
  });

  test("waves times targets past the limit are refused", () => {
    const ids = Array.from({ length: 4000 }, (_, i) => i);
    expect(failure(() => bind({ id: ids }, { id: ids.map(() => 0.025) }, { by: "id" })).code).toBe("limit");
  });
});

describe("warnings", () => {
  const table = { a: answers({ x: 60, y: 60 }), b: answers({ x: 60, y: 60 }) };

  test.each<[number[], number[], string[]]>([
    [[70, 21], [50, 50], ["target-sum"]],
    [[0.5, 0.51], [50, 50], ["target-sum"]],
    [[30, 30], [50, 50], ["target-sum"]],
    [[0.7, 0.1 + 0.2], [100 / 3, 200 / 3], []],
    [[4800, 5200], [3003, 7007], ["target-totals"]],
    [[4800, 5200], [3000, 7000], []],
    [[4800, 5200], [30, 70], []],
  ])("targets of %j beside %j give %j", ([ax, ay], [bx, by], types) => {
    expect(typesOf(table, { a: { x: ax, y: ay }, b: { x: bx, y: by } })).toEqual(types);
  });

  test.each<[Record<string, number>, number[], string[]]>([
    [{ x: 29, y: 30 }, [50, 50], ["small-level"]],
    [{ x: 30, y: 270 }, [50, 50], []],
    [{ x: 30, y: 271 }, [50, 50], ["heavy-level"]],
    [{ x: 30, y: 30 }, [100, 0], ["zero-target"]],
  ])("counts of %j with targets of %j give %j", (counts, a, types) => {
    expect(typesOf({ a: answers(counts) }, { a })).toEqual(types);
  });

  test("the weight that a level needs allows for its segment's size", () => {
    const segmented = {
      segment_by: "r",
      segment_targets: { N: 80, S: 20 },
      segments: { N: { a: [80, 20] }, S: {} },
    };
    const issues = issuesOf({ r: answers({ N: 100, S: 400 }), a: answers({ x: 50, y: 450 }) }, segmented);
    expect(issues).toMatchObject([
      { group: "N", variable: "a", details: expect.stringContaining('"x" (6.4)') },
    ]);
  });
});
