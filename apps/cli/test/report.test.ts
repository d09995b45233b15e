import { expect, test } from "vitest";
import { SURVEY, WEIGHTS, folderWith, weightsIn } from "./weigh.js";

const RAKE = "weigh rake survey.csv --targets targets.json";

test("--report writes a page on the same weights, with the run's warnings", async () => {
  const folder = folderWith();
  const { status, stdout, stderr } = await folder.run(`${RAKE} --report report.html`);
  expect(status).toBe(0);
  expect(weightsIn(stdout)).toEqual(WEIGHTS);
  expect(stderr).toContain('The report is in "report.html"');
  const page = folder.read("report.html");
  for (const text of ["survey.csv", "71.3%", "0.45 to 2.00"]) expect(page).toContain(text);
  expect(page.match(/Fewer than 30/g)).toHaveLength(2);
});

test("the report takes a title, a date and the source of the targets", async () => {
  const flags = "--title Spring --date 2026-05-03 --targets-source Census";
  const { stdout } = await folderWith().run(`${RAKE} -o out.csv --report - ${flags}`);
  for (const text of ["<h1>Spring</h1>", "2026-05-03", "Source of the targets: Census"])
    expect(stdout).toContain(text);
});

test("the report may go to standard output when the data does not", async () => {
  const { stdout } = await folderWith().run(`${RAKE} -o out.csv --report -`);
  expect(stdout).toMatch(/^<!doctype html>/);
});

test.each([
  ["--report survey.csv", "would overwrite the input"],
  ["--report report.pdf", "end its name in .html"],
  ["--targets-source Census", "--targets-source is for the report"],
  ["--report -", "cannot both go"],
  ["--report - --json", "cannot both go"],
  ["--report out -o ./out", "cannot both go"],
  ["--report nowhere/report.html -o out.csv", "Cannot write"],
])("%s is refused before anything is written", async (flags, message) => {
  const folder = folderWith();
  const { status, stderr } = await folder.run(`${RAKE} ${flags}`);
  expect([status, folder.list(), folder.read("survey.csv")]).toEqual([
    2,
    ["survey.csv", "targets.json"],
    SURVEY,
  ]);
  expect(stderr.replace(/\s+/g, " ")).toContain(message);
});

test("targets that cannot be met leave no report", async () => {
  const folder = folderWith();
  const { status } = await folder.run(`${RAKE} --bounds 0,1.1 --report report.html`);
  expect([status, folder.list()]).toEqual([3, ["survey.csv", "targets.json"]]);
});
