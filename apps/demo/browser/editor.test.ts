import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { example, expectCommandsWeights } from "./files.js";
import { DESKTOP, PHONE, expectAccessible, scratch, visit } from "./visit.js";

const POLL = example("poll.csv");
type App = Awaited<ReturnType<typeof visit>>;

async function withSurvey(file = POLL) {
  const app = await visit();
  await app.chooseSurvey(file);
  return app;
}

async function fill(app: App, variable: string, texts: Record<string, number>) {
  for (const [level, text] of Object.entries(texts))
    await app.target(`${variable}: ${level}`).fill(String(text));
}

async function expectScheme(app: App, scheme: object, survey = POLL, ...flags: string[]) {
  const targets = scratch()("scheme.json", JSON.stringify({ version: 1, ...scheme }));
  await expectCommandsWeights(await app.download("weighted file"), survey, "-t", targets, ...flags);
}

async function more(app: App, kind: string) {
  if (!(await app.button(kind).isVisible())) await app.page.getByText("More kinds of targets").click();
  await app.button(kind).click();
}

const SEX = { Female: 52, Male: 48 };
const GRID = { "Female|18-44": 22, "Female|45+": 29, "Male|18-44": 23, "Male|45+": 26 };
const CROSSED = { derive: { cell: { cross: ["sex", "years"] } }, targets: { cell: GRID } };

test("a number is put in bands under its histogram, and a merged band is renamed", async () => {
  const app = await withSurvey();
  await app.addVariable("years");
  await app.page.getByRole("img", { name: /^Histogram of values from 18/ }).waitFor();
  await app.field("Bands start at").fill("18, 30, 45, 65");
  await app.button("Use these bands").click();
  await fill(app, "years", { "18-29": 20, "30-44": 25, "45-64": 32, "65+": 23 });
  await app.button("Merge levels of years").click();
  await app.field("45-64").check();
  await app.field("65+").check();
  await app.button("Merge 2 levels").click();
  await app.button("Rename 45-64 + 65+").click();
  await app.field("New name for 45-64 + 65+").fill("Older");
  await app.page.keyboard.press("Enter");
  expect(await app.target("years: Older").inputValue()).toBe("55");
  await expectScheme(app, { targets: { years: { "18-29": 20, "30-44": 25, "45+": 55 } } });
});

test("a cross is a grid, which pasted cells fill either way up", async () => {
  const app = await withSurvey();
  await app.addVariable("sex");
  await app.button("Cross with…: sex").click();
  await app.pick("years");
  await app.field("Bands start at").fill("18 45");
  await app.button("Use these bands").click();
  await app.paste(
    "sex × years: Female, 18-44",
    "\tMale\tFemale\tTotal\n45 and over\t26\t29\t55\n18 to 44\t23\t22\t45\n",
  );
  await expectScheme(app, CROSSED);
});

test.each([
  ["a grid", "\t18-44\t45+\nFemale\t22\t29\nMale\t23\t26"],
  ["three columns", "Sex\tAge\t%\nFemale\t18-44\t22\nFemale\t45+\t29\nMale\t18-44\t23\nMale\t45+\t26"],
])("%s pasted as a table becomes a cross, not variables called Female and Male", async (_, text) => {
  const app = await withSurvey();
  await app.button("Paste a table").click();
  await app.page.getByLabel("Cells from a spreadsheet").fill(text);
  await app.button("Use these targets").click();
  await app.pick("years");
  expect(await app.target("sex × years: Male, 45+").inputValue()).toBe("26");
  await expectScheme(app, CROSSED);
});

test("each region has its own targets, and a variable leaves one without leaving the rest", async () => {
  const app = await withSurvey();
  await app.addVariable("sex");
  await fill(app, "sex", SEX);
  await more(app, "Different targets for each country or group");
  await app.pick("region");
  await app.field("Show the targets within").selectOption("North");
  await app.target("sex: Male").fill("60");
  await app.field("Show the targets within").selectOption("West");
  await app.button("Remove sex from West").click();
  const segments = {
    North: { sex: { ...SEX, Male: 60 } },
    East: { sex: SEX },
    South: { sex: SEX },
    West: {},
  };
  await expectScheme(app, { targets: { segment_by: "region", segments } });
  await app.button("Undo").click();
  await app.button("Undo").click();
  expect([
    await app.field("Show the targets within").inputValue(),
    await app.target("sex: Male").inputValue(),
  ]).toEqual(["North", "48"]);
});

