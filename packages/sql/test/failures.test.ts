import { beforeAll, describe, expect, test } from "vitest";
import { rakeSql } from "../src/index.js";
import { DIALECT, expectAsRake, failureOf, tableOf, useEngine } from "./engine.js";
import { queryAt } from "./engines/clickhouse.js";
import { FLAT, POLL, TYPES } from "./poll.js";

const engine = useEngine();
let poll;
beforeAll(async () => void (poll = await tableOf(engine, TYPES, POLL)));

/** The poll, through a driver that changes the counts on their way. */
function through(change) {
  const query = async (sql) => {
    const rows = await engine.query(sql);
    return "stamp" in rows[0] ? change(rows) : rows;
  };
  return { ...poll.source, query };
}

const eachValue = (change) => (rows) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, change(value)])));

test.each([String, BigInt, Number])("counts may arrive as %o", (type) => {
  const source = through(eachValue((value) => (/^\d+$/.test(value) ? type(value) : value)));
  return expectAsRake(
    { ...poll, source: { ...source, query: (sql) => (sql.includes("stamp") ? source : engine).query(sql) } },
    FLAT,
  );
});

test.each([
  ["cut short", (rows) => rows.slice(0, -1), /24 cells, but the result has only 23/],
  ["cut short and padded", (rows) => [...rows.slice(1), rows[1]], /only 23/],
  ["given twice", (rows) => [...rows, ...rows], /48 rows/],
  ["followed by an error", (rows) => [...rows.slice(0, 5), { exception: "Code: 241" }], /only 5/],
  ["still wrapped", (rows) => ({ rows }), /Return its "rows"/],
  ["lists of values", (rows) => rows.map(Object.values), /an object for each row/],
  ["forgotten", () => undefined, /not undefined/],
  ["without a number", (rows) => rows.map((row) => ({ ...row, people: null })), /"people" cannot hold null/],
])("counts that are %s give an error", async (_, change, message) => {
  expect((await failureOf(() => rakeSql(through(change), FLAT))).message).toMatch(message);
});

test("the error of a failed query reaches the caller", async () => {
  const { source } = await tableOf(engine, TYPES, POLL.slice(0, 50));
  const query = async (sql) => {
    const rows = await engine.query(sql);
    await engine.query(`DROP TABLE ${source.table}`);
    return rows;
  };
  await expect(rakeSql({ ...source, query }, FLAT)).rejects.toThrow(source.table);
});

test("a table that is absent or empty is an error", async () => {
  await expect(rakeSql({ ...poll.source, table: "nowhere" }, FLAT)).rejects.toThrow("nowhere");
  await expect(rakeSql({ ...poll.source, table: "(SELECT 1)" }, FLAT)).rejects.toThrow("(SELECT 1)");
  const { source } = await tableOf(engine, TYPES, []);
  expect((await failureOf(() => rakeSql(source, FLAT))).issues[0].issueType).toBe("no-rows");
});

test.each([
  [{}, FLAT, { household: "wave" }, /`household` cannot be used in a database/],
  [{}, { version: 1, targets: FLAT, options: { household: "wave" } }, {}, /`household`/],
  [{}, FLAT, { baseWeight: [1, 2] }, /`baseWeight` must be a column's name/],
  [{}, FLAT, { bound: [0, 2], total: -1 }, /Did you mean "bounds"[^]*`total`/],
  [{}, FLAT, { weightColumn: "" }, /`weightColumn`/],
  [{}, { sex: { Male: -1, Female: 2 } }, {}, /-1/],
  [{ dialect: "mysql" }, FLAT, {}, /"duckdb", "postgres" or "clickhouse", not "mysql"/],
  [{ table: [] }, FLAT, {}, /`table`/],
  [{ query: "SELECT" }, FLAT, {}, /`query` must be a function/],
  [{ tabel: "x" }, FLAT, {}, /Did you mean "table"/],
])("a bad request is refused by name before any query: %j %#", async (source, scheme, options, message) => {
  const query = () => expect.unreachable();
  expect(
    (await failureOf(() => rakeSql({ ...poll.source, query, ...source }, scheme, options))).message,
  ).toMatch(message);
});

test("past a million cells one row leaves the engine, and the options to blame are named", async () => {
  const numbers =
    DIALECT === "clickhouse"
      ? "(SELECT number + 1 AS d FROM numbers(1000005))"
      : "generate_series(1, 1000005) AS g (d)";
  await engine.query(`CREATE VIEW continuous AS SELECT d % 2 AS odd, d FROM ${numbers}`);
  let length;
  const query = async (sql) => {
    const rows = await engine.query(sql);
    ({ length } = rows);
    return rows;
  };
  const scheme = { version: 1, targets: { odd: [40, 60] }, means: { d: 5e5 } };
  const { code, message } = await failureOf(() =>
    rakeSql({ ...poll.source, table: "continuous", query }, scheme),
  );
  expect([code, length]).toEqual(["limit", 1]);
  expect(message).toMatch(/"means".*round "d"/);
});

describe.runIf(DIALECT === "clickhouse")("on a cluster", () => {
  const withSettings = (settings) => ({ ...poll.source, query: queryAt(engine.shards[0].http, settings) });

  test("a user who may only read can rake", () =>
    expectAsRake({ ...poll, source: withSettings({ readonly: 2 }) }, FLAT));

  test.each([
    [{ max_rows_to_read: 1000, read_overflow_mode: "break" }, /rows to read/],
    [{ max_rows_to_group_by: 5, group_by_overflow_mode: "any" }, /rows to GROUP BY/],
  ])("a setting that would count only some rows gives an error: %j", (settings, message) =>
    expect(rakeSql(withSettings(settings), FLAT)).rejects.toThrow(message),
  );

  test("a stopped shard gives an error, even for a user whose queries skip such shards", async () => {
    await engine.shards[1].stop();
    const source = withSettings({ skip_unavailable_shards: 1 });
    const [{ n }] = await source.query(`SELECT count() AS n FROM ${source.table}`);
    expect(Number(n)).toBe(POLL.length / 2);
    await expect(rakeSql(source, FLAT)).rejects.toThrow(/All connection tries failed/);
    await expect(rakeSql(poll.source, FLAT)).rejects.toThrow(/All connection tries failed/);
  });
});
