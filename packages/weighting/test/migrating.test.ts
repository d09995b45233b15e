// Holds the tables of docs/migrating.md to the product.
import fs from "node:fs";
import { runInThisContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as w from "../src/index.js";

const read = (path) => fs.readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
/** Each section's title, and the code in the right-hand column of each of its tables. */
const sections = read("docs/migrating.md")
  .split(/^## /m)
  .slice(1)
  .map((text) => ({
    title: text.slice(0, text.indexOf("\n")),
    tables: (text.match(/(^\|.*\n)+/gm) ?? []).map((table) =>
      table
        .split("\n")
        .slice(2, -1)
        .flatMap((line) => Array.from(line.split("|")[2].matchAll(/`([^`]+)`/g), ([, code]) => code)),
    ),
  }))
  .filter(({ tables }) => tables.length > 0);

const declared = new Set(read("scripts/test/public-surface.txt").match(/\w+/g));
/** The language's own words, and the stand-ins for a user's data. */
const NOT_OURS = new Set(
  "new Infinity JSON stringify normalizer rim d Xs Zs g eps female age sex region".split(" "),
);

test.each(sections)(
  "$title: every name in the tables is public, and every chosen value is offered",
  ({ tables }) => {
    const names = tables
      .flat()
      .flatMap((code) => [
        ...(code.replace(/"[^"]*"/g, "").match(/\b[a-z]\w*/gi) ?? []),
        ...Array.from(code.matchAll(/(?:method|variance): "(\w+)"/g), ([, value]) => value),
      ]);
    expect(names.length).toBeGreaterThan(3);
    expect(names.filter((name) => !declared.has(name) && !NOT_OURS.has(name))).toEqual([]);
  },
);

describe.each([
  ["From onorm", () => [new w.MultivariateNormalizer(1), w.MultivariateNormalizer]],
  [
    "From onlinerake",
    () => {
      const raker = new w.OnlineRakingMWU({ a: 0.5 }).partialFit({ a: 1 });
      return [raker, raker.history[0], w];
    },
  ],
])("%s", (title, owners) => {
  const [table] = sections.find((section) => section.title === title).tables;
  const values = {
    withMean: true,
    withStd: true,
    ddof: 1,
    clipQ: [0, 1],
    maxCentroids: 50,
    outputDistribution: "normal",
    initial: 1,
    power: 1,
    decay: 1,
    min: 0,
    targets: { a: 0.5 },
  };

  test("every member exists on the object itself", () => {
    const members = table.filter((code) => /^\w+$/.test(code));
    expect(members.filter((name) => !owners().some((owner) => name in owner))).toEqual([]);
  });

  test("every call runs with the options shown", () => {
    const calls = table.filter((code) => /^(new )?\w+\(/.test(code) && !code.includes("..."));
    expect(calls.length).toBeGreaterThan(3);
    const scope = { ...w, ...values };
    for (const code of calls)
      expect(
        runInThisContext(`(${Object.keys(scope)}) => ${code}`)(...Object.values(scope)).toJSON(),
        code,
      ).toBeTypeOf("object");
  });
});
