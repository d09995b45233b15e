import fs from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "./weigh.js";

// Women weigh 0.75 and men 1.5. The mean of hours is 37.5; its residuals' squares sum to 20 and 8.
const SURVEY = `sex,hours,vote,area,spend
F,30,Yes,a,1
F,34,No,a,
F,32,Yes,b,3
F,36,Yes,b,n/a
M,40,No,b,5
M,44,Yes,c,6
`;
const ERROR = Math.sqrt((6 / 5) * ((0.75 / 6) ** 2 * 20 + (1.5 / 6) ** 2 * 8));
const FILES = { "survey.csv": SURVEY, "targets.json": '{"sex": {"F": 50, "M": 50}}' };
const ESTIMATE = "weigh estimate survey.csv -t targets.json";
const RAKE = "weigh rake survey.csv -t targets.json";

async function estimates(flags: string, files = {}) {
  const { stdout } = await folderWith({ ...FILES, ...files }).run(`${ESTIMATE} ${flags} --json`);
  return JSON.parse(stdout).estimates;
}

test("the table has the estimate, interval, base and design effect, and flags a small base", async () => {
  const { stdout, stderr, status } = await folderWith(FILES).run(`${ESTIMATE} --column hours`);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /95% interval +n +Design effect\nmean of hours +37\.500 +0\.987 +34\.962 to 40\.038 +6 +0\.20 +\*/,
  );
  expect(stderr).toContain("The base is only 6 rows");
});

test("numbers get a mean and text gets shares, within each level of the split", async () => {
  expect(await estimates("--column hours --column vote --split sex")).toMatchObject([
    {
      column: "hours",
      statistic: "mean",
      split: "F",
      estimate: expect.closeTo(33, 9),
      n: 4,
      smallBase: true,
    },
    { column: "hours", split: "M", estimate: expect.closeTo(42, 9) },
    ...[0.25, 0.75, 0.5, 0.5].map((share, k) => ({
      level: ["No", "Yes"][k % 2],
      estimate: expect.closeTo(share, 9),
    })),
  ]);
});

test("the degrees of freedom get a column where they differ, and otherwise a note", async () => {
  const folder = folderWith(FILES);
  expect((await folder.run(`${ESTIMATE} --column hours --within sex=F`)).stdout).toContain(
    "with 3 degrees of freedom",
  );
  const { stdout } = await folder.run(`${ESTIMATE} --column hours --split sex`);
  expect(stdout).toMatch(/interval +df +n .*\nF .* 3 +4 .*\nM .* 1 +2 /);
  expect(await estimates("--column hours --split sex")).toMatchObject([
    { degreesOfFreedom: 3 },
    { degreesOfFreedom: 1 },
  ]);
});

test("a total is of the population, and decimal commas are numbers", async () => {
  const files = { "survey.csv": SURVEY.replaceAll(",", ";").replace(/;(\d\d);/g, ";$1,5;") };
  expect(await estimates("--column hours --statistic total --total 100", files)).toMatchObject([
    { estimate: expect.closeTo(3800, 6), standardError: expect.closeTo(100 * ERROR, 6) },
  ]);
  expect(await estimates("--column hours", files)).toMatchObject([{ estimate: expect.closeTo(38, 9) }]);
});

test("a derived variable can be estimated though it is not raked on", async () => {
  const scheme = {
    version: 1,
    targets: { sex: { F: 1, M: 1 } },
    derive: { week: { from: "hours", bins: { Short: 0, Long: 35 } } },
  };
  const files = { "targets.json": JSON.stringify(scheme) };
  expect(await estimates("--column week --within area=a,b", files)).toMatchObject([
    { level: "Short", estimate: expect.closeTo(0.5, 9), n: 5 },
    { level: "Long" },
  ]);
  expect(await estimates("--column vote --level Yes --split week", files)).toHaveLength(2);
});

test("an SPSS column gets shares if its values are labelled, and otherwise a mean", async () => {
  const folder = folderWith({
    "survey.sav": fs.readFileSync(new URL("fixtures/labelled.sav", import.meta.url)),
    "targets.json":
      '{"version": 1, "derive": {"all": {"from": "id", "bins": {"All": 0}}}, "targets": {"all": {"All": 1}}}',
  });
  const { stdout } = await folder.run(
    "weigh estimate survey.sav -t targets.json --column sex --column id --json",
  );
  expect(JSON.parse(stdout).estimates).toMatchObject([
    { level: "Männlich", estimate: expect.closeTo(2 / 3, 9), missing: 1 },
    { level: "Weiblich" },
    { statistic: "mean", estimate: expect.closeTo(2.5, 9) },
  ]);
});

test("stray text in a number is refused with its line, and can be declared missing", async () => {
  const { stderr, status } = await folderWith(FILES).run(`${ESTIMATE} --column spend`);
  expect(status).toBe(2);
  expect(stderr).toMatch(/spend: Expected finite numbers, but found "n\/a".*--missing-values.*line 5/);
  expect(await estimates("--column spend --missing-values n/a")).toMatchObject([{ n: 4, missing: 2 }]);
});

test.each([
  [`${ESTIMATE} --column hours --strata area`, /The stratum "c" has one cluster.*--strata/],
  [`${ESTIMATE} --column hours --within area=a --within sex=M`, /fits --within area=a --within sex=M/],
  [`${ESTIMATE} --column huors`, /Did you mean "hours"/],
  [`${ESTIMATE} --column vote --level Yes --statistic mean`, /--level picks a share/],
  [`${RAKE} --psu area`, /--psu .* needs --replicates/],
  [`${RAKE} --replicates 1e9`, /--replicates must be a whole number/],
  [`${RAKE} --replicates 5 --json`, /need a file/],
])("%s is refused", async (command, message) => {
  const { stderr, status } = await folderWith(FILES).run(command);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("the columns of --replicates give the bootstrap's standard error", async () => {
  const { stdout } = await folderWith(FILES).run(`${RAKE} --replicates 20 --seed 3`);
  const [names, ...rows] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(names.slice(5)).toEqual(["weights", ...Array.from({ length: 20 }, (_, r) => `weights_rep${r + 1}`)]);
  const means = names
    .slice(6)
    .map((_, r) => rows.reduce((sum, row) => sum + Number(row[1]) * Number(row[r + 6]), 0) / 6);
  const [{ standardError }] = await estimates("--column hours --variance bootstrap --replicates 20 --seed 3");
  expect(standardError ** 2).toBeCloseTo(means.reduce((sum, mean) => sum + (mean - 37.5) ** 2, 0) / 19, 6);
});

test("replicate columns left over from a longer run are pointed out", async () => {
  const again = "weigh rake - -t targets.json --replicates 2 --overwrite";
  const { stderr } = await folderWith(FILES).run(`${RAKE} --replicates 3 -q | ${again}`);
  expect(stderr).toContain('already has the column "weights_rep3"');
});

test("a second --lead takes the place of the first, with a warning", async () => {
  const { status, stderr } = await folderWith().run(
    "weigh estimate survey.csv -t targets.json --column sex --lead M,F --lead F,M",
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('The last, "F,M", is used')]);
});
