import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { OnlineRaker, OnlineRakingMWU } from "@w/online-rake";
import { expect, onTestFinished, test, vi } from "vitest";
import { MAIN, SURVEY, TARGETS, WEIGHTS, folderWith, posixTest } from "./weigh.js";

const STREAM = "weigh stream -t targets.json";
const HEADER = "id,sex,age\n";
const BODY = SURVEY.slice(HEADER.length);
const ROWS = BODY.trim()
  .split("\n")
  .map((line) => ({ sex: line[2], age: line[4] }));
const JSON_LINES = ROWS.map((row) => `${JSON.stringify(row)}\n`).join("");
const reportsIn = (stdout) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** A run whose standard input stays open. */
function start(cwd, ...flags) {
  const child = spawn(
    process.execPath,
    [MAIN, "stream", "-t", "targets.json", "--state", "state.json", ...flags],
    { cwd },
  );
  onTestFinished(() => child.kill("SIGKILL"));
  child.stdin.on("error", () => undefined);
  return { child, closed: once(child, "close"), reported: once(createInterface(child.stdout), "line") };
}

test.each([SURVEY, JSON_LINES])(
  "writes margins every so many rows and at the end, ending at the raked ones: %#",
  async (rows) => {
    const { stdout, status } = await folderWith({ rows }).run(`${STREAM} --every 2 < rows`);
    const reports = reportsIn(stdout);
    expect([status, ...reports.map(({ n, feasible }) => [n, feasible])]).toEqual([
      0,
      [2, false],
      [4, false],
      [5, true],
    ]);
    expect(reports[0].shortfall[0]).toMatchObject({ variable: "age", level: "O", count: 0 });
    expect(reports[2]).toMatchObject({
      margins: { sex: { M: expect.closeTo(0.48, 9) } },
      rawMargins: { sex: { M: 0.6 } },
    });
    expect(reports[2].effectiveSampleSize).toBeCloseTo(25 / Math.hypot(...WEIGHTS) ** 2, 8);
  },
);

test("hands a gradient raker its flags", async () => {
  const flags = "--raker mwu --learning-rate 2 --steps 4 --min-weight 0.8 --max-weight 1.3";
  const { stdout } = await folderWith().run(`${STREAM} ${flags} < survey.csv`);
  const raker = new OnlineRakingMWU(JSON.parse(TARGETS), {
    learningRate: 2,
    nSteps: 4,
    minWeight: 0.8,
    maxWeight: 1.3,
  });
  expect(JSON.parse(stdout)).toMatchObject({
    margins: raker.partialFitBatch(ROWS).margins,
    converged: false,
  });
});

test.each(["--bounds 0.5,inf --window 7", "--raker sgd"])(
  "with %s, a resumed run writes what an unbroken one does",
  async (flags) => {
    const { run } = folderWith({ "twice.csv": HEADER + BODY + BODY });
    const each = `${STREAM} ${flags} --every 5 --state state.json < survey.csv`;
    const [whole, parts] = await Promise.all([
      run(`${STREAM} ${flags} --every 5 < twice.csv`),
      run(`${each} && ${each}`),
    ]);
    expect(parts.stdout).toBe(whole.stdout);
    expect(parts.stderr).toContain('Resuming from "state.json", which holds 5 rows.');
    expect(JSON.parse((await run("weigh stream --state state.json < /dev/null")).stdout)).toEqual(
      reportsIn(whole.stdout)[1],
    );
  },
);

posixTest.each(["SIGINT", "SIGTERM"])(
  "saves on %s, leaves out a half-written line, and ends by that signal",
  async (signal) => {
    const { cwd, read, list } = folderWith();
    const { child, closed, reported } = start(cwd, "--every", "5", "--save-every", "9999");
    child.stdin.write(`${SURVEY}6,F,Y`);
    await reported;
    child.kill(signal);
    expect(await closed).toEqual([null, signal]);
    expect(OnlineRaker.fromJSON(read("state.json")).n).toBe(5);
    expect(list()).toEqual(["state.json", "survey.csv", "targets.json"]);
  },
);

