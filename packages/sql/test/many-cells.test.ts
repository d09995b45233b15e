import { rake } from "@w/rim";
import { beforeAll, describe, expect, test } from "vitest";
import { rakeSql } from "../src/index.js";
import {
  DIALECT,
  expectAsRake,
  expectClose,
  randomNumbers,
  tableOf,
  useEngine,
  weightsOf,
} from "./engine.js";
import { queryAt } from "./engines/clickhouse.js";

const engine = useEngine();
const onClickhouse = DIALECT === "clickhouse";

/** Synthetic rows in variables v0, v1 and so on, of the given numbers of levels, with equal targets. */
async function survey(sizes: number[], length: number) {
  const random = randomNumbers(length);
  const names = sizes.map((_, v) => `v${v}`);
  const draw = () => ({
    ...Object.fromEntries(sizes.map((size, v) => [names[v], `level ${Math.floor(random() ** 1.15 * size)}`])),
    d: 1 + Math.floor(8 * random()) / 3,
  });
  const types = { ...Object.fromEntries(names.map((name) => [name, "text"])), d: "float" };
  const levels = (size) => Object.fromEntries(Array.from({ length: size }, (_, k) => [`level ${k}`, 1]));
  const targets = Object.fromEntries(sizes.map((size, v) => [names[v], levels(size)]));
  return { ...(await tableOf(engine, types, Array.from({ length }, draw))), targets, draw };
}

async function expectToFit(table, scheme, options) {
  const { selectSql } = await expectAsRake(table, scheme, options);
  if (onClickhouse) expect(selectSql.length).toBeLessThan(250_000);
}

describe("with tens of thousands of cells", () => {
  let table;
  beforeAll(async () => void (table = await survey([4, 30, 40, 50], onClickhouse ? 80_000 : 25_000)));

  test("the weights are rake's", () => expectToFit(table, table.targets));

  // Only ClickHouse gets another form of query as the cells grow.
  test.runIf(onClickhouse).each([
    { bounds: [0.5, 1.3] },
    { bounds: [0.9, 1.1], closest: true },
    { method: "linear", total: 1e9 },
    { baseWeight: "d" },
    { baseWeight: "d", bounds: [0.5, 2] },
    {
      by: "v0",
      missingValues: ["level 29"],
      missing: "unweighted",
      emptyLevels: "drop",
      where: { v0: ["level 0", "level 1"] },
    },
  ])("the query fits the default limit under %j", (options) => {
    const { v0, ...others } = table.targets;
    return expectToFit(table, options.by ? others : { v0, ...others }, options);
  });

  test.runIf(onClickhouse)("the query fits with segments, a cross and a mean", () => {
    const { v0, v1, v2, v3 } = table.targets;
    const segments = {
      "level 0": { both: new Array(1200).fill(1 / 1200) },
      "level 1": { v3 },
      "level 2": { v1, v3 },
      "level 3": { v2 },
    };
    const scheme = {
      version: 1,
      derive: { both: { cross: ["v1", "v2"] } },
      targets: { segment_by: "v0", segment_targets: v0, segments },
      means: { d: 2.2 },
    };
    return expectToFit(table, scheme);
  });
});

test.each([
  ["sparse", new Array(8).fill(10), onClickhouse ? 60_000 : 2000],
  ["among more combinations than 64 bits can count", new Array(24).fill(8), onClickhouse ? 12_000 : 2000],
])("cells that are %s get their weights, and no other cell gets one", async (_, sizes, length) => {
  const { source, rows, targets, draw, add } = await survey(sizes, length);
  const { selectSql } = await rakeSql(source, targets);
  const keyOf = (row) => sizes.map((_, v) => row[`v${v}`]).join();
  const seen = new Set(rows.map(keyOf));
  const others = [...Array.from({ length: 200 }, draw), { ...rows[0], v7: "new" }].filter(
    (row) => !seen.has(keyOf(row)),
  );
  await add(others);
  const weights = await weightsOf(source, selectSql);
  expectClose(weights.slice(0, length), rake(rows, targets).weights);
  expect(weights.slice(length)).toEqual(others.map(() => null));
});

test.runIf(onClickhouse)(
  "a query that cannot be made to fit comes with the setting that admits it",
  async () => {
    const rows = Array.from({ length: 12_000 }, (_, k) => ({ place: `postal district ${k}` }));
    const { source } = await tableOf(engine, { place: "text" }, rows);
    const shares = rows.map((_, k) => 1 + (k % 7));
    const { selectSql, issues } = await rakeSql(source, {
      place: new Map(rows.map(({ place }, k) => [place, shares[k]])),
    });
    const [, size] = /max_query_size at (\d+)/.exec(
      issues.find(({ issueType }) => issueType === "long-query").details,
    );
    const query = queryAt(engine.shards[0].http, { max_query_size: size });
    const mean = shares.reduce((a, b) => a + b) / shares.length;
    expectClose(
      await weightsOf({ query }, selectSql),
      shares.map((share) => share / mean),
    );
  },
);
