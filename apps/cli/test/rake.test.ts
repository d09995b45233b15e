import { RAKE_OPTION_NAMES } from "@w/schemes/internal";
import { expect, test } from "vitest";
import { flagText } from "../src/flags/flag-text.js";
import { WEIGHTS, folderWith, weightsIn } from "./weigh.js";

const RAKE = "weigh rake survey.csv --targets targets.json";
const EVEN = '{"sex": {"M": 50, "F": 50}}';

test("the data goes to standard output and the summary to standard error", async () => {
  const { stdout, stderr, status } = await folderWith().run(RAKE);
  expect([status, weightsIn(stdout)]).toEqual([0, WEIGHTS]);
  expect(stderr).toMatch(/^ {2}Y +3 +60\.0% +30\.0% +30\.0%$/m);
  // Kish: 25 / (2 * 0.45² + 1.5² + 0.6² + 2²) is 3.564.
  expect(stderr).toMatch(/Efficiency +71\.3%\nEffective sample size +3\.6\n.*\nWeights +0\.450 to 2\.000/);
  expect(stderr).not.toContain("\x1b");
});

test("--json puts the results on standard output in place of the data", async () => {
  const result = JSON.parse((await folderWith().run(`${RAKE} --json`)).stdout);
  expect(result).toMatchObject({ converged: true, summary: { rows: 5, max: expect.closeTo(2, 8) } });
  expect(result.margins).toHaveLength(4);
});

test("--json describes a failure too", async () => {
  const { stdout, status } = await folderWith().run(`${RAKE} --json --bounds 0,1.1`);
  expect([status, JSON.parse(stdout).error]).toEqual([3, "infeasible"]);
});

test.each([
  ["--base-weight d --total 60", "sex,d\nM,1\nM,2\nF,1\n", [10, 20, 30]],
  ["--missing-values -99,NA --missing exclude", "sex\nM\nNA\nF\n-99\n", [1, 0, 1, 0]],
  [
    `--where 'town="Oslo, N",Rome' --where town=Riga`,
    'sex,town\nM,"Oslo, N"\nM,Rome\nF,Riga\nF,Bern\n',
    [0.75, 0.75, 1.5, 0],
  ],
  ["--by wave", "sex,wave\nM,1\nF,1\nM,2\nM,2\nF,2\n", [1, 1, 0.75, 0.75, 1.5]],
  ["--household home --method linear", "sex,home\nM,1\nM,1\nF,2\n", [0.75, 0.75, 1.5]],
  ["--bounds ,1.2 --closest", "sex\nM\nM\nF\n", [0.9, 0.9, 1.2]],
  [
    "--header-row 2 --header-rows 2 --base-weight d --decimal comma --output-format tsv | tr '\\t' ,",
    "x;y\nsex;d\nSex?;\nM;1.000\nM;3.000\nF;1\n",
    [0.375, 1.125, 1.5],
  ],
])("%s", async (flags, survey, weights) => {
  const { stdout } = await folderWith({ "survey.csv": survey, "targets.json": EVEN }).run(`${RAKE} ${flags}`);
  expect(weightsIn(stdout)).toEqual(weights);
});

test("every option of rake has a flag", async () => {
  const { stdout } = await folderWith().run("weigh rake --help");
  for (const name of RAKE_OPTION_NAMES.filter((each) => each !== "onProgress"))
    expect(stdout).toContain(`  ${flagText(name, undefined)} `);
});

test("a scheme's own options hold unless a flag overrides them", async () => {
  const folder = folderWith({
    "s.yaml": "version: 1\ntargets: { sex: { M: 60, F: 40 } }\noptions: { total: 10 }\n",
  });
  expect(weightsIn((await folder.run("weigh rake survey.csv -t s.yaml")).stdout)).toEqual([2, 2, 2, 2, 2]);
  expect(weightsIn((await folder.run("weigh rake survey.csv -t s.yaml --total 15")).stdout)).toEqual([
    3, 3, 3, 3, 3,
  ]);
});

test("every problem is listed at once, by flag and by line, and nothing is written", async () => {
  const folder = folderWith({
    "survey.csv": "Title\nsex,age,weights\nM,Y,1\n\n,O,1\nF,O,1\n",
    "targets.json": '{"sex": {"M": 48, "F": 52}, "agee": {"Y": 1}, "age": {"Y": -5, "O": 1}}',
  });
  const { stderr, status } = await folder.run(`${RAKE} --total many -o out.csv`);
  expect([status, folder.list()]).toEqual([2, ["survey.csv", "targets.json"]]);
  for (const part of [
    "--weight-column",
    "--overwrite",
    "--total must be",
    "-5",
    'Did you mean "age"',
    "--missing keep",
    "line 5",
    "5 problems",
  ]) {
    expect(stderr).toContain(part);
  }
  expect(stderr).not.toMatch(/`|^\s+at /m);
});

test("a message about the targets names the targets' own flag", async () => {
  const folder = folderWith({ "t.csv": "variable;category;n\nsex;M;1.200\nsex;F;800\n" });
  expect((await folder.run("weigh rake survey.csv -t t.csv")).stderr).toMatch(
    /t\.csv: .*--targets-decimal ,/,
  );
  expect(weightsIn((await folder.run("weigh rake survey.csv -t t.csv --targets-decimal ,")).stdout)).toEqual([
    1, 1, 1, 1, 1,
  ]);
});

test("users' text cannot drive the terminal", async () => {
  const level = "\x1b]0;x\x07\x9b2J";
  const folder = folderWith({
    "survey.csv": `g${level}\n${level}\n`,
    "targets.json": JSON.stringify({ [`g${level}`]: { [level]: 1 } }),
  });
  const { stderr } = await folder.run(
    `${RAKE} -o $'\\e.csv'; weigh rake $'\\e[2J' -t $'\\e'; ${RAKE} $'--\\e'`,
  );
  expect(stderr).toContain("\\u001b]0;x");
  expect(stderr.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
});

test.each([
  ["weigh", 2, /Commands:/],
  ["weigh rak", 2, /Did you mean rake/],
  ["weigh rake survey.csv", 2, /--targets/],
  [`${RAKE} --bound 1,2`, 2, /Did you mean --bounds/],
  ["weigh rake nope.csv -t nope.json", 2, /nope\.csv[^]*nope\.json/],
  [`${RAKE} --json -o /dev/stdout`, 2, /cannot both/],
  ["weigh --version", 0, /^\d+\.\d+\.\d+/],
  ["weigh help targets", 0, /Examples:/],
])("%s exits with %d", async (script, expected, said) => {
  const { stdout, stderr, status } = await folderWith().run(script);
  expect([status, stdout + stderr]).toEqual([expected, expect.stringMatching(said)]);
});
