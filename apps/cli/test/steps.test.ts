import { expect, test } from "vitest";
import { folderWith, weightsIn } from "./weigh.js";

const FILES = {
  "frame.csv": "status,area,sex\nyes,A,F\nyes,A,M\nyes,B,F\nno,A,\nno,A,\n",
  "classes.yaml": "version: 1\nnonresponse: { respondents: { status: yes }, classes: [area] }\n",
  "panel.yaml": "version: 1\npropensity: { on: [sex] }\n",
  "census.csv": "sex;people\nF;1,5\nM;0,5\n",
};

test("steps from several files are taken in order, and shown in the summary, the JSON and the report", async () => {
  const folder = folderWith(FILES);
  const { stdout, stderr } = await folder.run(
    "weigh rake frame.csv -t panel.yaml -t classes.yaml --reference census.csv --reference-weight people --total 4 -o out.csv --report r.html --json",
  );
  // Nonresponse gives 2, 2 and 1, and then the women share three quarters of the weight.
  expect(weightsIn(folder.read("out.csv"))).toEqual([2, 1, 1, 0, 0]);
  expect(JSON.parse(stdout).steps.map(({ kind }) => kind)).toEqual(["base", "nonresponse", "propensity"]);
  for (const text of [stderr, folder.read("r.html")]) {
    expect(text).toContain("The response rate is 60.0%");
    expect(text).not.toMatch(/target is met|targets were met/);
  }
  expect(folder.read("r.html")).toContain("towards a reference sample of 2 cases, weighted by people");
});

test("each written replicate takes the steps again", async () => {
  const [small, large] = [
    ["yes,A", "yes,B", "no,B"],
    ["yes,A", "no,A", "no,A", "yes,B"],
  ];
  const lines = [...small.map((row) => `1,${row}`), ...large.map((row) => `2,${row}`)];
  const folder = folderWith({ ...FILES, "two.csv": ["psu,status,area", ...lines, ""].join("\n") });
  await folder.run("weigh rake two.csv -t classes.yaml --psu psu --replicates 8 --total 12 -o out.csv");
  const rows = folder
    .read("out.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(4));
  const columns = rows[0].map((_, r) => rows.map((row) => Math.round(1e6 * Number(row[r])) / 1e6).join(" "));
  // A replicate holds one of the two clusters, whose own response rates then give the weights.
  expect(new Set(columns)).toEqual(new Set(["4 8 0 0 0 0 0", "0 0 0 9 0 0 3"]));
});

test("a column of numbers in a model is still estimated as a mean", async () => {
  const folder = folderWith({
    "ages.csv": "age\n20\n30\n50\n60\n",
    "ages.yaml": "version: 1\npropensity: { on: [age] }\n",
  });
  const { stdout } = await folder.run(
    "weigh estimate ages.csv -t ages.yaml --reference ages.csv --column age",
  );
  expect(stdout).toMatch(/mean of age +40\b/);
});

test.each([
  ["rake survey.csv -t panel.yaml --reference census.csv -o census.csv", /census\.csv/],
  ["rake survey.csv -t targets.json --reference census.csv", /--reference is for the step "propensity"/],
  ["sql --dialect duckdb --table t -t classes.yaml", /The step "nonresponse" cannot be taken in a database/],
  ["stream -t panel.yaml < /dev/null", /has the step "propensity"/],
])("weigh %s is refused", async (command, message) => {
  const folder = folderWith(FILES);
  const { status, stderr } = await folder.run(`weigh ${command}`);
  expect([status, folder.read("census.csv")]).toEqual([2, FILES["census.csv"]]);
  expect(stderr).toMatch(message);
});
