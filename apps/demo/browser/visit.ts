import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launch } from "./chromium.js";
import { DIST, startHost } from "./static-host.js";

export const DESKTOP = { viewport: { width: 1360, height: 860 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

let browser: Browser;
beforeAll(async () => {
  browser = await launch();
});
afterAll(() => browser?.close());

/** A folder that lasts for one test. */
export function scratch() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "weighbridge-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return (name: string, content?: string) => {
    if (content !== undefined) fs.writeFileSync(path.join(folder, name), content);
    return path.join(folder, name);
  };
}

/** Opens a page. The test fails if it logs an error or a warning, or asks for anything not under `home`. */
export async function watch(url: string, home: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ ...DESKTOP, ...options });
  const faults: string[] = [];
  const expected: RegExp[] = [];
  context.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()),
  );
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on(
    "request",
    (request) =>
      request
        .url()
        .replace(/^blob:(null|file:).*/, home)
        .replace(/^blob:/, "")
        .startsWith(home) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults.filter((fault) => !expected.some((pattern) => pattern.test(fault)))).toEqual([]);
  });
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  await page.goto(url);
  return { page, allowFault: (pattern: RegExp) => expected.push(pattern) };
}

export async function openReport(file: string, options: BrowserContextOptions = {}) {
  const { href } = pathToFileURL(file);
  return (await watch(href, href, options)).page;
}

/** Opens a copy of the single file, alone in its folder and with no network, as a double click would. */
function openSingleFile(options: BrowserContextOptions, hash: string) {
  const copy = scratch()("weighbridge.html");
  fs.copyFileSync(path.join(DIST, "weighbridge.html"), copy);
  const { href } = pathToFileURL(copy);
  return watch(href + hash, href, { offline: true, ...options });
}

export type App = Awaited<ReturnType<typeof visit>>;

/** Opens the built app, from a host or as the single file, with the things that a user does in it. */
export async function visit(options: BrowserContextOptions = {}, hash = "", from: "host" | "file" = "host") {
  const host = await startHost();
  onTestFinished(host.stop);
  const { page, allowFault } = await (from === "file"
    ? openSingleFile(options, hash)
    : watch(host.url + hash, host.origin, options));
  const saved = scratch();
  const button = (name: string | RegExp) => page.getByRole("button", { name, exact: true });
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const settled = () => page.locator("main:not(:has(progress)) [data-busy=false]").waitFor();
  const app = {
    page,
    host,
    allowFault,
    button,
    field,
    settled,
    target: (name: string) => field(`Target for ${name}`),
    status: async () => (await settled(), page.getByRole("status").innerText()),
    async chooseSurvey(file: string) {
      await field("Choose a survey").setInputFiles(file);
      await page.getByText(`Read ${path.basename(file)} another way`).waitFor();
      await settled();
    },
    async loadTargets(file: string) {
      await field("Load a targets file").setInputFiles(file);
      await page.getByText(`Read ${path.basename(file)} another way`).waitFor();
      await settled();
    },
    /** Picks a variable in the dialog that is open. */
    async pick(name: string) {
      await field("Search the variables").fill(name);
      await page.locator(".variable-list li > *").first().click();
    },
    async addVariable(name: string) {
      await button("Add a variable").click();
      await app.pick(name);
      await page.getByRole("group", { name: `Targets for ${name}`, exact: true }).waitFor();
      await settled();
    },
    async paste(target: string, text: string) {
      await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
      await app.target(target).focus();
      await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
      await page.keyboard.press("ControlOrMeta+V");
    },
    async openTab(name: string) {
      await page.getByRole("tab", { name, exact: true }).click();
      await page.locator(".panel > .card").first().waitFor();
      await settled();
    },
    /** Ticks a box in a list, by the start of its label. */
    tick: (list: string, name: string) =>
      page
        .getByRole("group", { name: list, exact: true })
        .getByRole("checkbox", { name: new RegExp(`^${name}( |$)`) })
        .check(),
    /** Presses a button that saves a file, and returns the file's path. */
    async saved(name: string) {
      await settled();
      const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
      const file = saved(download.suggestedFilename());
      await download.saveAs(file);
      return file;
    },
    download: (what: "weighted file" | "tables" | "report" | "scheme"): Promise<string> =>
      app.saved(`Download the ${what}`),
  };
  if (!hash) await page.locator(".pair svg").first().waitFor();
  return app;
}

/** Expects a page to pass axe, and not to scroll sideways. */
export async function expectAccessible(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ preload: false })");
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`)),
  ).toEqual([]);
  await expect
    .poll(() => page.evaluate("document.documentElement.scrollWidth - innerWidth"))
    .toBeLessThanOrEqual(0);
}
