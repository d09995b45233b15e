import { describe, expect, test } from "vitest";
import { example, expectSameContent, largePoll, weigh, weighJson } from "./files.js";
import { DESKTOP, PHONE, expectAccessible, openReport, scratch, visit } from "./visit.js";

const [POLL, TARGETS] = [example("poll.csv"), example("targets.json")];
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

test("a question is shown weighted beside unweighted, and under other choices, as the command has it", async () => {
  const app = await visit();
  expect((await app.page.locator(".panel h2").allInnerTexts()).slice(1, 4)).toEqual([
    "Sample against targets",
    "Distribution of weights",
    "Efficiency against cap",
  ]);
  await app.openTab("Questions");
  await app.field("Question").selectOption("vote");
  await app.settled();
  const { rows } = weighJson("check", POLL, "-t", TARGETS, "--column", "vote").comparison;
  const [before, after] = rows.map(({ figures }) => figures.find(({ level }) => level === "Yes"));
  const shown = ({ estimate, marginOfError }) => `${percent(estimate)} ± ${(100 * marginOfError).toFixed(1)}`;
  const cells = await app.page
    .locator(".answers tr", { hasText: "Yes" })
    .locator("td.number")
    .allTextContents();
  expect(cells.slice(0, 2)).toEqual([shown(before), shown(after)]);
  const choices = app.page.getByRole("group", { name: "What the choices did" });
  await expect
    .poll(() => choices.locator("td.label").allInnerTexts())
    .toEqual(rows.map(({ label }) => label));
});

test("a book with a banner, a net, a filter and clusters equals the command's", async () => {
  const app = await visit();
  await app.openTab("Tables");
  for (const name of ["sex", "age"]) await app.tick("Banner", name);
  await app.field("Question").selectOption("vote");
  await app.page.getByText("Nets", { exact: true }).click();
  for (const name of ["Yes", "No"]) await app.tick("Answers of vote to add together", name);
  await app.field("Name of the net").fill("Decided");
  await app.button("Add the net").click();
  await app.field("Question").selectOption("region");
  await app.page.getByText("Left out of the base").click();
  await app.tick("Answers of region to leave out", "West");
  await app.field("Question").selectOption("vote");
  await app.field("Keep to some respondents").selectOption("education");
  for (const name of ["College", "Degree"]) await app.tick("Keep those whose education is", name);
  await app.page.getByText("How the sample was drawn").click();
  await app.field("Strata").selectOption("region");
  await app.field("Margins of error by").selectOption("jackknife");
  await app.field("Confidence of the letters").selectOption("90%");
  await app.field("Download the tables as").selectOption("Web page");
  await app.settled();
  expect(await app.page.locator(".banner").innerText()).toContain("Decided (net)");
  expect((await app.page.locator(".banner tbody b").allInnerTexts()).join("")).toMatch(/[A-F]/);

  const [ours, commands] = [await app.download("tables"), scratch()("tables.html")];
  const design = [
    POLL,
    "-t",
    await app.download("scheme"),
    "--strata",
    "region",
    "--variance",
    "jackknife",
    "-o",
    commands,
  ];
  const request = [
    "--banner",
    "sex,age",
    "--net",
    "vote:Decided=Yes,No",
    "--within",
    "education=College,Degree",
  ];
  weigh("tables", ...design, ...request, "--confidence", "0.9", "--leave-out", "region=West");
  expectSameContent(ours, commands);
  await app.openTab("Downloads");
  weigh("tables", ...design, "--spec", await app.saved("Save the request for tables"));
  expectSameContent(ours, commands);
});

