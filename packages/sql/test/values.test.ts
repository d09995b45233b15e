import { rake } from "@w/rim";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { rakeSql } from "../src/index.js";
import { DIALECT, expectAsRake, expectClose, failureOf, tableOf, useEngine, weightsOf } from "./engine.js";

const engine = useEngine();

/** A column in which the kth level occurs k + 1 times, so that under equal targets it weighs in proportion to 1 / (k + 1). */
async function expectLevelsApart(
  type,
  values,
  { names = values.map(String), column = "answer", table } = {},
) {
  const rows = values.flatMap((value, k) => Array.from({ length: k + 1 }, () => ({ [column]: value })));
  const { source } = await tableOf(engine, { [column]: type }, rows, table);
  const targets = new Map([[column, new Map(names.map((name) => [name, 1]))]]);
  const { selectSql } = await rakeSql(source, targets);
  const expected = values.flatMap((_, k) => new Array(k + 1).fill(rows.length / values.length / (k + 1)));
  expectClose(await weightsOf(source, selectSql), expected);
}

const AWKWARD = [
  "it's",
  'say "no"',
  "back\\",
  "\\'",
  "a;b",
  "'; DROP TABLE x; --",
  "/* c */",
  "`tick`",
  "$1",
  "?",
  "{a:String}",
  "%s",
  "line\nbreak",
  "tab\there",
  "\\N",
  "NULL",
  "Zürich 🙂",
  "__proto__",
  "$&",
];

test("levels with quotes, backslashes and semicolons stay text", () => expectLevelsApart("text", AWKWARD));

test.each(["it's", 'a "b"', "back\\", "x`; DROP TABLE y; --", "two words?", "Größe", "select", "a.b"])(
  "a table and a column may be called %j",
  (name) => expectLevelsApart("text", ["a", "b"], { column: name, table: name }),
);

test.each(["cell", "cells", "people", "key_1", "value", "stamp", "t", "w", "__proto__"])(
  "a column may be called %j",
  (column) => expectLevelsApart("text", ["a", "b"], { column }),
);

test("any text is a level of its own", async () => {
  const level = fc.string({
    unit: fc.oneof(
      fc.constantFrom("'", "\\", '"'),
      fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    ),
    maxLength: 5,
  });
  const storable = level.filter((text) => DIALECT !== "postgres" || !text.includes("\0"));
  const property = fc.asyncProperty(fc.array(storable, { minLength: 2, maxLength: 12 }), (texts) =>
    expectLevelsApart(
      "text",
      texts.map((text, k) => `v${k}:${text}`),
    ),
  );
  await fc.assert(property, { numRuns: 10 });
});

test("levels that differ only in case or trailing spaces stay apart", () =>
  expectLevelsApart("text", ["a", "A", "a ", "a  ", " a"]));

test.runIf(DIALECT !== "clickhouse")("a collation does not pool levels", async () => {
  if (DIALECT === "postgres")
    await engine.query(
      "CREATE COLLATION nocase (provider = icu, locale = 'und-u-ks-level2', deterministic = false)",
    );
  await expectLevelsApart("text COLLATE nocase", ["a", "A", "b"]);
});

test.runIf(DIALECT !== "clickhouse")("a session's settings do not change what text means", async () => {
  const [setting, value] =
    DIALECT === "postgres" ? ["standard_conforming_strings", "off"] : ["default_collation", "nocase"];
  await engine.query(`SET ${setting} = '${value}'`);
  try {
    await expectLevelsApart("text", [...AWKWARD, "a", "A"]);
  } finally {
    await engine.query(`RESET ${setting}`);
  }
});

test.runIf(DIALECT !== "postgres")("a level may hold a zero byte", () =>
  expectLevelsApart("text", ["a\0b", "a\0c", "a"]),
);

