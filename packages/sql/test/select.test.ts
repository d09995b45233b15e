import { rake } from "@w/rim";
import { expect, test } from "vitest";
import { rakeSql } from "../src/index.js";
import { DIALECT, expectClose, failureOf, tableOf, useEngine, weightsOf } from "./engine.js";

const engine = useEngine();
const TYPES = { sex: "text", age: "text", d: "float" };
const row = ([sex, age], d = 1) => ({ sex, age, d });
const ROWS = [row("MY", 1), row("MY", 3), row("MO"), row("FY"), row("FY", 2)];
const SCHEME = { sex: { M: 60, F: 40 }, age: { Y: 70, O: 30 } };

test.each([{}, { bounds: [0.5, 2] }, { baseWeight: "d" }, { baseWeight: "d", bounds: [0.5, 2] }])(
  "a row of a cell that was not counted gets NULL, and one of a counted cell its weight: %j",
  async (options) => {
    const { source, rows, add } = await tableOf(engine, TYPES, ROWS);
    const { selectSql } = await rakeSql(source, SCHEME, options);
    await add([ROWS[0], row("FO"), row("XY"), row("MX"), row([null, "Y"])]);
    const weights = await weightsOf(source, selectSql);
    const expected = rake(rows, SCHEME, options).weights;
    expectClose(weights.slice(0, 6), [...expected, expected[0]]);
    expect(weights.slice(6)).toEqual([null, null, null, null]);
  },
);

test("a later row with a bad base weight gets NULL", async () => {
  const { source, add } = await tableOf(engine, TYPES, ROWS);
  const { selectSql } = await rakeSql(source, SCHEME, { baseWeight: "d", bounds: [0.5, 2] });
  await add([row("MY", -1), row("MY", null)]);
  expect((await weightsOf(source, selectSql)).slice(5)).toEqual([null, null]);
});

test("the query gives the table's columns, and then the weight under the name asked for", async () => {
  const { source } = await tableOf(engine, TYPES, ROWS);
  const weightColumn = 'it\'s "w"; `x` \\';
  const rows = await engine.query((await rakeSql(source, SCHEME, { weightColumn })).selectSql);
  expect(rows.map(Object.keys)).toEqual(ROWS.map(() => ["id", "sex", "age", "d", weightColumn]));
});

test("a column called weights is replaced only when asked, even if it holds the base weights", async () => {
  const given = ROWS.map(({ d, ...rest }) => ({ ...rest, weights: d }));
  const { source, rows } = await tableOf(engine, { weights: "float", sex: "text", age: "text" }, given);
  const { issues } = await failureOf(() => rakeSql(source, SCHEME));
  expect(issues.map(({ issueType }) => issueType)).toEqual(["column-exists"]);

  const { selectSql } = await rakeSql(source, SCHEME, { baseWeight: "weights", overwrite: true });
  expect(Object.keys((await engine.query(selectSql))[0])).toEqual(["id", "weights", "sex", "age"]);
  expectClose(await weightsOf(source, selectSql), rake(rows, SCHEME, { baseWeight: "weights" }).weights);
});

test.runIf(DIALECT === "duckdb")("a column called Weights clashes where names ignore case", async () => {
  const { source } = await tableOf(engine, { ...TYPES, Weights: "text" }, ROWS);
  expect((await failureOf(() => rakeSql(source, SCHEME))).issues[0].variable).toBe("Weights");
});

test("a table may be named with its schema, and may be a view", async () => {
  const { source, rows } = await tableOf(engine, TYPES, ROWS);
  await engine.query(`CREATE ${DIALECT === "clickhouse" ? "DATABASE" : "SCHEMA"} other`);
  const origin = DIALECT === "clickhouse" ? `default.${source.table}` : source.table;
  await engine.query(`CREATE VIEW other.people AS SELECT * FROM ${origin}`);
  for (const table of ["other.people", ["other", "people"]]) {
    const { selectSql } = await rakeSql({ ...source, table }, SCHEME);
    expectClose(await weightsOf(source, selectSql), rake(rows, SCHEME).weights);
  }
});

test("the order in which the engine returns cells changes nothing", async () => {
  const { source } = await tableOf(engine, TYPES, ROWS);
  const query = async (sql) => (await engine.query(sql)).reverse();
  expect(await rakeSql({ ...source, query }, SCHEME)).toEqual(await rakeSql(source, SCHEME));
});
