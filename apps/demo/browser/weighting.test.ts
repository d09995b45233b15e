import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { example, expectCommandsWeights, fixture, largePoll, weigh, weightsIn } from "./files.js";
import { scratch, visit } from "./visit.js";

const POLL = example("poll.csv");
const TARGETS = example("targets.json");

test("it opens with the example weighted as the command weights it", async () => {
  const app = await visit();
  expect(await app.status()).toMatch(/^Targets met/);
  await expectCommandsWeights(await app.download("weighted file"), POLL, "--targets", TARGETS);
});

test.each(["csv", "xlsx", "sav", "dta", "parquet", "arrow", "jsonl", "csv.gz"])(
  "a .%s file goes from upload to download with the command's weights",
  async (extension) => {
    const survey = scratch()(`wave.${extension}`);
    weigh("rake", POLL, "--targets", TARGETS, "--weight-column", "earlier", "-o", survey);
    const app = await visit();
    await app.chooseSurvey(survey);
    expect(await app.status()).toBe("Waiting for targets");
    await app.loadTargets(example("targets.csv"));
    await app.field("Base weight").selectOption("design_weight");
    await app.field("Floor").fill("0.3");
    await app.field("Cap").fill("3");
    const weighted = await app.download("weighted file");
    expect(path.basename(weighted)).toBe(`wave-weighted.${extension.replace(".gz", "")}`);
    await expectCommandsWeights(
      weighted,
      survey,
      "-t",
      TARGETS,
      "--base-weight",
      "design_weight",
      "--bounds",
      "0.3,3",
    );
    await expectCommandsWeights(weighted, survey, "-t", await app.download("scheme"));
  },
);

test("the editor lists the bands of a number and the choices of a question", async () => {
  const file = scratch();
  const survey = file("media.csv", "age,media\n20,TV;Web\n25,Radio\n30,TV\n40,Web\n50,Radio;TV\n60,Radio\n");
  const scheme = {
    version: 1,
    derive: { media: { multi: "media", separator: ";" } },
    targets: { age: { "18-34": 45, "35+": 55 }, media: { TV: 60, Radio: 45 } },
  };
  const targets = file("media.json", JSON.stringify(scheme));
  const app = await visit();
  await app.chooseSurvey(survey);
  await app.loadTargets(targets);
  const card = (name: string) => app.page.getByRole("group", { name: `Targets for ${name}` });
  expect(await card("age").getByRole("textbox").count()).toBe(2);
  expect(await card("media").getByRole("textbox").count()).toBe(3);
  expect(await card("media").innerText()).not.toMatch(/Sum|Scaled/);
  expect(await card("media").innerText()).toMatch(/TV\s+50\.0%/);
  await expectCommandsWeights(await app.download("weighted file"), survey, "-t", targets);
});

test.each(["labelled.sav", "titled.xlsx"])(
  "%s, saved by another program, gives the command's weights",
  async (name) => {
    const app = await visit();
    await app.chooseSurvey(fixture(name));
    await app.addVariable("sex");
    const boxes = app.page.getByLabel("Target for sex");
    await boxes.nth(0).fill("30");
    await boxes.nth(1).fill("70");
    await app.field("Missing answers").selectOption("keep");
    await expectCommandsWeights(
      await app.download("weighted file"),
      fixture(name),
      "-t",
      await app.download("scheme"),
    );
  },
);

test("targets that are typed, pasted and merged make the scheme that they show", async () => {
  const app = await visit();
  await app.chooseSurvey(POLL);
  await app.addVariable("sex");
  await app.target("sex: Female").fill("51,5 %");
  await app.page.getByText("Sum 51.5: 48.5 short").waitFor();
  await app.page.keyboard.press("Enter");
  await app.page.keyboard.type("48,5");
  await app.addVariable("age");
  await app.paste("age: 18-29", "20\r\n25\r\n32\r\n23\r\n");
  await app.addVariable("education");
  await app.paste(
    "education: College",
    "Education\tAdults\nschool\t1,600,000\nDegree\t1,200,000\nCollege\t1,200,000\nTotal\t4,000,000",
  );
  await app.button("Merge levels of age").click();
  await app.field("45-64").check();
  await app.field("65+").check();
  await app.button("Merge 2 levels").click();
  expect(await app.target("age: 45-64 + 65+").inputValue()).toBe("55");

  const byHand = {
    version: 1,
    merge: { age: { older: ["45-64", "65+"] } },
    targets: {
      sex: { Female: 51.5, Male: 48.5 },
      age: { "18-29": 20, "30-44": 25, older: 55 },
      education: { School: 40, College: 30, Degree: 30 },
    },
  };
  const weighted = await app.download("weighted file");
  await expectCommandsWeights(weighted, POLL, "-t", scratch()("scheme.json", JSON.stringify(byHand)));
  await expectCommandsWeights(weighted, POLL, "-t", await app.download("scheme"));
});

test("a scheme with segments, bands and a mean loses nothing, and can be edited", async () => {
  const file = scratch();
  const flat = (young: number) => ({ band: { young, old: 55 } });
  const scheme = (young: number) =>
    JSON.stringify({
      version: 1,
      derive: { band: { from: "years", bins: { young: 18, old: 45 } } },
      targets: { segment_by: "sex", segments: { Female: flat(45), Male: flat(young) } },
      means: { income: 39000 },
      options: { where: { region: ["North", "South"] }, total: 5000 },
    });
  const app = await visit();
  await app.loadTargets(file("loaded.yaml", scheme(45)));
  await app.field("Show the targets within").selectOption("Male");
  await app.target("band: young").fill("60");
  await expectCommandsWeights(
    await app.download("weighted file"),
    POLL,
    "-t",
    file("edited.json", scheme(60)),
  );
});

