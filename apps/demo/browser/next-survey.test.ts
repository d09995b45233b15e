import { expect, test } from "vitest";
import { example, fixture } from "./files.js";
import { visit } from "./visit.js";

const POLL = example("poll.csv");

test("one survey's saved targets outlast the work on the next", async () => {
  const app = await visit();
  await app.chooseSurvey(POLL);
  await app.loadTargets(example("targets.json"));
  await app.chooseSurvey(fixture("labelled.sav"));
  for (const name of ["age", "education", "region"]) await app.button(`Remove ${name}`).click();
  await app.page.reload();
  await app.page.locator(".verdict").waitFor();
  await app.chooseSurvey(POLL);
  await app.button("Use it").click();
  expect(await app.target("age: 18-29").inputValue()).toBe("20.2");
});

test("one button stops using the columns that the next survey lacks", async () => {
  const app = await visit();
  await app.chooseSurvey(POLL);
  await app.button("Use design_weight").click();
  await app.openTab("Tables");
  for (const name of ["age", "region"]) await app.tick("Banner", name);
  await app.chooseSurvey(fixture("bank.sav"));
  expect(await app.status()).toBe("Choose the weights again");
  await app.button("Stop using design_weight and region").click();
  await expect.poll(app.status).toBe("Waiting for targets");
});
