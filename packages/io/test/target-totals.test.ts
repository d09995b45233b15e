import { expect, test } from "vitest";
import { readTargets } from "../src/index.js";

async function warningsOf(text: string) {
  const { issues } = await readTargets(new File([text], "targets.csv"));
  return issues.filter(({ severity }) => severity === "warning").map(({ details }) => details);
}

const FLAT = "variable,level,target\n";
const SEGMENTED =
  "region,variable,level,target\nN,sex,M,10\nN,sex,F,20\nN,age,Y,5\nN,age,O,25\nS,age,Y,30\nS,age,O,40\nS,sex,M,30\nS,sex,F,40\n";

test.each([
  ["age,18-34,30\nage,35-54,32\nage,Total,100\n", 62],
  ["age,18-24,12\nage,25-34,18\nage,Total,100\n", 30],
  ["sex,M,49\nsex,F,51\nage,18-24,12\nage,25-34,18\nage,Total,100\n", 30],
])("a total is warned of however much of it the levels lack: %j", async (rows, sum) => {
  expect(await warningsOf(FLAT + rows)).toEqual([
    expect.stringContaining(`is 100, but the levels add up to ${sum}.`),
  ]);
});

test.each([
  ["its own levels", `${FLAT}sex,M,49\nsex,F,51\nsex,Total,100\n`],
  ["every variable", `${FLAT}sex,M,49\nsex,F,51\nage,Y,30\nage,O,70\n,Total,200\n`],
  ["its segment", `${SEGMENTED},,Total,140\n`],
  ["its variable in every segment", `${SEGMENTED},,Total,100\n`],
  ["every segment", `${SEGMENTED},,Total,200\n`],
])("the total of %s needs no warning", async (_, text) => {
  expect(await warningsOf(text)).toEqual([]);
});
