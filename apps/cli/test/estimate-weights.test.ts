import fs from "node:fs";
import { expect, test } from "vitest";
import { SURVEY, TARGETS, folderWith } from "./weigh.js";

// Yes leads by 50 points in the first wave, and by -25 in the second.
const POLL = "wave,vote,y,w\n1,Yes,10,1\n1,Yes,20,2\n1,No,40,1\n2,Yes,10,3\n2,No,30,1\n2,No,50,4\n";
const run = (flags) =>
  folderWith({ "poll.csv": POLL, "t.json": TARGETS }).run(`weigh estimate poll.csv --weight w ${flags}`);

test("--lead and --compare give each wave's lead, and the change in it", async () => {
  const { differences } = JSON.parse(
    (await run("--column vote --lead Yes,No --split wave --compare --json")).stdout,
  );
  expect(differences).toMatchObject([
    { level: "Yes", lessLevel: "No", split: "1", lessSplit: null, estimate: 0.5 },
    { split: "2", lessSplit: null, estimate: -0.25 },
    { split: "2", lessSplit: "1", estimate: -0.75 },
  ]);
});

test.each([
  ["--column y --statistic median", /median of y +20\b/],
  ["--column vote --statistic count --level Yes", /Yes +6\.0/],
  ["--column y --per wave", /y per wave +17\.5/],
  ["--column vote --split wave --independence", /Rao and Scott's test: p-value 0\.\d{3}/],
  ["--column vote --compare", /--compare needs groups/],
  ["--column vote -t t.json", /give it to --base-weight/],
  ["--column y --replicate-weights rep", /No column is named "rep"[^]*--replicate-type/],
])("%s says %s", async (flags, said) => {
  const { stdout, stderr } = await run(flags);
  expect(stdout + stderr).toMatch(said);
});

test("the replicate columns that rake writes read back to the same error", async () => {
  const folder = folderWith({ "s.csv": SURVEY + SURVEY.slice(11).repeat(9), "t.json": TARGETS });
  const [direct, back] = await Promise.all(
    [
      "weigh estimate s.csv -t t.json --variance bootstrap --replicates 20",
      "weigh rake s.csv -t t.json --replicates 20 | weigh estimate - --weight weights --replicate-weights weights_rep --replicate-type bootstrap",
    ].map(
      async (line) =>
        JSON.parse((await folder.run(`${line} --column id --json`)).stdout).estimates[0].standardError,
    ),
  );
  expect(back / direct).toBeCloseTo(1, 7);
});

test("an SPSS file's declared weight is used, with a notice", async () => {
  const sav = fs.readFileSync(new URL("../../../packages/io/test/fixtures/spss/survey.sav", import.meta.url));
  const { stderr, status } = await folderWith({ "s.sav": sav }).run(
    "weigh estimate s.sav --column sex --missing exclude",
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('declared weight, "old_weight"')]);
});
