import fs from "node:fs";
import { expect, test } from "vitest";
import { example, expectCommandsWeights, weigh } from "./files.js";
import { scratch, visit } from "./visit.js";

const POLL = example("poll.csv");
const TABLE = example("population.csv");

/** The app with the poll open and a table dropped on its targets. */
async function dropped(table = TABLE, survey = POLL) {
  const app = await visit();
  await app.chooseSurvey(survey);
  const dataTransfer = await app.page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "table.csv"));
      return transfer;
    },
    fs.readFileSync(table, "utf8"),
  );
  await app.page.locator("[aria-labelledby=targets-step]").dispatchEvent("drop", { dataTransfer });
  const dialog = app.page.getByRole("dialog", { name: "Targets from table.csv" });
  await dialog.waitFor();
  return { ...app, dialog };
}

function commandsTargets(...flags: string[]) {
  const file = scratch()("targets.json");
  weigh("targets", TABLE, ...flags, "-o", file);
  return file;
}

test("a dropped census table asks for its year, shows its cells, and gives the command's weights", async () => {
  const app = await dropped();
  await app.dialog.getByText("Choose “Year” to see the targets.").waitFor();
  expect(await app.button("Use these targets").isDisabled()).toBe(true);
  await app.field("Year").selectOption("2024");
  await app.field("Region").selectOption("North");
  await app.field("Take age from the table").uncheck();
  await app.field("Take years from the table").check();
  await app.field("Bands start at").fill("18, 30, 55");
  await app.field("Region").selectOption("");
  await app.button("4 cells of 18-29").click();
  const cells = async () =>
    (await app.page.locator(".cells li").allInnerTexts()).map((text) => text.replace(/\s+/g, " ")).sort();
  await expect
    .poll(cells)
    .toEqual([
      "H8 18 to 24 years · Male 230,776",
      "H9 25 to 29 years · Male 181,324",
      "I8 18 to 24 years · Female 221,728",
      "I9 25 to 29 years · Female 174,211",
    ]);
  await app.button("Use these targets").click();
  expect(await app.target("years: 18-29").inputValue()).toBe("808039");
  await app.page.getByText("From table.csv, 2024").first().waitFor();
  const targets = commandsTargets(
    "--pick",
    "2024",
    "--want",
    "sex=Female,Male",
    "--want",
    "years=18-29,30-54,55+",
  );
  await expectCommandsWeights(await app.download("weighted file"), POLL, "-t", targets);
});

test("a band that the table lacks is explained without flags, and can be split by year", async () => {
  const app = await dropped();
  await app.field("Year").selectOption("2019");
  await app.field("Take age from the table").uncheck();
  await app.field("Take years from the table").check();
  await app.field("Bands start at").fill("18, 40");
  await app.button("Split the table's band evenly by year").waitFor();
  expect(await app.dialog.textContent()).toMatch(/nearest edges are 35 and 45/);
  expect(await app.dialog.textContent()).not.toMatch(/prorate|--|`/);
  await app.button("Split the table's band evenly by year").click();
  await app.button("Use these targets").click();
  const targets = commandsTargets(
    "--pick",
    "2019",
    "--want",
    "sex",
    "--want",
    "years=18-39,40+",
    "--prorate",
  );
  await expectCommandsWeights(await app.download("weighted file"), POLL, "-t", targets);
});

test("codes with no labels are matched by hand, and crossed within each region", async () => {
  const file = scratch();
  const survey = file(
    "coded.csv",
    fs.readFileSync(POLL, "utf8").replaceAll(",Female,", ",2,").replaceAll(",Male,", ",1,"),
  );
  const app = await dropped(TABLE, survey);
  await app.field("Year").selectOption("2024");
  await app.field("Take region from the table").check();
  await app.button("Another variable…").click();
  await app.pick("sex");
  await app.field("Where the table has sex").selectOption({ label: "Sex" });
  await app.field("Add a label to sex: 1").selectOption("Male");
  await app.field("Add a label to sex: 2").selectOption("Female");
  await app.field("Cross sex").check();
  await app.field("Cross age").check();
  await app.field("Different targets for each").selectOption("region");
  await app.field("Size each region by the table's figures").check();
  await app.button("Use these targets").click();
  await app.field("Show the targets within").selectOption("West");
  await app.target("age × sex: 65+, 2").waitFor();
  // Sized by the table, segments that each have a grid are one grid of all three.
  const wants = ["region", "sex=1=Male,2=Female", "age=18-29,30-44,45-64,65+"].flatMap((want) => [
    "--want",
    want,
  ]);
  const targets = commandsTargets("--pick", "2024", ...wants, "--cross");
  await expectCommandsWeights(await app.download("weighted file"), survey, "-t", targets);
});

test("a file with no table in it is refused in a sentence, and changes nothing", async () => {
  const app = await visit();
  await app.field("Use a census table").setInputFiles(scratch()("notes.csv", "just\nsome words\n"));
  await app.page.getByText("notes.csv could not be read, so nothing has changed.").waitFor();
  expect(await app.status()).toMatch(/^Targets met/);
});

test("a file of targets can be read again as a census table", async () => {
  const file = scratch();
  const app = await visit();
  await app.chooseSurvey(POLL);
  await app.loadTargets(file("people.csv", "variable,level,target\nsex,Female,5200\nsex,Male,4800\n"));
  await app.page.getByText("Read people.csv another way").click();
  await app.button("Read as a census table").click();
  await app.button("1 cell of Female").waitFor();
  await app.button("Use these targets").click();
  await app.page.getByText("From people.csv").waitFor();
  const targets = file("targets.json", JSON.stringify({ sex: { Female: 52, Male: 48 } }));
  await expectCommandsWeights(await app.download("weighted file"), POLL, "-t", targets);
});

test("a table with no totals offers its own variables, whatever the age is called", async () => {
  const file = scratch();
  const survey = file("poll.csv", fs.readFileSync(POLL, "utf8").replace(",age,years,", ",agecat,since,"));
  const rows = ["Female", "Male"].flatMap((sex, s) =>
    ["18-29", "30-44", "45-64", "65+"].flatMap((age, a) =>
      ["School", "College", "Degree"].map((education, e) => `${sex},${age},${education},${9 + s + a - e}`),
    ),
  );
  const app = await dropped(file("cells.csv", ["sex,agecat,education,count", ...rows].join("\n")), survey);
  expect(await app.field("Take agecat from the table").isChecked()).toBe(true);
  await app.dialog.getByText("Or tick education, to weight on it too.").waitFor();
  await app.field("Take education from the table").check();
  await app.button("Use these targets").click();
  // 9 + s + a - e, summed over two sexes and three levels of education, at a = 0.
  expect(await app.target("agecat: 18-29").inputValue()).toBe("51");
  expect(await app.status()).toMatch(/^Targets met/);
});