test("several answers, a mean and a filter are set by clicks, and the sample's shares follow the filter", async () => {
  const media = ["TV;Web", "Radio", "TV", "Web", "Radio;TV", "Web;Radio"];
  const rows = Array.from({ length: 120 }, (_, k) => [
    media[k % 6],
    +(k % 5 < 2),
    +(k % 7 < 3),
    k % 11,
    k % 12 < 3 ? "Out" : "In",
  ]);
  const survey = scratch()("media.csv", ["media,q5_1,q5_2,size,scope", ...rows].join("\n"));
  const app = await withSurvey(survey);
  await app.addVariable("media");
  await app.button("Count each answer on its own").click();
  await fill(app, "media", { TV: 45 });
  await more(app, "A question with several answers");
  await app.field("Search the variables").fill("q5");
  await app.button("Tick all 2").click();
  await app.button("Use 2 variables").click();
  await app.field("Choice in q5_1").fill("Acme");
  await app.button("Add the question").click();
  await fill(app, "q5", { Acme: 50 });
  await more(app, "A mean");
  await app.pick("size");
  await app.field("Mean of size").fill("5.5");
  await more(app, "Weight only some rows");
  await app.pick("scope");
  await app.field("In 90").check();
  // Of every twelve rows nine are in scope, and four of those have TV.
  await app.page
    .getByRole("group", { name: "Targets for media" })
    .getByRole("row", { name: /^TV 44\.4%/ })
    .waitFor();
  const derive = { media: { multi: "media", separator: ";" }, q5: { multi: { Acme: "q5_1", Bolt: "q5_2" } } };
  const targets = { media: { TV: 45 }, q5: { Acme: 50 } };
  await expectScheme(
    app,
    { derive, targets, means: { size: 5.5 }, options: { where: { scope: "In" } } },
    survey,
  );
});

test("a filter takes a range of numbers by its bands", async () => {
  const app = await withSurvey();
  await app.addVariable("sex");
  await fill(app, "sex", SEX);
  await more(app, "Weight only some rows");
  await app.pick("years");
  await app.button("Choose bands of years").click();
  await app.button("Use these bands").click();
  await app.page.getByLabel(/^55\+/).check();
  const derive = { old: { from: "years", bins: { no: null, yes: 55 } } };
  await expectScheme(app, { derive, targets: { sex: SEX }, options: { where: { old: "yes" } } });
});

test("both steps and the folded options give the command's weights", async () => {
  const app = await withSurvey();
  await app.page.getByText("Steps before raking").click();
  await app.button("Adjust for nonresponse").click();
  await app.pick("vote");
  await app.page.getByRole("group", { name: "Responded: vote" }).getByLabel(/^Yes/).check();
  await app.button("Choose the variables known for everyone…").click();
  await app.pick("region");
  await app.button("Use 1 variable").click();
  await app.button("Weight towards a reference sample").click();
  await app.button("Choose the variables that both samples have…").click();
  await app.pick("education");
  await app.button("Use 1 variable").click();
  await app.field("Choose the reference sample").setInputFiles(example("census.csv"));
  await app.field("Weight in the reference").selectOption("people");
  await app.addVariable("sex");
  await fill(app, "sex", SEX);
  await app.page.getByText("Other limits on the weights").click();
  await app.field("Trim above percentile").fill("95");
  const steps = {
    nonresponse: { respondents: { vote: "Yes" }, classes: ["region"] },
    propensity: { on: ["education"] },
  };
  const reference = ["--reference", example("census.csv"), "--reference-weight", "people"];
  await expectScheme(
    app,
    { ...steps, targets: { sex: SEX }, options: { trim: [0, 0.95] } },
    POLL,
    ...reference,
  );
});

test("among 500 columns a variable is found by an answer, with the keyboard alone", async () => {
  const names = Array.from({ length: 500 }, (_, k) => `q${k}`);
  const row = (n: number) => names.map((_, k) => (k === 432 ? ["Owner", "Renter"][n % 2] : n));
  const app = await withSurvey(scratch()("wide.csv", [names, row(1), row(2), row(3)].join("\n")));
  await app.button("Add a variable").press("Enter");
  await app.page.getByText("500 variables").waitFor();
  await app.page.keyboard.type("renter");
  await app.page.keyboard.press("Enter");
  await app.target("q432: Owner").waitFor();
  await app.button("See the first rows").click();
  await app.field("Search the variables").fill("q432");
  await expect
    .poll(() => app.page.locator(".first-rows td").allInnerTexts())
    .toEqual(["Renter", "Owner", "Renter"]);
});