test("saves while it waits for rows, so that a killed run leaves a state that says how many it holds", async () => {
  const { cwd, read, run } = folderWith();
  const { child, closed } = start(cwd, "--save-every", "0.05");
  child.stdin.write(SURVEY);
  await vi.waitFor(() => expect(JSON.parse(read("state.json")).rows).toBe(5), { timeout: 60_000 });
  child.kill("SIGKILL");
  await closed;
  expect((await run(`${STREAM} --state state.json < /dev/null`)).stderr).toContain("holds 5 rows");
});

test.each([
  ["an unknown level", `${HEADER}1,M,Y\n2,X,Y\n3,F,O\n`],
  ["a ragged row", `${HEADER}1,M,Y\n2,M\n3,F,O\n`],
  ["broken JSON", '\n{"sex":"M","age":"Y"}\n{"sex":"M\n{"sex":"F","age":"O"}\n'],
  ["a missing field", '\n{"sex":"M","age":"Y"}\n{"sex":"M"}\n{"sex":"F","age":"O"}'],
])("stops at %s with its line and the rows before it saved, or skips it if asked", async (_, rows) => {
  const { run, read } = folderWith({ rows });
  const [stopped, skipped] = await Promise.all([
    run(`${STREAM} --state state.json < rows`),
    run(`${STREAM} --skip-bad-lines < rows`),
  ]);
  expect([stopped.status, JSON.parse(read("state.json")).rows]).toEqual([2, 1]);
  expect(stopped.stderr).toMatch(/--skip-bad-lines[^]*error: .*line 3/);
  expect([skipped.status, JSON.parse(skipped.stdout).n]).toEqual([0, 2]);
  expect(skipped.stderr).toMatch(/warning: .*line 3[^]*Skipped 1 bad line\./);
});

test("fails if every line was skipped", async () => {
  const { status, stderr } = await folderWith({ rows: "a,b\n1,2\n" }).run(
    `${STREAM} --skip-bad-lines < rows`,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("no good one")]);
});

test.each([
  '{"owner": 0.5, "pay": [1000, "mean"]}',
  '{"version": 1, "targets": {"owner": {"yes": 1, "no": 1}}, "means": {"pay": 1000}, "options": {"bounds": [0.5, 2]}}',
])("takes the targets %s, and numbers as people write them", async (targets) => {
  const { run } = folderWith({
    "targets.json": targets,
    rows: "Owner;Pay\nyes;799,5\nno;1.200\nno;1 000,5\n",
  });
  const [unsaid, said] = await Promise.all([run(`${STREAM} < rows`), run(`${STREAM} --decimal , < rows`)]);
  expect(unsaid.stderr).toMatch(/"1.200" is ambiguous.*--decimal.*line 3/);
  expect(JSON.parse(said.stdout).rawMargins.pay).toBe(1000);
});

const RECODED = {
  version: 1,
  derive: { age: { from: "years", bins: { Y: 18, O: 40 } }, both: { cross: ["sex", "age"] } },
  merge: { sex: { F: ["F", "X"] } },
  targets: { sex: { M: 48, F: 50, X: 2 }, both: { "M|Y": 18, "M|O": 30, "F|Y": 12, "F|O": 38, "X|O": 2 } },
};
const UNCODED = "Sex;Years\nM;18\nM;39,5\nM;40\nX;20\nF;70\n";

test("bands, crosses and merges each row, and goes on doing so when resumed", async () => {
  const { run } = folderWith({
    "recoded.json": JSON.stringify(RECODED),
    "other.json": JSON.stringify(RECODED).replace('"O":40', '"O":41'),
    rows: UNCODED,
  });
  const first = await run("weigh stream -t recoded.json --state state.json < rows");
  expect(JSON.parse(first.stdout).effectiveSampleSize).toBeCloseTo(25 / Math.hypot(...WEIGHTS) ** 2, 8);
  const resumed = await run("(cat rows; echo 'M;17') | weigh stream --state state.json --every 5");
  expect(JSON.parse(resumed.stdout)).toMatchObject({ rows: 10, rawMargins: { both: { "M|Y": 0.4 } } });
  expect(resumed.stderr).toMatch(/none of the bands. See line 7/);
  const changed = await run("weigh stream -t other.json --state state.json < rows");
  expect([changed.status, changed.stderr]).toEqual([2, expect.stringContaining('other "derive" or "merge"')]);
});

