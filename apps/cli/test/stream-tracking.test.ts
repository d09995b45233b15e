import fs from "node:fs";
import { surveyDesign } from "@w/estimate";
import { expect, test } from "vitest";
import { TARGETS, folderWith } from "./weigh.js";

const ROWS = Array.from({ length: 90 }, (_, i) => ({
  sex: i % 3 ? "M" : "F",
  age: i % 4 ? "Y" : "O",
  years: 15 + ((7 * i) % 60),
  vote: ["Yes", "No", "Yes", "Unsure", ""][i % 5],
  income: 100.25 + i * i,
}));
const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(";")}\n`).join("");
const lastOf = ({ stdout }) => JSON.parse(stdout.trim().split("\n").at(-1));
const near = ({ estimate, standardError, interval }) => ({
  estimate: expect.closeTo(estimate, 6),
  standardError: expect.closeTo(standardError, 6),
  interval: interval.map((limit) => expect.closeTo(limit, 6)),
});
const REVISED = { sex: { F: 60, M: 40 }, age: { Y: 50, O: 40, Child: 10 } };

test("each line has the tracked estimates, and a resumed run goes on with them under new targets", async () => {
  const later = [...ROWS.slice(60), { ...ROWS[0], age: "Child" }];
  const files = {
    first: csvOf(ROWS.slice(0, 60)).replaceAll(".", ","),
    later: csvOf(later),
    "new.json": JSON.stringify(REVISED),
  };
  const { run, read } = folderWith(files);
  const first = await run(
    "weigh stream -t targets.json --track vote,income --every 30 --state state < first",
  );
  expect(JSON.parse(first.stdout.split("\n")[0]).estimates).toMatchObject({
    vote: { n: 24, missing: 6 },
    income: { mean: near(surveyDesign(ROWS.slice(0, 30), JSON.parse(TARGETS)).mean("income")) },
  });
  const refused = await run("weigh stream -t new.json --state state < later");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/add\s+--retarget/)]);
  await run("weigh stream --retarget new.json --state state < /dev/null");
  expect(read("state")).toContain("Child");
  const { estimates, n } = lastOf(
    await run("weigh stream -t new.json --retarget --track income --track vote --state state < later"),
  );
  const design = surveyDesign([...ROWS.slice(0, 60), ...later], REVISED);
  expect([n, estimates.vote.shares.Yes]).toEqual([91, near(design.proportion("vote", "Yes"))]);
});

test("tracks what a scheme derives and merges, and warns of merged targets and misnamed bands", async () => {
  const scheme = {
    version: 1,
    derive: {
      band: { from: "years", bins: { "18-34": 0, "35-54": 36, "55+": 55 } },
      senior: { from: "years", bins: { no: 18, yes: 65 } },
    },
    merge: { band: { "35+": ["35-54", "55+"] }, vote: { Other: ["No", "Unsure"] } },
    targets: { band: { "18-34": 30, "35-54": 30, "55+": 40 } },
  };
  const { run } = folderWith({ rows: csvOf(ROWS), "scheme.json": JSON.stringify(scheme) });
  const result = await run("weigh stream -t scheme.json --track vote,senior < rows");
  const [{ estimates }, design] = [lastOf(result), surveyDesign(ROWS, scheme)];
  expect(estimates.vote.shares.Other).toEqual(near(design.proportion("vote", "Other")));
  expect(estimates.senior.shares.yes).toEqual(near(design.proportion("senior", "yes")));
  const warnings = result.stderr.replace(/\s+/g, " ").split("warning: ").slice(1);
  expect(warnings).toEqual([
    expect.stringContaining('"35-54" and "55+" were not each weighted to their own target'),
    expect.stringContaining('The band "35-54" starts at 36'),
    expect.stringContaining('The band "18-34" also holds 1 respondent with the value 15'),
  ]);
});

test("a misspelt column is an error, which does not stand in the way of the corrected run", async () => {
  const { run } = folderWith({ rows: csvOf(ROWS) });
  const wrong = await run("weigh stream -t targets.json --bounds 0.1, --track vot --state state < rows");
  expect([wrong.status, wrong.stderr]).toEqual([2, expect.stringContaining('Did you mean "vote"')]);
  expect(lastOf(await run("weigh stream --track vote --state state < rows")).estimates.vote.n).toBe(72);
  const late = await run("weigh stream --track income --state state < rows");
  expect([late.status, late.stderr]).toEqual([2, expect.stringContaining("made with --track vote")]);
});

test("warns of a code that counts as yes, and of a tracked field that no row has", async () => {
  const { run } = folderWith({
    "own.json": '{"female": 0.5}',
    rows: '{"female":0}\n{"female":-9}\n{"female":2}\n',
  });
  const { status, stderr } = await run("weigh stream -t own.json --track vote -q < rows");
  expect([status, stderr.match(/\S+ counts as yes/g)]).toEqual([0, ["-9 counts as yes"]]);
  expect(stderr).toContain("There is no estimate");
});

test("resumes from a state file of version 2", async () => {
  const state = fs.readFileSync(new URL("fixtures/stream-state-2.json", import.meta.url));
  const { run } = folderWith({ state, rows: "sex,age,id\nM,Y,1\n" });
  expect(lastOf(await run("weigh stream --state state < rows"))).toMatchObject({
    rows: 6,
    estimates: { id: { n: 6 } },
  });
});

test.each([
  ["-t targets.json --retarget", /needs --state/],
  ["--state state --retarget", /new targets once/],
  ["--state state -t targets.json --retarget fewer.json", /new targets once/],
  ["--state state --retarget fewer.json", /lack "O", which holds 2 rows/],
  ["--state other --raker sgd --retarget fewer.json", /--retarget does not apply to --raker sgd/],
  ["-t targets.json --raker mwu --track id", /--track does not apply to --raker mwu/],
])("refuses %s, and leaves the state alone", async (flags, message) => {
  const state = fs.readFileSync(new URL("fixtures/stream-state-2.json", import.meta.url), "utf8");
  const { run, read } = folderWith({ state, "fewer.json": '{"sex": {"M": 50, "F": 50}, "age": {"Y": 100}}' });
  const { status, stderr } = await run(`weigh stream ${flags} < survey.csv`);
  expect([status, stderr, read("state")]).toEqual([2, expect.stringMatching(message), state]);
});
