import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "vitest";
import { MAIN, SURVEY, WEIGHTS, folderWith, posixTest, weightsIn } from "./weigh.js";

const RAKE = "weigh rake survey.csv -t targets.json";
const long = (copies: number) => ({
  "survey.csv": `id,sex,age\n${SURVEY.slice(SURVEY.indexOf("\n") + 1).repeat(copies)}`,
});

test("the survey may come through a pipe", async () => {
  const { stdout, status } = await folderWith().run("cat survey.csv | weigh rake - -t targets.json");
  expect([status, weightsIn(stdout)]).toEqual([0, WEIGHTS]);
});

posixTest.each([
  "weigh rake /dev/stdin -t <(cat targets.json) < survey.csv",
  "weigh rake <(cat survey.csv) -t - -o /dev/stdout < targets.json",
  `${RAKE} -o >(cat)`,
  `mkfifo pipe; cat pipe & ${RAKE} -o pipe; wait`,
])("%s", async (script) => {
  const { stdout, status } = await folderWith().run(script);
  expect([status, weightsIn(stdout)]).toEqual([0, WEIGHTS]);
});

posixTest("-o /dev/stdout adds to a file that the shell opened for appending", async () => {
  const folder = folderWith({ log: "before\n" });
  await folder.run(`${RAKE} -o /dev/stdout >> log`);
  expect(folder.read("log")).toMatch(/^before\nid,sex,age,weights\n/);
});

test.each([
  `${RAKE} -o targets.json`,
  `${RAKE} >> survey.csv`,
  "weigh rake - -t targets.json -o survey.csv < survey.csv",
])("an input is never overwritten: %s", async (script) => {
  const folder = folderWith();
  const { stderr, status } = await folder.run(script);
  expect([status, stderr, folder.read("survey.csv")]).toEqual([
    2,
    expect.stringContaining("would overwrite the input"),
    SURVEY,
  ]);
});

test("a reader that stops early is not a failure", async () => {
  const { stderr, status } = await folderWith(long(50_000)).run(`${RAKE} | head -1`);
  expect([status, stderr]).toEqual([0, expect.stringContaining("closed before all")]);
});

test.runIf(fs.existsSync("/dev/full")).each(["-o /dev/full", "> /dev/full", "--json > /dev/full"])(
  "a full disk is reported: %s",
  async (to) => {
    const { stderr, status } = await folderWith().run(`${RAKE} ${to}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
  },
);

posixTest("running out of room part of the way through leaves the earlier output as it was", async () => {
  const folder = folderWith({ ...long(2000), "out.csv": "earlier" });
  expect((await folder.run(`ulimit -f 20; ${RAKE} -o out.csv`)).status).toBe(2);
  expect([folder.read("out.csv"), folder.list()]).toEqual([
    "earlier",
    ["out.csv", "survey.csv", "targets.json"],
  ]);
  expect((await folder.run(`ulimit -f 20; ${RAKE} > out.csv`)).status).toBe(2);
});

posixTest.each(["SIGINT", "SIGTERM"] as const)("%s while writing leaves no file", async (signal) => {
  const folder = folderWith(long(200_000));
  const child = spawn(
    process.execPath,
    [MAIN, "rake", "survey.csv", "-t", "targets.json", "-o", "out.json"],
    { cwd: folder.cwd, stdio: "ignore" },
  );
  const watcher = fs.watch(folder.cwd, () => {
    watcher.close();
    child.kill(signal);
  });
  expect([await once(child, "close"), folder.list()]).toEqual([
    [null, signal],
    ["survey.csv", "targets.json"],
  ]);
});
