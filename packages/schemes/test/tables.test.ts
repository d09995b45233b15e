import { expect, test } from "vitest";
import * as schemes from "../src/index.js";
import { bind, errorsOf, readJson, targetsOf } from "./probes.js";

const { schemeDictFromDf, schemeDictFromLongDf, schemeFromDf, schemeFromLongDf } = schemes;
const LONG = { colVariable: "v", colCategory: "c", colValue: "n" };

test.each<{ name: string; call: "schemeDictFromDf"; table: never; options: never; dict: object }>(
  readJson("fixtures/weightipy.json"),
)("a $name gives Weightipy's scheme", ({ call, table, options, dict }) => {
  expect(schemes[call](table, options)).toEqual(dict);
  const asRim = call === "schemeDictFromDf" ? schemeFromDf : schemeFromLongDf;
  expect(asRim(table, options).toJSON().targets).toEqual(dict);
});

test("microdata counts one for each row, and a missing answer only in its other variables", () => {
  const rows = [
    { sex: "M", age: 10 },
    { sex: "__proto__", age: 9 },
    { sex: "M", age: null },
  ];
  expect(JSON.stringify(schemeDictFromDf(rows, { colsWeighting: ["sex", "age"] }))).toBe(
    '{"sex":{"M":2,"__proto__":1},"age":{"9":1,"10":1}}',
  );
});

test("a labelled column gives its labels, without its unused and missing codes", () => {
  const sex = {
    codes: [1, 0, 1, 3],
    levels: [1, 2, 3, 9],
    labels: ["M", "F", "X", "Refused"],
    missingLevels: [9],
  };
  expect(Object.entries(schemeDictFromDf({ sex }, { colsWeighting: ["sex"] }).sex)).toEqual([
    ["M", 1],
    ["F", 2],
  ]);
});

test("a segment with no population is kept at zero, and needs no respondents", () => {
  const rim = schemeFromDf(
    { r: ["N", "S"], sex: ["F", "F"], n: [5, 0] },
    { colsWeighting: ["sex"], colFreq: "n", colFilter: "r", name: "w" },
  );
  expect([rim.name, bind({ r: ["N"], sex: ["F"] }, rim).blocks.length]).toEqual(["w", 1]);
});

test("repeated rows add up, and a segment's size is its first variable's sum", () => {
  const table = {
    r: ["N", "N", "N", "N"],
    v: ["sex", "age", "sex", "sex"],
    c: ["F", "Y", "M", "F"],
    n: ["1", 99, 2, 4],
  };
  expect(schemeDictFromLongDf(table, { ...LONG, colFilter: "r" })).toEqual({
    segment_by: "r",
    segment_targets: { N: 7 },
    segments: { N: { sex: { F: 5, M: 2 }, age: { Y: 99 } } },
  });
});

test("a Rim from a long table keeps the table's order of levels", () => {
  const rim = schemeFromLongDf({ v: ["kids", "kids"], c: ["None", 1], n: [3, 1] }, LONG);
  expect(targetsOf(bind({ kids: [1, "None"] }, rim))).toEqual([
    ["None", 75],
    ["1", 25],
  ]);
});

test("blank names and bad values are all reported, with their rows", () => {
  const table = { v: ["a", "", "a", "a"], c: ["x", "y", "z", "w"], n: ["1,200", 1, -666666666, null] };
  expect(
    errorsOf(() => schemeDictFromLongDf(table, LONG)).map(({ variable, rows }) => [variable, rows]),
  ).toEqual([
    ["v", [1]],
    ["n", [0]],
    ["n", [2]],
    ["n", [3]],
  ]);
});

test.each<[object, unknown, RegExp]>([
  [{ sex: ["F"] }, { colsWeighting: ["sx"], colFreq: "n" }, /2 problems[^]*mean "sex"/],
  [{ sex: ["F"] }, { colsWeighting: "sex" }, /must list/],
  [{ sex: ["F"] }, { colsWeighting: ["sex"], col_freq: "n" }, /mean "colFreq"/],
  [{ sex: ["F"] }, undefined, /must be an object/],
  [{ sex: [null] }, { colsWeighting: ["sex"] }, /Every answer is missing/],
  [[], { colsWeighting: ["sex"] }, /no rows/],
])("the reference table %j with %j is refused", (table, options, message) => {
  expect(() => schemeDictFromDf(table as never, options as never)).toThrow(message);
});
