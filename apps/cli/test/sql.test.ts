import path from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, onTestFinished, test } from "vitest";
import { WEIGHTS, folderWith } from "./weigh.js";

const STEP = "weigh sql --dialect duckdb --table main.survey --targets targets.json";

/** The usual folder, with its survey in DuckDB too. */
async function database(files = {}) {
  const folder = folderWith(files);
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  onTestFinished(() => instance.closeSync());
  await connection.run(`CREATE TABLE survey AS FROM '${path.join(folder.cwd, "survey.csv")}'`);
  return {
    ...folder,
    connection,
    /** Runs the query that a command prints, and saves its result. */
    async count(command: string, file = "cells.csv") {
      const { stdout, stderr, status } = await folder.run(command);
      expect(status, stderr).toBe(0);
      await connection.run(`COPY (${stdout}) TO '${path.join(folder.cwd, file)}'`);
    },
    async weights(sql: string) {
      const rows = (await connection.runAndReadAll(`SELECT weights FROM (${sql}) ORDER BY id`)).getRows();
      return rows.map(([weight]) => Number(weight.toFixed(8)));
    },
  };
}

test.each(["cells.csv", "cells.json", "cells.parquet"])(
  "the two queries weight a table by way of %s",
  async (file) => {
    const { run, count, weights } = await database();
    await count(STEP, file);
    const { stdout, stderr } = await run(`${STEP} --cells ${file}`);
    expect(await weights(stdout)).toEqual(WEIGHTS);
    expect(stderr).toContain("Every target is met.");
  },
);

test("a repeated --by is crossed", async () => {
  const { run, count, weights } = await database({
    "survey.csv": "id,sex,a,b\n1,M,x,p\n2,F,x,p\n3,M,x,q\n4,M,x,q\n5,F,x,q\n6,M,y,q\n7,F,y,q\n",
    "targets.json": '{"sex": {"M": 50, "F": 50}}',
  });
  await count(`${STEP} --by a --by b`);
  const { stdout } = await run(`${STEP} --by a --by b --cells cells.csv`);
  expect(await weights(stdout)).toEqual([1, 1, 0.75, 0.75, 1.5, 1, 1]);
});

test("the cells may be piped in, the query saved, and the results had as JSON", async () => {
  const { run, read, count, weights } = await database();
  await count(STEP);
  const { stdout, stderr } = await run(`${STEP} --total 10 --cells - -o weighted.sql --json -q < cells.csv`);
  expect(stderr).not.toContain("Efficiency");
  expect(JSON.parse(stdout)).toMatchObject({
    summary: { rows: 5 },
    selectSql: read("weighted.sql").trimEnd(),
  });
  expect(await weights(read("weighted.sql"))).toEqual(WEIGHTS.map((weight) => 2 * weight));
});

test("the cells may have been saved with a header in capitals and spaces after commas", async () => {
  const { run, count, weights } = await database();
  await count(STEP);
  const { stdout } = await run(
    `{ head -n 1 cells.csv | tr a-z A-Z; tail -n +2 cells.csv; } | sed 's/,/, /g' | ${STEP} --cells -`,
  );
  expect(await weights(stdout)).toEqual(WEIGHTS);
});

test("a column of bands may hold text, once that is declared", async () => {
  const { run, count, weights } = await database({
    "survey.csv": "id,years\n1,20\n2,30\n3,60\n4,Refused\n",
    "targets.json": JSON.stringify({
      version: 1,
      derive: { age: { from: "years", bins: { young: 18, old: 50 } } },
      targets: { age: { young: 50, old: 50 } },
    }),
  });
  const step = `${STEP} --text-columns years --missing exclude`;
  await count(step);
  expect(await weights((await run(`${step} --cells cells.csv`)).stdout)).toEqual([0.75, 0.75, 1.5, 0]);
});

test("a table whose name has a dot goes in double quotes", async () => {
  const { stdout } = await folderWith().run(
    `weigh sql --dialect postgres --table 'a."b.c"' --targets targets.json`,
  );
  expect(stdout).toContain('FROM "a"."b.c" AS t');
});

test.each([
  ["cells that were cut short", `head -n 3 cells.csv | ${STEP} --cells -`, 2, "only 2 of them"],
  ["cells with no header", `tail -n +2 cells.csv | ${STEP} --cells -`, 2, "column names"],
  ["the cells of another query", `${STEP.replace("survey", "other")} --cells cells.csv`, 2, "Count again"],
  ["a name that is taken", `${STEP} --cells cells.csv --weight-column ID`, 2, "--overwrite"],
  ["an output that is an input", `${STEP} --cells cells.csv -o cells.csv`, 2, "cells.csv"],
  ["households", `${STEP} --household id`, 2, "--household cannot be used"],
  ["an unknown dialect", STEP.replace("duckdb", "mysql"), 2, "--dialect must be"],
  ["impossible bounds", `${STEP} --cells cells.csv --bounds 0.9,1.1`, 3, "--closest"],
])("it prints no query for %s", async (_, command, expected, message) => {
  const { run, count } = await database();
  await count(STEP);
  const { stdout, stderr, status } = await run(command);
  expect([status, stdout]).toEqual([expected, ""]);
  expect(stderr.replace(/\s+/g, " ")).toContain(message);
});
