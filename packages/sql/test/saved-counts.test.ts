import { rake } from "@w/rim";
import { expect, test } from "vitest";
import { planCounting } from "../src/counting/counting-query.js";
import { readJob } from "../src/job.js";
import { rakeSavedCounts } from "../src/rake-saved-counts.js";
import { DIALECT, expectClose, failureOf, tableOf, useEngine, weightsOf } from "./engine.js";
import { AGE, AGES, FLAT, POLL, TYPES } from "./poll.js";

const engine = useEngine();

/** Rakes as the command does, knowing nothing of the table until its counts come back. */
async function inTwoSteps(source, scheme, options) {
  const job = readJob(source, scheme, options);
  const counting = planCounting(job, { textColumns: [] });
  return rakeSavedCounts(job, counting, await engine.query(counting.sql)).result;
}

test("a query planned with no knowledge of the columns gives rake's weights", async () => {
  const { source, rows } = await tableOf(engine, TYPES, POLL);
  const scheme = {
    version: 1,
    derive: { age: AGE },
    targets: { ...FLAT, age: AGES, score: { 2: 1, 0.7: 1 } },
  };
  const options = { baseWeight: "design", by: "wave", missing: "keep" };
  const { selectSql } = await inTwoSteps(source, scheme, options);
  expectClose(await weightsOf(source, selectSql), rake(rows, scheme, options).weights);
});

test("the counts tell of a column whose name the weights would take", async () => {
  const { source } = await tableOf(engine, TYPES, POLL.slice(0, 200));
  const { issues } = await failureOf(() => inTwoSteps(source, FLAT, { weightColumn: "party" }));
  expect(issues[0].issueType).toBe("column-exists");
});

test.each([
  ["a column", "t", { "a\0": { x: 1 }, "; DROP TABLE t; --": { x: 1 } }],
  ["a table", "t\0", FLAT],
])("a zero byte in the name of %s never reaches a client", async (_, table, scheme) => {
  const job = readJob({ dialect: DIALECT, table }, scheme);
  const { issues } = await failureOf(() => planCounting(job, { textColumns: [] }));
  expect(issues[0].issueType).toBe("invalid-name");
});

test.runIf(DIALECT === "clickhouse")(
  "an enumeration's positions are never taken for its numbers",
  async () => {
    const { source } = await tableOf(engine, { years: "Enum8('20' = 60, '60' = 20)" }, [{ years: "20" }]);
    const scheme = { version: 1, derive: { age: AGE }, targets: { age: AGES } };
    expect((await failureOf(() => inTwoSteps(source, scheme))).message).toContain("textColumns");
  },
);
