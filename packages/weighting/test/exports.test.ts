import { expect, test } from "vitest";
import * as umbrella from "../src/index.js";

test.each(["core", "schemes", "calibrate", "rim", "estimate", "normalize", "online-rake"])(
  "every export of @w/%s is the umbrella's too, with no name lost to a clash",
  async (name) => {
    const exports = Object.entries(await import(`@w/${name}`));
    expect(exports.length).toBeGreaterThan(0);
    for (const [key, value] of exports) expect(umbrella[key], key).toBe(value);
  },
);

test.each([
  ["io", "@w/io"],
  ["io-node", "@w/io/node"],
  ["report", "@w/report"],
  ["sql", "@w/sql"],
])("the subpath %s is %s, and stays out of the main entry", async (file, name) => {
  const exports = { ...(await import(name)) };
  expect({ ...(await import(`../src/${file}.ts`)) }).toEqual(exports);
  expect(Object.keys(exports).filter((key) => key in umbrella)).toEqual([]);
});