test("replicate weights equal the command's, and a file that has them goes straight to its tables", async () => {
  const file = scratch();
  const app = await visit();
  await app.openTab("Downloads");
  await app.field("Replicate weights to add").fill("20");
  const weighted = await app.download("weighted file");
  weigh("rake", POLL, "-t", await app.download("scheme"), "--replicates", "20", "-o", file("command.csv"));
  expectSameContent(weighted, file("command.csv"));

  await app.chooseSurvey(weighted);
  await app.button("Use weights").click();
  await app.page.locator(".answers").waitFor();
  expect(await app.status()).toBe("Using the weights in weights");
  await app.openTab("Weights");
  await app.field("Replicate weights begin with").fill("weights_rep");
  await app.openTab("Questions");
  await app.button("Go to “Kind of replicates”").click();
  await app.field("Kind of replicates").and(app.page.locator(":focus")).selectOption("Bootstrap");
  await app.openTab("Questions");
  await app.page.getByText("come from the data's 20 replicate weights").waitFor();
  await app.openTab("Tables");
  await app.tick("Banner", "sex");
  await app.field("Download the tables as").selectOption("CSV");
  const own = ["--weight", "weights", "--replicate-weights", "weights_rep", "--replicate-type", "bootstrap"];
  weigh("tables", weighted, ...own, "--banner", "sex", "-o", file("tables.csv"));
  expectSameContent(await app.download("tables"), file("tables.csv"));
});

test("a large survey's table is made in a helper, and follows the last of several quick edits", async () => {
  const survey = scratch()("large.csv", largePoll(30_000));
  const app = await visit({}, "", "file");
  await app.chooseSurvey(survey);
  await app.loadTargets(TARGETS);
  await app.openTab("Tables");
  await app.field("Question").selectOption("sex");
  for (const [level, share] of [
    ["Female", "55"],
    ["Male", "45"],
    ["Female", "60"],
    ["Male", "40"],
  ])
    await app.target(`sex: ${level}`).fill(share);
  await app.settled();
  const shares = await app.page.locator(".banner .share").allInnerTexts();
  expect(shares.map((text) => text.trim().split(/\s+/))).toEqual([
    ["Female", "60.0%"],
    ["Male", "40.0%"],
  ]);
});

test("the report takes its title, date, source and question from the app", async () => {
  const app = await visit();
  await app.openTab("Downloads");
  await app.field("Title of the report").fill("Spring poll");
  await app.field("Date").fill("3 May 2026");
  await app.field("Source of the targets").fill("A synthetic census");
  await app.field("Question to show").selectOption("vote");
  const report = await openReport(await app.download("report"));
  expect(await report.locator("header").innerText()).toMatch(
    /^Spring poll\s+3 May 2026[^]*A synthetic census$/,
  );
  expect(await report.locator("#choices h3").innerText()).toContain("vote");
});

test("live fieldwork counts the user's own file, and puts an empty level first", async () => {
  const file = scratch();
  const interviews = (young: number) =>
    `age\n${"old\n".repeat(30)}${"middle\n".repeat(10)}${"young\n".repeat(young)}`;
  const app = await visit();
  await app.chooseSurvey(file("monday.csv", interviews(0)));
  await app.loadTargets(file("targets.yaml", "age: { young: 20, middle: 40, old: 40 }"));
  await app.page.getByRole("link", { name: "Live fieldwork" }).click();
  const next = async () =>
    (await app.page.locator(".next li").allInnerTexts()).map((text) => text.trim().replace(/\s+/g, " "));
  await expect.poll(next).toEqual(["age young 10 more", "age middle 10 more"]);
  await app.field("Interviews planned in all").fill("100");
  await app.field("Choose the latest export").setInputFiles(file("tuesday.csv", interviews(18)));
  await expect.poll(next).toEqual(["age middle 30 more", "age old 10 more", "age young 2 more"]);
});

describe.each([
  ["a light desktop", { ...DESKTOP, colorScheme: "light" }],
  ["a dark phone", { ...PHONE, colorScheme: "dark" }],
] as const)("on %s", (_, screen) => {
  test("every tab of the results, and live fieldwork, pass axe", async () => {
    const app = await visit(screen);
    for (const name of ["Questions", "Tables", "Downloads"]) {
      await app.openTab(name);
      if (name === "Tables") await app.tick("Banner", "age");
      for (const summary of await app.page.locator(".panel summary").all()) await summary.click();
      await app.settled();
      await expectAccessible(app.page);
    }
    await app.openTab("Questions");
    await app.field("Weights to use").selectOption("vote");
    await app.page.locator(".refused").waitFor();
    await expectAccessible(app.page);
    await app.openTab("Weights");
    await expectAccessible(app.page);
    await app.page.getByRole("link", { name: "Live fieldwork" }).click();
    await app.page.locator(".next").waitFor();
    await expectAccessible(app.page);
  });
});
