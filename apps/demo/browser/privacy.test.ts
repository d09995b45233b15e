import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { openReport, scratch, visit } from "./visit.js";

test("the first load, up to the weighted example, is at most 250 kB gzipped", async () => {
  const { host } = await visit();
  const files = [...new Set(host.requests.map(({ file }) => String(file)))];
  expect(files.reduce((sum, file) => sum + gzipSync(fs.readFileSync(file)).length, 0)).toBeLessThanOrEqual(
    250_000,
  );
  expect(files.join()).not.toMatch(/xlsx|spss|stata-|parquet|arrow-|yaml/);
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
