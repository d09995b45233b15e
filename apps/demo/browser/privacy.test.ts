import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DESKTOP, expectAccessible, openReport, scratch, visit } from "./visit.js";

test("the first load, with all that a laptop's screen shows, is at most 250 kB gzipped", async () => {
  const { host, page } = await visit();
  // The page has asked for whatever is in sight by the time that it has answered an edit.
  await page.getByLabel("Target for sex: Male").fill("50");
  await page
    .getByRole("status")
    .getByText(/^Not met as given/)
    .waitFor();
  const files = [...new Set(host.requests.map(({ file }) => String(file)))];
  expect(files.reduce((sum, file) => sum + gzipSync(fs.readFileSync(file)).length, 0)).toBeLessThanOrEqual(
    250_000,
  );
  expect(files.join()).not.toMatch(/xlsx|spss|stata-|parquet|arrow-|yaml/);
  expect(await page.locator(".pair svg").count()).toBe(4);
  expect((await page.locator(".halves").boundingBox())?.y).toBeGreaterThan(DESKTOP.viewport.height);
});

test("the charts further down are drawn when they come into sight, and follow an edit", async () => {
  const app = await visit();
  await app.field("Cap").fill("2.5");
  await app.page.locator(".halves").scrollIntoViewIfNeeded();
  await app.page.locator(".halves svg").getByText("cap 2.5").waitFor();
  await app.page.locator(".caps[aria-busy=false] svg").getByText("2.5", { exact: true }).waitFor();
  await app.field("Cap").fill("2.7");
  await app.page.locator(".halves").scrollIntoViewIfNeeded();
  await app.page.locator(".caps[aria-busy=false] svg").getByText("2.7", { exact: true }).waitFor();
  await expectAccessible(app.page);
});

test("a part that cannot be fetched is reported, with a button", async () => {
  const app = await visit();
  app.allowFault(/Failed to load resource/);
  await app.page.context().setOffline(true);
  await app.page.getByRole("tab", { name: "Tables" }).click();
  await app.page.getByRole("alert").getByRole("button", { name: "Reload the page" }).waitFor();
  expect(await app.status()).toMatch(/^Targets met/);
});

test("the policy stops the page and its workers from sending anything, even to their own host", async () => {
  const { page, host, allowFault } = await visit();
  allowFault(/Content Security Policy|\/collect$/);
  const send = (url: string) =>
    fetch(url, { method: "POST", body: "answers" }).then(
      () => "sent",
      () => "refused",
    );
  const places = [page, ...page.workers()];
  expect(places.length).toBeGreaterThan(1);
  for (const place of places) expect(await place.evaluate(send, `${host.origin}/collect`)).toBe("refused");
  expect(host.requests.filter(({ file }) => !file)).toEqual([]);
});

test("names and levels that look like HTML show as text, in the app and in its report", async () => {
  const [name, level] = ["<img src=x>", "<img src=y>"];
  const app = await visit();
  await app.chooseSurvey(scratch()("markup.csv", `id,${name}\n1,${level}\n2,${level}\n3,</svg>\n`));
  await app.addVariable(name);
  await app.target(`${name}: ${level}`).fill("40");
  await app.page.locator(".failure").getByText("</svg>").waitFor();
  await app.target(`${name}: </svg>`).fill("60");
  for (const page of [app.page, await openReport(await app.download("report"))]) {
    await page.locator("svg").getByText(level).waitFor();
    expect(await page.locator(".variable h3").innerText()).toBe(name);
    expect(await page.locator(".variable table").innerText()).toContain(level);
    expect(await page.locator("main img").count()).toBe(0);
  }
});
