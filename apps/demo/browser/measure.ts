// Prints the app's figures of size and speed: npm run pnpm -- --filter @w/demo measure
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { randomLcg } from "d3-random";
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { example, largePoll } from "./files.js";
import { DIST } from "./static-host.js";
import { scratch, visit } from "./visit.js";

/** The milliseconds from an edit until the frame that shows its result has been painted. */
function timeEdit(box: Locator, text: string) {
  return box.evaluate(async (input: HTMLInputElement, value) => {
    const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const start = performance.now();
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    do await frame();
    while (document.querySelector("[data-busy=true]"));
    return performance.now() - start;
  }, text);
}

/** Starts to watch the page's thread, and gives the means to print its long tasks. */
async function watchTasks(page: Page) {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
    return durations;
  });
  return async () => {
    console.log(
      `Tasks of over 50 ms on the page's thread: ${(await tasks.jsonValue()).join(", ") || "none"}`,
    );
  };
}

test("sizes", async () => {
  const { host, page } = await visit();
  const loaded = () => {
    const files = [...new Set(host.requests.map(({ file }) => String(file)))];
    return (files.reduce((sum, file) => sum + gzipSync(fs.readFileSync(file)).length, 0) / 1000).toFixed(0);
  };
  console.log(`First load: ${loaded()} kB gzipped`);
  await page.locator(".halves").scrollIntoViewIfNeeded();
  await page.locator(".caps svg").waitFor();
  console.log(`With the charts further down: ${loaded()} kB gzipped`);
  console.log(
    `The single file: ${(fs.statSync(path.join(DIST, "weighbridge.html")).size / 1e6).toFixed(1)} MB`,
  );
});

const steps = (from: number) => Array.from({ length: 15 }, (_, k) => (from + k / 10).toFixed(1));

async function timeEdits(what: string, box: Locator, texts: string[]) {
  const times: number[] = [];
  for (const text of texts) times.push(await timeEdit(box, text));
  // The edits leave targets that do not sum to 100, so there are weights but the verdict has a caveat.
  expect(await box.page().getByRole("status").innerText()).toMatch(/, efficiency \d/);
  times.sort((a, b) => a - b);
  const [median, longest] = [times[times.length >> 1], times[times.length - 1]].map(Math.round);
  console.log(`${what}: median ${median} ms, longest ${longest} ms`);
}

test("edits at 100,000 rows and four variables", async () => {
  const app = await visit();
  await app.chooseSurvey(scratch()("large.csv", largePoll(1e5)));
  await app.loadTargets(example("targets.json"));
  const printTasks = await watchTasks(app.page);
  await timeEdits("A target", app.target("age: 18-29"), steps(19));
  await timeEdits("The cap", app.field("Cap"), steps(3));
  await timeEdits("Choosing a base weight, which reads its column", app.field("Base weight"), [
    "design_weight",
  ]);
  await timeEdits("A target, with base weights and a cap", app.target("age: 18-29"), steps(19));
  await app.openTab("Tables");
  for (const name of ["sex", "age", "region"]) await app.tick("Banner", name);
  await timeEdits("A target, with those and a table of 11 columns", app.target("age: 18-29"), steps(19));
  await printTasks();
});

test("edits at 100,000 rows and ten variables, where hardly two rows are alike", async () => {
  const sizes = [2, 3, 3, 4, 4, 5, 5, 6, 8, 50];
  const random = randomLcg(0.5);
  const row = () => sizes.map((size) => Math.floor(size * random() ** 1.1)).join();
  const even = (size: number) => Object.fromEntries(Array.from({ length: size }, (_, level) => [level, 20]));
  const [file, names] = [scratch(), sizes.map((_, v) => `q${v}`)];
  const app = await visit();
  await app.chooseSurvey(file("wide.csv", [names.join(), ...Array.from({ length: 1e5 }, row)].join("\n")));
  await app.loadTargets(
    file("wide.json", JSON.stringify(Object.fromEntries(names.map((name, v) => [name, even(sizes[v])])))),
  );
  const printTasks = await watchTasks(app.page);
  await timeEdits("A target", app.target("q1: 0"), steps(19));
  await timeEdits("The cap", app.field("Cap"), steps(2));
  await timeEdit(app.field("Cap"), "x");
  await timeEdits("The first result after an error", app.field("Cap"), ["3"]);
  await printTasks();
});

test("the page's thread at 1,000,000 rows", async () => {
  const file = scratch()("large.csv", largePoll(1e6));
  const app = await visit();
  const printTasks = await watchTasks(app.page);
  const time = async (what: string, act: () => Promise<unknown>) => {
    const start = performance.now();
    await act();
    console.log(`${what}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  };
  await time("Opening", () => app.chooseSurvey(file));
  await time("Weighting", () => app.loadTargets(example("targets.json")));
  await time("The weighted file", () => app.download("weighted file"));
  await time("A question", () => app.openTab("Questions"));
  await time("A table", () => app.openTab("Tables"));
  await time("The book of tables", () => app.download("tables"));
  await time("The report", () => app.download("report"));
  await printTasks();
});
