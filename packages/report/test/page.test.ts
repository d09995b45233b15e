import fc from "fast-check";
import { expect, test } from "vitest";
import { htmlReport } from "../src/index.js";
import { FIVE, TARGETS, open } from "./page.js";

test("the page refers to nothing outside itself, and is the same each time", () => {
  const page = open(FIVE, TARGETS);
  expect(page.all("[src], [href]").map((each) => each.getAttribute("href"))).toEqual(["data:,", "#warnings"]);
  expect(page.html).not.toMatch(/<script|url\(|@import/);
  expect(htmlReport(FIVE, TARGETS)).toBe(page.html);
});

test("the page holds no respondent's identifier, value or row number", () => {
  const id = ["resp-1", "resp-2", "resp-3", "resp-4", "resp-5", "resp-6"];
  const income = [11117, 22229, 33331, 44449, 55559, 66667];
  const table = { id, income, sex: ["M", "M", "M", "F", "F", null] };
  const scheme = { version: 1, targets: { sex: TARGETS.sex }, means: { income: 40000 } };
  const page = open(table, scheme, { missing: "keep", household: "id" });
  expect(
    page
      .rows("#cells")
      .map(([, , count]) => count)
      .sort(),
  ).toEqual(["1", "2", "3"]);
  expect(page.rows("#margins").at(-1)).toEqual(["Mean", "6", "38,892", "40,000", "40,000"]);
  expect(page.text("body")).not.toMatch(/resp-|row \d|11,?117|66,?667/);
});

test("any name or level shows as text", () => {
  const piece = fc.constantFrom("<img src=x>", "</svg>", "</title>", "<!--", '"', "'", "&lt;", "<b>", "a");
  const names = fc.array(piece, { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join(""));
  const tagsAndAttributes = (name: string) => {
    const table = { [name]: [name, "z", name, "z"], part: [name, name, "y", "y"] };
    const page = open(table, { [name]: { [name]: 60, z: 40 } }, { title: name, by: "part" });
    expect(page.text("h1")).toBe(name);
    expect(page.rows("#margins")[2][0]).toBe(name);
    return page.all("*").flatMap((each) => [each.localName, ...each.getAttributeNames()]);
  };
  const harmless = new Set(
    ["plain", "a name that is long enough to be shortened ".repeat(3).trim()].flatMap(tagsAndAttributes),
  );
  fc.assert(
    fc.property(names, (name) => tagsAndAttributes(name).every((each) => harmless.has(each))),
    { numRuns: 15, examples: [["<img src=x>"], ["</title><img src=x>".repeat(6)]] },
  );
});

test("it refuses what rake refuses, and a title that is not text", () => {
  expect(() => htmlReport(FIVE, TARGETS, { bounds: [0, 1.1] })).toThrow(
    expect.objectContaining({ code: "infeasible" }),
  );
  expect(() => htmlReport(FIVE, TARGETS, { bonds: 1 } as never)).toThrow(/bonds/);
  expect(() => htmlReport(FIVE, TARGETS, { title: 1 } as never)).toThrow("`title` must be text");
});

test("a long variable is cut into runs of nearly equal length", () => {
  const place = Array.from({ length: 50 }, (_, k) => `a district with a long name, number ${k}`);
  const page = open({ place }, { place: Object.fromEntries(place.map((name) => [name, 2])) });
  const lengths = page.all("#margins tbody").map((body) => body.children.length);
  expect(lengths.reduce((a, b) => a + b)).toBe(50);
  expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThanOrEqual(1);
});

test("more targets than a page can hold are refused", () => {
  const place = Array.from({ length: 50_001 }, (_, k) => k);
  expect(() => htmlReport({ place }, { place: Object.fromEntries(place.map((k) => [k, 1])) })).toThrow(
    expect.objectContaining({ code: "limit" }),
  );
});