test.each([
  [/^Raise the cap/, /^Targets met/],
  [/^Merge "18-29" and "30-44"/, /^Targets met/],
  [/^Use the closest weights/, /^Targets missed/],
])("a cap that is too low is explained, and %s mends it in one click", async (remedy, status) => {
  const app = await visit();
  await app.field("Cap").fill("1.5");
  expect(await app.status()).toBe("These targets cannot be met");
  expect(await app.page.locator(".failure").innerText()).toContain('"18-29" needs weights of at least 2.004');
  expect(await app.button("Download the weighted file").isDisabled()).toBe(true);
  await app.button(remedy).click();
  expect(await app.status()).toMatch(status);
});

test("targets that cannot be met can still be saved", async () => {
  const app = await visit();
  await app.field("Cap").fill("1.5");
  expect(await app.status()).toBe("These targets cannot be met");
  expect(JSON.parse(fs.readFileSync(await app.download("scheme"), "utf8")).options.bounds).toEqual([0, 1.5]);
});

test("of very many waves the page draws only the first, and says so", async () => {
  const file = scratch();
  const rows = Array.from({ length: 300 }, (_, wave) => `${wave},F\n${wave},M\n`);
  const app = await visit();
  await app.chooseSurvey(file("waves.csv", `wave,sex\n${rows.join("")}`));
  const scheme = { version: 1, targets: { sex: { F: 40, M: 60 } }, options: { by: "wave" } };
  await app.loadTargets(file("waves.json", JSON.stringify(scheme)));
  await app.page.getByText("The report lists all 300 segments.").waitFor();
  const choices = await app.field("Segment").locator("option").allInnerTexts();
  expect([choices[0], choices.length]).toEqual(["All segments together", 101]);
});

test("a bad file shows its error, and keeps the survey and all that was typed", async () => {
  const file = scratch();
  const app = await visit();
  await app.target("sex: Female").fill("60");
  await app.field("Cap").fill("5");
  const before = await app.status();
  await app.chooseSurvey(file("broken.csv", 'id,sex\n1,F\n2,"M\n'));
  await app.loadTargets(file("broken.json", '{"sex": {'));
  const [survey, targets] = await app.page.locator(".refusal").allInnerTexts();
  expect(survey).toMatch(/broken.csv could not be read[^]*line 3/);
  expect(targets).toContain("broken.json could not be read");
  expect([await app.target("sex: Female").inputValue(), await app.field("Cap").inputValue()]).toEqual([
    "60",
    "5",
  ]);
  expect(await app.status()).toBe(before);
  expect(await weightsIn(await app.download("weighted file"))).toHaveLength(1200);
});

test("a dropped file opens, and can be read another way", async () => {
  const app = await visit();
  const dataTransfer = await app.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["a,b\nc,d\n1,2\n3,4\n"], "dropped.csv"));
    return transfer;
  });
  await app.page.locator(".dropzone").dispatchEvent("drop", { dataTransfer });
  await app.page.getByText("3 rows · 2 columns").waitFor();
  await app.page.getByText("Read dropped.csv another way").click();
  await app.field("Header starts on row").fill("2");
  await app.field("Rows below the data").fill("1");
  await app.button("Read again").click();
  await app.page.getByText("1 row · 2 columns").waitFor();
  await app.button("Add a variable").click();
  await expect.poll(() => app.page.locator(".variable-list strong").allInnerTexts()).toEqual(["c", "d"]);
});

test("a column that is already called weights is never replaced unasked", async () => {
  const app = await visit();
  await app.chooseSurvey(await app.download("weighted file"));
  await app.loadTargets(TARGETS);
  await app.button("Download the weighted file").click();
  await app.page.getByText('already has a column "weights"').waitFor();
  await app.button("Go to “Weight column”").click();
  await app.field("Weight column").fill("again");
  expect(fs.readFileSync(await app.download("weighted file"), "utf8")).toMatch(/,weights,again\r?\n/);
});

test("a survey that changes on disk is not written with stale weights", async () => {
  const file = scratch();
  const app = await visit();
  await app.chooseSurvey(file("live.csv", largePoll(1200)));
  await app.loadTargets(TARGETS);
  file("live.csv", largePoll(1300));
  await app.button("Download the weighted file").click();
  await expect
    .poll(() => app.page.locator(".download-notes").innerText())
    .toContain("has been changed or moved");
});

test("a million rows are read with progress, weighted and written, and never reach the page's thread", async () => {
  const app = await visit();
  // The page notes the bar itself, since a test on a busy machine could look too late.
  const seen = await app.page.evaluateHandle(() => {
    const state = { progress: false };
    const observer = new MutationObserver(() => (state.progress ||= !!document.querySelector("progress")));
    observer.observe(document.body, { childList: true, subtree: true });
    return state;
  });
  await app.chooseSurvey(scratch()("large.csv", largePoll(1e6)));
  await app.page.getByText("1,000,000 rows").waitFor();
  expect(await seen.jsonValue()).toEqual({ progress: true });
  await app.loadTargets(TARGETS);
  const weights = await weightsIn(await app.download("weighted file"));
  expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1e6, 2);
  const session = await app.page.context().newCDPSession(app.page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  // The weights alone are 8 MB.
  expect(usedSize + backingStorageSize).toBeLessThan(8e6);
});
