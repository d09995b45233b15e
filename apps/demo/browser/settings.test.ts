import fs from "node:fs";
import { expect, test } from "vitest";
import { example, expectCommandsWeights, fixture, weigh, weightsIn } from "./files.js";
import { scratch, visit } from "./visit.js";

const POLL = example("poll.csv");
const TARGETS = example("targets.json");

/** What to type in each box of a fold, and the command's flags for the same. */
const CASES = [
  {
    fold: "Other limits on the weights",
    boxes: { "Least times the base weight": "0.4", "Most times the base weight": "3" },
    flags: ["--ratio-bounds", "0.4,3"],
  },
  {
    fold: "Automatic choices",
    boxes: { "Skip variables within (points)": "10" },
    flags: ["--select", "0.1"],
  },
  {
    fold: "Automatic choices",
    boxes: { "Merge levels smaller than": "200" },
    flags: ["--merge-below", "200"],
  },
];

test.each(CASES)("the boxes for $flags.0 give the command's weights", async ({ fold, boxes, flags }) => {
  const app = await visit();
  await app.page.locator("summary").getByText(fold).click();
  for (const [label, text] of Object.entries(boxes)) await app.field(label).fill(text);
  const weighted = await app.download("weighted file");
  await expectCommandsWeights(weighted, POLL, "-t", TARGETS, ...flags);
  const plain = scratch()("plain.csv");
  weigh("rake", POLL, "-t", TARGETS, "-o", plain);
  const [ours, without] = await Promise.all([weighted, plain].map(weightsIn));
  expect(Math.max(...ours.map((weight, row) => Math.abs(weight - without[row])))).toBeGreaterThan(0.01);
});

test("borrowed answers, with a seed, give the command's weights", async () => {
  const lines = fs.readFileSync(POLL, "utf8").split("\n");
  const gappy = lines.map((line, row) => (row % 7 === 1 ? line.replace(/,(Female|Male),/, ",,") : line));
  const survey = scratch()("gaps.csv", gappy.join("\n"));
  const app = await visit();
  await app.chooseSurvey(survey);
  await app.loadTargets(TARGETS);
  await app.field("Missing answers").selectOption({ label: "Borrow from similar people" });
  await app.page.locator("summary").getByText("Automatic choices").click();
  await app.field("Seed for borrowed answers").fill("7");
  const weighted = await app.download("weighted file");
  await expectCommandsWeights(weighted, survey, "-t", TARGETS, "--missing", "impute", "--seed", "7");
});

test("a menu of columns shows their labels", async () => {
  const app = await visit();
  await app.chooseSurvey(fixture("bank.sav"));
  for (const menu of ["Base weight", "Weights to use"])
    expect(await app.field(menu).locator("option").allInnerTexts()).toEqual(
      expect.arrayContaining(["id", "gender: What is your sex?"]),
    );
});
