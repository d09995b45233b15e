import { expect, test } from "vitest";
import { example, expectSameContent, fixture, weigh, weightsIn } from "./files.js";
import { expectAccessible, scratch, visit } from "./visit.js";

/** 400 synthetic respondents, written by R's haven, with labelled codes and an age in years. */
const SURVEY = fixture("bank.sav");
const CENSUS = example("population.csv");

test("by clicks alone, the single file goes from an SPSS file and a census table to the command's files", async () => {
  const app = await visit({}, "", "file");
  await app.chooseSurvey(SURVEY);
  await expectAccessible(app.page);
  await app.field("Use a census table").setInputFiles(CENSUS);
  await app.field("Year").selectOption("2024");
  await app.field("Region").selectOption("North");
  await app.button("Use these targets").and(app.page.locator(":enabled")).waitFor();
  await expectAccessible(app.page);
  await app.button("Use these targets").click();
  await expect.poll(app.status).toMatch(/^Targets met/);
  await expectAccessible(app.page);
  await app.openTab("Questions");
  await app.page.getByRole("heading", { name: "How satisfied are you with your bank?" }).waitFor();
  await expectAccessible(app.page);
  await app.openTab("Tables");
  for (const name of ["gender", "age"]) await app.tick("Banner", name);
  await app.settled();
  await expectAccessible(app.page);
  const [weighted, book] = [await app.download("weighted file"), await app.download("tables")];

  const file = scratch();
  const bands = await app.page
    .getByRole("group", { name: "Targets for age" })
    .locator("tbody th")
    .allInnerTexts();
  expect(bands.length).toBeGreaterThan(2);
  const wanted = ["--want", "gender=Male,Female", "--want", `age=${bands.join()}`];
  weigh("targets", CENSUS, "--pick", "2024", "--pick", "North", ...wanted, "-o", file("targets.json"));
  weigh("rake", SURVEY, "-t", file("targets.json"), "-o", file("weighted.sav"));
  const commands = await weightsIn(file("weighted.sav"));
  expect(new Set(commands).size).toBe(2 * bands.length);
  expect(await weightsIn(weighted)).toEqual(commands.map((weight) => expect.closeTo(weight, 12)));

  // The book's notes state the bands' edges, which only the app's own scheme gives.
  weigh(
    "tables",
    SURVEY,
    "-t",
    await app.download("scheme"),
    "--banner",
    "gender,age",
    "-o",
    file("tables.xlsx"),
  );
  expectSameContent(book, file("tables.xlsx"));
});
