import { rake } from "@w/rim";
import { makeWeight, schemeFromDict } from "@w/schemes";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { rakeSql } from "../src/index.js";
import { expectAsRake, expectClose, failureOf, tableOf, useEngine, weightsOf } from "./engine.js";
import { AGE, AGES, FLAT, POLL, REGION, SEX, TYPES } from "./poll.js";

const engine = useEngine();
let poll;
beforeAll(async () => void (poll = await tableOf(engine, TYPES, POLL)));

const full = (parts) => ({ version: 1, ...parts });
const PARTY = { ...FLAT, party: { Red: 45, Blue: 55 } };
const SEGMENTS = {
  segment_by: "sex",
  segment_targets: SEX,
  segments: { Female: { region: REGION }, Male: { region: [30, 30, 20, 20], education: FLAT.education } },
};
const GROUPS = [
  { name: "A", where: { region: ["North", "East"] }, share: 40, targets: { sex: SEX } },
  { name: "B", where: { region: "South", wave: [9, 10] }, share: 60, targets: { age: AGES } },
];
const banded = (bins, targets) =>
  full({ derive: { band: { from: "score", bins } }, targets: { sex: SEX, band: targets } });

test("a table whose weights have a closed form gets them", async () => {
  const rows = ["MY", "MY", "MO", "FY", "FO"].map(([sex, age]) => ({ sex, age }));
  const { source } = await tableOf(engine, { sex: "text", age: "text" }, rows);
  // Raking keeps the odds ratio of 2, which 0.18, 0.30, 0.12 and 0.40 have along with these margins.
  const { selectSql } = await rakeSql(source, { sex: { M: 48, F: 52 }, age: { Y: 30, O: 70 } });
  expectClose(await weightsOf(source, selectSql), [0.45, 0.45, 1.5, 0.6, 2]);
});

test.each([
  ["a flat scheme", FLAT],
  ["a Rim", schemeFromDict(FLAT)],
  ["targets in level order", makeWeight({ wave: [20, 30, 50] })],
  ["segments", SEGMENTS],
  ["groups", full({ derive: { age: AGE }, groups: GROUPS }), { missing: "exclude" }],
  ["rows in no group", full({ derive: { age: AGE }, groups: GROUPS }), { missing: "keep" }],
  ["bands", full({ derive: { age: AGE }, targets: { ...FLAT, age: AGES } })],
  ["bands by name", { sex: SEX, years: AGES }],
  ["bands by name in a text column", { told: AGES }, { missing: "keep" }],
  [
    "joined answers",
    full({ derive: { media: { multi: "media", separator: ";" } }, targets: { media: { TV: 60, Web: 55 } } }),
  ],
  [
    "a column for each choice",
    full({
      derive: { own: { multi: { Car: "car", Bike: "bike" } } },
      targets: { own: { Car: 60, Bike: 55 } },
    }),
  ],
  ["bands that hide their own column", full({ derive: { years: AGE }, targets: { years: AGES } })],
  [
    "two bandings of one column",
    full({
      derive: { age: AGE, old: { from: "years", bins: { no: null, yes: 65 } } },
      targets: { age: AGES, old: { no: 80, yes: 20 } },
    }),
  ],
  [
    "a cross of bands",
    full({
      derive: { age: AGE, cell: { cross: ["sex", "age"] } },
      targets: { cell: [10, 15, 25, 20, 15, 15], region: REGION },
    }),
  ],
  [
    "bands of a text column",
    full({ derive: { age: { ...AGE, from: "told" } }, targets: { age: AGES } }),
    { missing: "keep" },
  ],
  [
    "values on and beside an edge",
    banded({ a: 0, b: 0.3, c: 0.1 + 0.2, d: 65 }, { b: 1, c: 2, d: 2 }),
    { missing: "keep" },
  ],
  [
    "missing values within bands",
    banded({ a: 0, b: 65 }, { a: 1, b: 1 }),
    { missing: "keep", missingValues: [65, "999"] },
  ],
  [
    "a target for a value in no band",
    banded({ a: 0, b: 65 }, { a: 4, b: 4, "-1": 1 }),
    { missing: "exclude" },
  ],
  ["one band with no edge", banded({ all: null }, { all: 1 }), { missing: "exclude" }],
  [
    "a merge",
    full({
      merge: { education: { Higher: ["College", "Degree"] } },
      targets: { sex: SEX, education: FLAT.education },
    }),
  ],
  ["a mean", full({ targets: { sex: SEX }, means: { years: 48 } })],
  [
    "a mean with missing values",
    full({ targets: { sex: SEX }, means: { score: 20 } }),
    { missing: "keep", missingValues: [999] },
  ],
  [
    "a mean and bands of one column",
    full({ derive: { age: AGE }, targets: { age: AGES }, means: { years: 48 } }),
  ],
  ["by", SEGMENTS, { by: "wave" }],
  ["where", FLAT, { where: { wave: [9, "11"], party: "red" } }],
  ["a total", FLAT, { total: 4e9 }],
  ["bounds", FLAT, { bounds: [0.6, 1.9] }],
  ["ratio bounds", FLAT, { baseWeight: "design", ratioBounds: [0.6, 1.9] }],
  ["ratio bounds and bounds", FLAT, { baseWeight: "stratified", ratioBounds: [0.6, 2], bounds: [0.1, 3.6] }],
  ["trimming", FLAT, { baseWeight: "stratified", trim: [0.03, 0.95] }],
  ["selection", FLAT, { select: 0.1 }],
  ["pooling", FLAT, { mergeBelow: Math.round(POLL.length / 4) }],
  ["the linear method", FLAT, { method: "linear" }],
  ["the closest weights", FLAT, { bounds: [0.9, 1.1], closest: true }],
  ["a target of zero", { sex: SEX, region: { ...REGION, West: 0 } }, { bounds: [0.5, 3] }],
  ["a dropped level", { region: { ...REGION, Isles: 5 } }, { emptyLevels: "drop" }],
  ["loosely spelled names", { " SEX": { female: 1, "MALE ": 1 }, Wave: { "09": 1, "10.0": 1, 11: 1 } }],
  ["options stored in the scheme", full({ targets: FLAT, options: { baseWeight: "design", total: 1 } })],
  ["continuous base weights", SEGMENTS, { baseWeight: "design", by: "wave", total: 1e6 }],
  ["base weights and bounds", FLAT, { baseWeight: "stratified", bounds: [0.2, 3] }],
  ["continuous base weights and bounds", FLAT, { baseWeight: "design", bounds: [0.5, 2] }],
  ["whole numbers as base weights", FLAT, { baseWeight: "years" }],
  [
    "a base weight that is also banded",
    full({ derive: { age: AGE }, targets: { age: AGES } }),
    { baseWeight: "years" },
  ],
  [
    "base weights and negative factors",
    { region: { North: 1, East: 1, South: 1, West: 97 }, sex: { Female: 5, Male: 95 } },
    { baseWeight: "design", method: "linear" },
  ],
  ...["keep", "exclude", "unweighted"].flatMap((missing) => [
    [`missing: ${missing}`, PARTY, { missing, missingValues: ["NA"] }],
    [`missing: ${missing}, with base weights`, PARTY, { missing, baseWeight: "design" }],
    [
      `missing: ${missing}, with base weights and bounds`,
      PARTY,
      { missing, baseWeight: "stratified", bounds: [0.3, 3] },
    ],
  ]),
])("the result is rake's with %s", (_, scheme, options = {}) => expectAsRake(poll, scheme, options));

