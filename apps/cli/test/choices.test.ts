import { expect, test } from "vitest";
import { folderWith } from "./weigh.js";

const POLL = `sex,age,vote,income\n${Array.from({ length: 60 }, (_, i) =>
  [
    i % 3 ? "F" : "M",
    i % 20 === 0 ? "18-24" : i % 13 === 1 ? "" : i % 2 ? "25-49" : "50+",
    i % 4 ? "Yes" : "No",
    10 + i,
  ].join(),
).join("\n")}\n`;
const FILES = {
  "poll.csv": POLL,
  "poll.json": JSON.stringify({ sex: { F: 50, M: 50 }, age: { "18-24": 10, "25-49": 40, "50+": 50 } }),
};
const CHOOSING =
  "poll.csv -t poll.json --merge-below 5 --missing impute --seed 4 --trim 0.01,0.99 --select 0.01";

test.each(["json", "yaml"])(
  "--save-scheme writes %s that gives the same weights with no flags",
  async (format) => {
    const folder = folderWith(FILES);
    const first = await folder.run(`weigh rake ${CHOOSING} --save-scheme chosen.${format}`);
    expect(first.status).toBe(0);
    expect(first.stderr).toContain('"18-24" and "25-49"');
    expect((await folder.run(`weigh rake poll.csv -t chosen.${format}`)).stdout).toBe(first.stdout);
  },
);

test("--json and the report say what was chosen, and what it did", async () => {
  const folder = folderWith(FILES);
  const { stdout } = await folder.run(`weigh rake ${CHOOSING} --json --column vote --report report.html`);
  const { choices, comparison, verdict } = JSON.parse(stdout);
  expect(choices.imputed).toEqual([{ variable: "age", count: 4 }]);
  expect(verdict.caveats.map(({ kind }) => kind)).toEqual(["merged", "imputed"]);
  expect(comparison.rows[0].figures.map(({ estimate }) => estimate).sort()).toEqual([0.25, 0.75]);
  const page = folder.read("report.html");
  const [methods] = page.match(/<p class="methods">.*?<\/p>/s);
  for (const text of ["were pooled", "4 answers were imputed", "Trimming at", "selected sex and age"])
    expect(methods).toContain(text);
  expect(page).toContain("What the choices did");
});

test("a saved scheme leaves out a seed that was only for the bootstrap", async () => {
  const folder = folderWith(FILES);
  await folder.run(
    "weigh rake poll.csv -t poll.json --missing keep --replicates 2 --seed 4 --save-scheme chosen.json",
  );
  expect(JSON.parse(folder.read("chosen.json")).options).toEqual({ missing: "keep" });
});

test("weigh check does not blame the floor for ratio bounds that are too tight", async () => {
  const { stderr } = await folderWith(FILES).run(
    "weigh check poll.csv -t poll.json --missing keep --ratio-bounds 0.9,1.1",
  );
  expect(stderr).toMatch(/Lowest cap +none works within the other bounds/);
});

test("weigh check --column gives the mean of numbers", async () => {
  const { stderr } = await folderWith(FILES).run(
    "weigh check poll.csv -t poll.json --missing keep --column income",
  );
  expect(stderr).toMatch(/Unweighted +39\.50 ± 4\.51/);
  expect(stderr).toContain("Without age");
});

test.each([
  ["rake", "--save-scheme poll.json", "would overwrite the input"],
  ["rake", "--save-scheme chosen.csv", "JSON or YAML"],
  ["rake", "--trim 5,95", "from 0 to 1"],
  ["check", "--level Yes", "needs --column"],
  ["check", "--psu sex", "needs --column"],
  ["check", "--column vot", '"vote"'],
])("weigh %s %s is refused", async (command, flags, message) => {
  const { status, stderr } = await folderWith(FILES).run(
    `weigh ${command} poll.csv -t poll.json --missing keep ${flags}`,
  );
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test("Methods does not speak of raking where nothing was selected", async () => {
  const folder = folderWith(FILES);
  await folder.run("weigh rake poll.csv -t poll.json --missing keep --select 0.9 --report report.html");
  expect(folder.read("report.html")).toContain("was not adjusted to any target");
});