test("resumes from a state file of version 1", async () => {
  const state = fs.readFileSync(new URL("fixtures/stream-state-1.json", import.meta.url));
  const { stdout } = await folderWith({ state, rows: UNCODED }).run("weigh stream --state state < rows");
  expect(JSON.parse(stdout)).toMatchObject({ rows: 15, n: 5, rawMargins: { sex: { M: 0.6 } } });
});

test("refuses a state file that another run is using", async () => {
  const { cwd, run } = folderWith();
  const { child, reported } = start(cwd, "--every", "5");
  child.stdin.write(SURVEY);
  await reported;
  const { status, stderr } = await run(`${STREAM} --state state.json < survey.csv`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Another run (process ${child.pid})`)]);
});

test("does not save over a run on another machine that has taken the file over", async () => {
  const { cwd, read } = folderWith();
  const { child, closed, reported } = start(cwd, "--every", "5", "--save-every", "9999");
  child.stdin.write(SURVEY);
  await reported;
  fs.writeFileSync(path.join(cwd, ".state.json.lock"), "7 elsewhere\n");
  child.stdin.end();
  expect([await closed, JSON.parse(read("state.json")).rows]).toEqual([[2, null], 0]);
});

test("refuses a folder for its rows", async () => {
  expect((await folderWith().run(`${STREAM} < .`)).status).toBe(2);
});

test("warns when the last rows leave the targets out of reach", async () => {
  const { status, stderr } = await folderWith().run(`head -4 survey.csv | ${STREAM}`);
  expect([status, stderr]).toEqual([0, expect.stringContaining('More rows are needed of "F" in "sex"')]);
});

test("stops and saves when its reader does", async () => {
  const { run, read } = folderWith();
  const { status } = await run(`(cat survey.csv; yes 6,F,Y; true) | ${STREAM} --state state.json | head -1`);
  expect([status, JSON.parse(read("state.json")).rows >= 100]).toEqual([0, true]);
});

test.each([
  ["-t other.json", /made with other targets/],
  ["--raker sgd", /made with --raker exact/],
  ["--bounds 0.1,9", /made without --bounds/],
  ["--window 3", /made with --window 9/],
])("refuses to resume with %s, and leaves the state alone", async (flags, message) => {
  const state = JSON.stringify(new OnlineRaker(JSON.parse(TARGETS), { window: 9 }).partialFitBatch(ROWS));
  const { run, read } = folderWith({ state, "other.json": '{"sex": {"M": 1, "F": 1}}' });
  const { status, stderr } = await run(`weigh stream --state state ${flags} < survey.csv`);
  expect([status, stderr, read("state")]).toEqual([2, expect.stringMatching(message), state]);
});

test.each([
  ["", /Give --targets/],
  ["-t targets.json --state cut", /cut: .*truncated/],
  ["-t targets.json --state targets.json", /would overwrite/],
  ["-t targets.json --raker sgd --window 5", /--window does not apply to --raker sgd/],
  ["-t targets.json --raker mwu --steps 0", /--steps must be a whole number/],
  ["-t targets.json --save-every 5", /needs --state/],
  ["-t total.json", /this scheme has the option "total"/],
])("refuses %j", async (flags, message) => {
  const total = { version: 1, targets: JSON.parse(TARGETS), options: { total: 9 } };
  const { run } = folderWith({ cut: '{"version":1,"cl', "total.json": JSON.stringify(total) });
  const { status, stderr } = await run(`weigh stream ${flags} < survey.csv`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("warns where the targets that it calls feasible were rescaled", async () => {
  const { run } = folderWith({ "targets.json": '{"sex": {"M": 40, "F": 50}}' });
  const { status, stderr } = await run(`${STREAM} < survey.csv`);
  expect([status, stderr]).toEqual([0, expect.stringContaining("add up to 90")]);
});