describe("nothing is lost", () => {
  const stored = (app: App) => app.page.evaluate(() => Object.values(localStorage).join());

  test("typing and removing are undone and redone by keyboard", async () => {
    const app = await visit();
    await app.target("sex: Female").fill("");
    await app.page.keyboard.type("60");
    await app.button("Remove age").click();
    await app.page.keyboard.press("ControlOrMeta+Z");
    expect(await app.target("age: 65+").inputValue()).toBe("22.8");
    await app.page.keyboard.press("ControlOrMeta+Z");
    expect(await app.target("sex: Female").inputValue()).toBe("51.3");
    expect(await app.button("Undo").isDisabled()).toBe(true);
    await app.page.keyboard.press("ControlOrMeta+Shift+Z");
    expect(await app.target("sex: Female").inputValue()).toBe("60");
    await app.button("Redo").click();
    expect(await app.target("age: 65+").count()).toBe(0);
  });

  test("the example's figures reach the user's file neither directly nor by undoing", async () => {
    const app = await visit();
    await fill(app, "sex", SEX);
    await app.target("age: 65+").fill("30");
    await app.chooseSurvey(POLL);
    const texts = () =>
      app.page.locator(".target").evaluateAll((boxes: HTMLInputElement[]) => boxes.map(({ value }) => value));
    expect(await texts()).toEqual(["52", "48"]);
    expect(await stored(app)).not.toMatch(/20\.2|40\.6/);
    for (let k = 0; k < 4; k++) await app.page.keyboard.press("ControlOrMeta+Z");
    expect(await texts()).toEqual([]);
  });

  test("work is offered back after a reload, holds no answer without a target, and can be forgotten", async () => {
    const survey = scratch()("people.csv", "sex,name\nFemale,Ann\nMale,Bob\nMale,Cy\n");
    const app = await withSurvey(survey);
    await app.addVariable("sex");
    await fill(app, "sex", SEX);
    await app.addVariable("name");
    await app.target("name: Ann").fill("1");
    await app.target("name: Ann").fill("");
    expect(await stored(app)).toMatch(/Female/);
    expect(await stored(app)).not.toMatch(/Ann|Bob/);
    const before = fs.readFileSync(await app.download("scheme"), "utf8");
    await app.page.reload();
    await app.settled();
    await app.chooseSurvey(survey);
    await app.button("Use it").click();
    expect(fs.readFileSync(await app.download("scheme"), "utf8")).toBe(before);
    await app.button("Forget everything").click();
    expect(await stored(app)).toBe("");
  });

  test("damaged storage is passed over", async () => {
    const app = await visit();
    await app.page.evaluate(() =>
      localStorage.setItem("weighbridge.jobs.1", '[null,{"survey":"a","work":{"draft":{"lists":3}}}]'),
    );
    await app.chooseSurvey(POLL);
    expect([await app.status(), await app.button("Use it").count()]).toEqual(["Waiting for targets", 0]);
  });
});

test.each([
  ["a light desktop", { ...DESKTOP, colorScheme: "light" }],
  ["a dark phone", { ...PHONE, colorScheme: "dark" }],
] as const)("each of the editor's views passes axe on %s", async (name, screen) => {
  const app = await visit(screen);
  const check = async (view: string, shown: string) => {
    await app.page.locator(shown).first().scrollIntoViewIfNeeded();
    if (process.env.SCREENSHOTS)
      await app.page.screenshot({ path: `${process.env.SCREENSHOTS}/${name} ${view}.png` });
    await expectAccessible(app.page);
  };
  await app.chooseSurvey(POLL);
  await app.button("See the first rows").click();
  await check("rows", ".first-rows");
  await app.page.keyboard.press("Escape");
  await app.button("Add a variable").click();
  await check("variables", ".variable-list li");
  await app.pick("income");
  await check("bands", ".band-shares li");
  await app.button("Use its mean: income").click();
  await app.field("Use a census table").setInputFiles(example("population.csv"));
  await app.field("Year").selectOption("2024");
  await app.field("Take age from the table").uncheck();
  await app.field("Take years from the table").check();
  await app.page.getByText("2 levels matched").click();
  await app.field("Cross sex").check();
  await app.field("Cross years").check();
  await app.button("3 cells of Female, 18-34").click();
  await check("census", ".cells");
  await app.button("Use these targets").click();
  await more(app, "Different targets for each country or group");
  await app.pick("region");
  await check("grid", ".cross");
  await more(app, "Weight only some rows");
  await app.pick("vote");
  await app.page.getByText("Steps before raking").click();
  await app.button("Adjust for nonresponse").click();
  await app.pick("vote");
  await app.button("Weight towards a reference sample").click();
  await check("steps", "[aria-label=Nonresponse]");
  await more(app, "A question with several answers");
  await app.pick("vote");
  await app.pick("sex");
  await app.button("Use 2 variables").click();
  await check("question", "dialog .fields");
  await app.page.reload();
  await app.settled();
  await app.chooseSurvey(POLL);
  await check("offer", ".offer");
});