test("any mix of options gives rake's result, or rake's error", async () => {
  const options = fc.record(
    {
      baseWeight: fc.constantFrom("design", "stratified"),
      bounds: fc.constantFrom([0, 2.5], [0.4, Infinity], [0.3, 3], [0.9, 1.1]),
      by: fc.constant("wave"),
      where: fc.constant({ education: ["School", "College", "Degree"], wave: [9, 10] }),
      method: fc.constant("linear"),
      total: fc.constantFrom(1, 1e8),
      missing: fc.constantFrom("keep", "exclude", "unweighted"),
    },
    { requiredKeys: ["missing"] },
  );
  const schemes = fc.constantFrom(PARTY, SEGMENTS, full({ derive: { age: AGE }, groups: GROUPS }));
  const property = fc.asyncProperty(schemes, options, async (scheme, given) => {
    try {
      rake(poll.rows, scheme, given);
    } catch ({ code }) {
      expect((await failureOf(() => rakeSql(poll.source, scheme, given))).code).toBe(code);
      return;
    }
    await expectAsRake(poll, scheme, given);
  });
  await fc.assert(property, { numRuns: 20 });
});

test.each([
  ["missing answers", PARTY],
  ["an empty level", { region: { ...REGION, Isles: 5 } }],
  ["bounds that cannot be met", FLAT, { bounds: [0.9, 1.1] }],
  ["a misspelled column", { sexx: SEX, regoin: REGION }],
  [
    "text for a mean",
    full({ targets: {}, means: { told: 40 } }),
    { missing: "keep", where: { told: ["Refused", "20"] } },
  ],
])("the error for %s is rake's, less its example rows", async (_, scheme, options = {}) => {
  const expected = await failureOf(() => rake(poll.rows, scheme, options));
  const error = await failureOf(() => rakeSql(poll.source, scheme, options));
  const errors = ({ issues }) => issues.filter(({ severity }) => severity === "error");
  expect(error.code).toBe(expected.code);
  expect(
    errors(error)
      .map(({ details }) => details)
      .sort(),
  ).toEqual(
    errors(expected)
      .map(({ details }) => details)
      .sort(),
  );
  expect(error.issues.filter((each) => "rows" in each)).toEqual([]);
});

test("values below the lowest band are reported together", async () => {
  const { message } = await failureOf(() =>
    rakeSql(
      poll.source,
      full({ derive: { age: { from: "years", bins: { adult: 30 } } }, targets: { age: [1] } }),
    ),
  );
  expect(message).toContain('"below 30"');
  expect(message).toContain(String(POLL.filter(({ years }) => years < 30).length));
});

test("the engine reads the table once, and returns a row for each cell", async () => {
  const lengths = [];
  const query = async (sql) => {
    const rows = await engine.query(sql);
    lengths.push(rows.length);
    return rows;
  };
  const scheme = full({ derive: { age: AGE }, targets: { sex: SEX, age: AGES } });
  await rakeSql({ ...poll.source, query }, scheme, { baseWeight: "design" });
  expect(lengths).toEqual([1, 6]);
});
