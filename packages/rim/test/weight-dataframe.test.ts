import { expect, test } from "vitest";
import { weightDataframe, weightDf } from "../src/index.js";
import { errorOf } from "./helpers.js";

const scheme = { sex: { M: 50, F: 50 } };
const sex = ["M", "M", "F"];
const weights = [0.75, 0.75, 1.5];

test("rows come back as new rows", () => {
  expect(
    weightDf(
      sex.map((each) => ({ sex: each })),
      scheme,
    ),
  ).toEqual(sex.map((each, i) => ({ sex: each, weights: weights[i] })));
});

test("columns come back as copies of their own kind", () => {
  const table = { sex: { codes: Buffer.from([0, 0, 1]), levels: ["M", "F"] }, id: Int16Array.of(1, 2, 3) };
  const copy = weightDataframe(table, scheme, { weightColumn: "w", total: 6 });
  expect(copy).toEqual({ ...table, w: Float64Array.of(1.5, 1.5, 3) });
  copy.sex.codes[0] = copy.id[0] = 9;
  expect([table.sex.codes[0], table.id[0]]).toEqual([0, 1]);
});

test("an Arrow table comes back in Arrow's shape", () => {
  const copy = weightDataframe(
    { numRows: 3, schema: { fields: [{ name: "sex" }] }, getChild: () => sex },
    scheme,
  );
  expect(copy.schema.fields.map(({ name }) => [name, [...copy.getChild(name)]])).toEqual([
    ["sex", sex],
    ["weights", weights],
  ]);
});

test("a column is replaced only on request, and may then be the base weight", () => {
  const table = { sex, weights: [1, 2, 1] };
  expect(errorOf(() => weightDataframe(table, scheme)).message).toContain("overwrite");
  expect([...weightDataframe(table, scheme, { overwrite: true, baseWeight: "weights" }).weights]).toEqual([
    0.5, 1, 1.5,
  ]);
});

test("its own problems are listed together with the data's", () => {
  const { issues } = errorOf(() =>
    weightDataframe({ sex, weights: sex }, { sexx: scheme.sex }, { weightColum: "w" }),
  );
  expect(issues.map(({ issueType }) => issueType)).toEqual([
    "unknown-option",
    "column-exists",
    "missing-column",
  ]);
});

test("the column may be called __proto__", () => {
  const [row] = weightDataframe(
    sex.map((each) => ({ sex: each })),
    scheme,
    { weightColumn: "__proto__" },
  );
  expect(Object.entries(row)).toEqual([
    ["sex", "M"],
    ["__proto__", 0.75],
  ]);
});
