import { expect, test } from "vitest";
import { WEIGHTS, folderWith, posixTest, weightsIn } from "./weigh.js";

test.each([
  ["files, to standard output", "gzip survey.csv targets.json; weigh rake survey.csv.gz -t targets.json.gz"],
  ["standard input", "gzip < survey.csv | weigh rake - -t targets.json"],
  ["the output", "weigh rake survey.csv -t targets.json -o out.csv.gz && gunzip < out.csv.gz"],
  [
    "a Stata file",
    "weigh rake survey.csv -t targets.json -o out.dta.gz && gzip -t out.dta.gz && weigh rake out.dta.gz -t targets.json --overwrite",
  ],
])("gzip works for %s", async (_, script) => {
  const { stdout, stderr, status } = await folderWith().run(script);
  expect(status, stderr).toBe(0);
  expect(weightsIn(stdout)).toEqual(WEIGHTS);
});

posixTest("a gzipped stream ends at a bad line, though its pipe is still open", async () => {
  const { run } = folderWith({ "bad.csv": "sex,age\nM,Y\nF\n" });
  const { status, stderr } = await run(
    "mkfifo pipe; exec 3<> pipe; gzip < bad.csv >&3; weigh stream -t targets.json < pipe",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("line 3")]);
});

test("a stream's state is plain JSON even if its name ends in .gz", async () => {
  const { run, read } = folderWith();
  const step = "gzip < survey.csv | weigh stream -t targets.json --state state.gz";
  expect((await run(`${step} && ${step}`)).status).toBe(0);
  expect(JSON.parse(read("state.gz")).rows).toBe(10);
});

test("a zip as the output is refused, with a name that works", async () => {
  const { status, stderr } = await folderWith().run("weigh rake survey.csv -t targets.json -o out.zip");
  expect([status, stderr]).toEqual([2, expect.stringContaining(".csv.gz")]);
});