test.runIf(DIALECT === "clickhouse")("bytes that are not UTF-8 are read as Latin-1", async () => {
  const local = await engine.create("bytes", { id: "integer", city: "String" });
  await engine.query(`INSERT INTO ${local} VALUES (0, 'K\\xF6ln'), (1, 'Bonn'), (2, 'Bonn')`);
  const source = { dialect: DIALECT, table: "bytes", query: engine.query };
  const { selectSql } = await rakeSql(source, { city: { Köln: 1, Bonn: 1 } });
  expectClose(await weightsOf(source, selectSql), [1.5, 0.75, 0.75]);
});

test("integers are levels", () => expectLevelsApart("integer", [-1, 0, 1, 10]));

test("booleans are levels", () =>
  // Before it had a type for them, ClickHouse kept booleans as 0 and 1.
  expectLevelsApart("boolean", [true, false], DIALECT === "clickhouse" ? { names: ["1", "0"] } : {}));

test("floats are levels to the last digit", () =>
  expectLevelsApart("float", [0.3, 0.1 + 0.2, 1, 1e21, 1e-7, -2.5]));

test.each(
  {
    duckdb: [
      ["ENUM('b', 'a')", ["a", "b"]],
      ["date", ["2024-01-31", "2024-02-29"]],
      ["decimal(5, 2)", ["1.5", "2"]],
      ["float4", [0.1, 0.7]],
      ["bigint", ["9007199254740992", "9007199254740993"]],
    ],
    postgres: [
      ["char(5)", ["a", "bb"]],
      ["date", ["2024-01-31", "2024-02-29"]],
      ["numeric", ["1.50", "2"]],
      ["float4", [0.1, 0.7]],
      ["bigint", ["9007199254740992", "9007199254740993"]],
    ],
    clickhouse: [
      ["Enum8('b' = 1, 'a' = 2)", ["a", "b"]],
      ["FixedString(4)", ["a", "bb"]],
      ["Date", ["2024-01-31", "2024-02-29"]],
      ["Decimal(9, 2)", ["1.5", "2"]],
      ["Float32", [0.1, 0.7]],
      ["UInt64", ["9007199254740992", "9007199254740993"]],
    ],
  }[DIALECT],
)("a column of type %s holds levels", (type, values) => expectLevelsApart(type, values));

test("a single-precision value that prints as an edge or a missing value counts as one", async () => {
  const type = DIALECT === "clickhouse" ? "Nullable(Float32)" : "float4";
  const table = await tableOf(
    engine,
    { score: type },
    [0.1, 0.6, 0.7, 0.9, 0.9, 99.9, null].map((score) => ({ score })),
  );
  const scheme = {
    version: 1,
    derive: { band: { from: "score", bins: { low: 0.1, high: 0.7 } } },
    targets: { band: { low: 50, high: 50 } },
  };
  await expectAsRake(table, scheme, { missingValues: [99.9], missing: "exclude" });
});

const FRACTIONS = {
  duckdb: ["float4", "decimal(9, 2)", "decimal(18, 15)", "decimal(38, 18)", "decimal(38, 30)"],
  postgres: ["float4", "numeric", "numeric(38, 18)", "score", "inner_score"],
  clickhouse: ["Float32", "Decimal(9, 2)", "Decimal(18, 15)", "Decimal(38, 18)", "Nullable(Decimal(38, 30))"],
}[DIALECT];

describe.each(FRACTIONS)("a column of type %s", (type) => {
  const values = Array.from({ length: 60 }, (_, k) => (7 * k - 53) / 100);
  let table;
  beforeAll(async () => {
    if (type === "score") await engine.query("CREATE DOMAIN score AS real");
    if (type === "inner_score") {
      await engine.query("CREATE DOMAIN outer_score AS real");
      await engine.query("CREATE DOMAIN inner_score AS outer_score");
    }
    const rows = values.flatMap((x) => ["M", "F"].map((sex) => ({ x, sex })));
    const loaded = await tableOf(
      engine,
      { x: type, sex: "text" },
      rows.map((row) => ({ ...row, x: String(row.x) })),
    );
    table = { ...loaded, rows };
  });
  const rising = (levels) => Object.fromEntries(levels.map((level, k) => [level, k + 1]));
  const banded = (edges) => ({
    version: 1,
    derive: {
      band: { from: "x", bins: Object.fromEntries(edges.map((edge, k) => [`b${"x".repeat(k)}`, edge])) },
    },
    targets: { band: rising(edges.map((_, k) => `b${"x".repeat(k)}`)) },
  });

  test("reaches each edge that it prints as", () => expectAsRake(table, banded(values)));

  test("is missing where it prints as a missing value", () =>
    expectAsRake(table, banded([values[0], 2]), { missingValues: values.slice(10, 40), missing: "exclude" }));

  test("has the levels that it prints as, in targets and in filters", async () => {
    await expectAsRake(table, { x: rising(values) });
    await expectAsRake(table, { sex: { M: 1, F: 2 } }, { where: { x: [0.1, 1.36, 0.8] } });
  });
});

