import { describe, expect, test } from "vitest";
import { example, weigh } from "./files.js";
import { DESKTOP, PHONE, expectAccessible, openReport, scratch, visit } from "./visit.js";

const STILL = { reducedMotion: "reduce" } as const;

describe.each([
  ["a light desktop", { ...DESKTOP, colorScheme: "light" }],
  ["a dark phone", { ...PHONE, colorScheme: "dark" }],
] as const)("on %s", (_, screen) => {
  test("every state of the survey view passes axe", async () => {
    const app = await visit(screen);
    await expectAccessible(app.page);
    await app.field("Cap").fill("1.5");
    await app.button("Merge levels of age").click();
    await app.button("Paste a table").click();
    await app.chooseSurvey(scratch()("empty.csv", ""));
    for (const summary of await app.page.locator("summary").all()) await summary.click();
    await expectAccessible(app.page);
    await app.chooseSurvey(example("poll.csv"));
    await expectAccessible(app.page);
  });

  test("the simulations pass axe", async () => {
    const { page } = await visit({ ...screen, ...STILL }, "#developers/rakers");
    await page.getByRole("table").waitFor();
    await expectAccessible(page);
    await page.getByRole("link", { name: "For developers" }).click();
    await page.getByRole("link", { name: "Whitening" }).waitFor();
    await expectAccessible(page);
    await page.getByRole("link", { name: "Whitening" }).click();
    await page.getByText("rows learned").waitFor();
    await expectAccessible(page);
  });

  test("a report with segments and warnings passes axe", async () => {
    const report = scratch()("report.html");
    const flags = ["--by", "vote", "--bounds", "0.3,2", "--closest", "--json", "--report", report];
    weigh("rake", example("poll.csv"), "--targets", example("targets.json"), ...flags);
    await expectAccessible(await openReport(report, screen));
  });
});

test("the keyboard alone gets from a target to its remedy and on to a download", async () => {
  const app = await visit();
  const tabTo = async (name: string | RegExp, key = "Tab") => {
    for (let presses = 0; !(await app.button(name).and(app.page.locator(":focus")).count()); presses++) {
      expect(presses).toBeLessThan(60);
      await app.page.keyboard.press(key);
    }
    await app.page.keyboard.press("Enter");
  };
  await app.field("Cap").pressSequentially("1.5");
  await app.settled();
  await tabTo(/^Raise the cap/);
  await app.settled();
  const [download] = await Promise.all([app.page.waitForEvent("download"), tabTo("Download the scheme")]);
  expect(download.suggestedFilename()).toBe("poll-scheme.json");
});

test("the theme follows the system until it is switched", async () => {
  const app = await visit({ colorScheme: "dark" });
  const red = () =>
    app.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await red()).toBeLessThan(50);
  await app.button("Switch between light and dark").click();
  expect(await red()).toBeGreaterThan(200);
});

test("the simulated stream runs, and only the exact raker has no margin error", async () => {
  const app = await visit(STILL, "#developers/rakers");
  await app.page.getByText("1,000 of 2,000").waitFor();
  await app.button("Play").click();
  await app.page.getByText("2,000 of 2,000").waitFor();
  const errors = await app.page.locator(".method .tiles > :first-child .value").allInnerTexts();
  expect(errors.map((error) => Number(error) > 0)).toEqual([false, true, true, true]);
});

test("the whitened cloud is round until it drifts faster than the normaliser forgets", async () => {
  const app = await visit(STILL, "#developers/whitening");
  const stretch = async () => Number(await app.page.locator(".cloud .value").nth(4).innerText());
  expect(await stretch()).toBeLessThan(1.5);
  await app.page.getByRole("slider", { name: "Drift" }).press("End");
  await app.page.getByRole("slider", { name: "Half-life" }).press("End");
  await app.button("Play").click();
  await expect.poll(stretch).toBeGreaterThan(2);
});
