import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { example, expectCommandsWeights, weigh } from "./files.js";
import { DIST } from "./static-host.js";
import { openReport, scratch, visit, watch } from "./visit.js";

const [POLL, TARGETS] = [example("poll.csv"), example("targets.json")];

test("the single file weights every format offline, as the command does", async () => {
  const file = scratch();
  const app = await visit({}, "", "file");
  expect(await app.status()).toMatch(/^Targets met/);
  for (const extension of ["xlsx", "sav", "dta", "parquet", "arrow", "jsonl", "csv.gz"]) {
    const survey = file(`wave.${extension}`);
    weigh("rake", POLL, "--targets", TARGETS, "--weight-column", "earlier", "-o", survey);
    await app.chooseSurvey(survey);
    if (extension === "xlsx") await app.loadTargets(file("targets.yaml", "sex: { Female: 45, Male: 55 }"));
    await expectCommandsWeights(await app.download("weighted file"), survey, "-t", file("targets.yaml"));
  }
  const report = await openReport(await app.download("report"));
  expect(await report.locator("h1").innerText()).toBe("Weighting report");
});

test("the single file's policy stops the page and its workers from sending anything", async () => {
  const { page, host, allowFault } = await visit({ offline: false }, "", "file");
  allowFault(/Content Security Policy|\/collect$/);
  const send = (url: string) =>
    fetch(url, { method: "POST", mode: "no-cors", body: "answers" }).then(
      () => "sent",
      () => "refused",
    );
  const places = [page, ...page.workers()];
  expect(places.length).toBeGreaterThan(1);
  for (const place of places) expect(await place.evaluate(send, `${host.origin}/collect`)).toBe("refused");
  expect(host.requests).toEqual([]);
});

test("the hosted page, opened as a file, leads to the single file", async () => {
  const folder = pathToFileURL(DIST).href;
  const { page, allowFault } = await watch(pathToFileURL(path.join(DIST, "index.html")).href, folder);
  allowFault(/CORS|ERR_FAILED|Content Security Policy/);
  await page.getByRole("link", { name: "weighbridge.html" }).click();
  await page.getByText(/^Targets met/).waitFor();
});