test.runIf(DIALECT === "postgres")("a decimal is one level however many zeros end it", async () => {
  const given = ["1.5", "1.50", "10", "10.0", "10.00", "0.0"];
  const { source } = await tableOf(
    engine,
    { x: "numeric" },
    given.map((x) => ({ x })),
  );
  const { selectSql } = await rakeSql(source, { x: { 0: 1, 1.5: 1, 10: 1 } });
  expectClose(await weightsOf(source, selectSql), [1, 1, 2 / 3, 2 / 3, 2 / 3, 2]);
});

test("NULL and NaN are missing, and zero is one level whatever its sign", async () => {
  const rows = [0, -0, 0, 1, NaN, null, 1, 1, 1].map((x) => ({ x }));
  await expectAsRake(
    await tableOf(engine, { x: "float" }, rows),
    { x: { 0: 1, 1: 1 } },
    { missing: "exclude" },
  );
});

test("a boolean column has a mean", async () => {
  const rows = [true, false, false, null].map((voted) => ({ voted }));
  const scheme = { version: 1, targets: {}, means: { voted: 0.6 } };
  await expectAsRake(await tableOf(engine, { voted: "boolean" }, rows), scheme, { missing: "exclude" });
});

const withBase = (bases, type = "float") =>
  tableOf(
    engine,
    { sex: "text", d: type },
    [1, 2, 3, 5, ...bases].map((d, i) => ({ sex: "MF"[i % 2], d })),
  );
const SEX = { sex: { M: 1, F: 2 } };

test.each([{}, { bounds: [0.5, 4] }])(
  "a base weight of 0 stays 0, with a warning that counts its rows: %j",
  async (options) => {
    const { issues } = await expectAsRake(await withBase([0, 4, 0, -0, 0]), SEX, {
      baseWeight: "d",
      ...options,
    });
    expect(issues.find(({ issueType }) => issueType === "zero-base-weight").details).toContain("in 4 rows");
  },
);

test.each([
  ["negative", [-1.5, 1, -1.5, 1, -1.5]],
  ["missing", [null, NaN, null, 1, null]],
  ["infinite", [Infinity, 1, Infinity]],
  ["text", ["n/a", "1", "n/a"], "text"],
])(
  "base weights that are %s get rake's error, though their sum hides them",
  async (_, bases, type = "float") => {
    const { rows, source } = await withBase(bases, type);
    const expected = await failureOf(() => rake(rows, SEX, { baseWeight: "d" }));
    const { issues } = await failureOf(() => rakeSql(source, SEX, { baseWeight: "d" }));
    expect(issues).toEqual(expected.issues.map((each) => ({ ...each, rows: undefined })));
  },
);

test("bad base weights do no harm in rows that are left out", async () => {
  const rows = [
    ["M", 1],
    ["M", 2],
    ["F", 3],
    [null, -1],
    [null, null],
    [null, Infinity],
  ].map(([sex, d]) => ({ sex, d }));
  const table = await tableOf(engine, { sex: "text", d: "float" }, rows);
  await expectAsRake(table, SEX, { baseWeight: "d", missing: "exclude" });
  await expectAsRake(table, SEX, { baseWeight: "d", missing: "unweighted" });
});
