import { expect, test } from "vitest";
import { folderWith } from "./weigh.js";

const UNMATCHED = { "targets.json": '{"sex": {"M": 48, "F": 52}, "age": {"Junior": 30, "Senior": 70}}' };
const LENIENT = "survey.csv -t targets.json --missing keep --empty-levels drop";

test.each(["rake", "check", "estimate --column id"])(
  "weigh %s succeeds, but names a variable that was not weighted",
  async (command) => {
    const { run } = folderWith(UNMATCHED);
    const { status, stdout } = await run(`weigh ${command} ${LENIENT} --json`);
    const { stderr } = await run(`weigh ${command} ${LENIENT}`);
    expect([status, JSON.parse(stdout).verdict.status]).toEqual([0, "missed"]);
    expect(stderr).toContain("The sample was not weighted on age");
    expect(stderr).not.toMatch(/Every target is met|can be met/);
  },
);

test("the summary and the caps describe the rows whose base weight is not 0", async () => {
  const { run } = folderWith({
    "survey.csv": "sex,d\nM,1\nF,1\nM,0\nM,0\n",
    "targets.json": '{"sex": {"M": 50, "F": 50}}',
  });
  const { stderr } = await run("weigh check survey.csv -t targets.json --base-weight d --bounds 0,3");
  expect(stderr).toMatch(/M +1 +50\.0%/);
  expect(stderr).toMatch(/Rows +2 \(and 2 with a base weight of 0\)\nEfficiency +100\.0%/);
  expect(stderr).toMatch(/none +100\.0%/);
  expect(stderr).toContain("The cap of 3 is 1.5 times their own mean.");
});
