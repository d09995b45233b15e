import { type RakeOptions, schemeFromDict } from "@w/schemes";
import fc from "fast-check";
import { expect, expectTypeOf, test } from "vitest";
import { rake } from "../src/index.js";
import { errorOf } from "./helpers.js";

const SEX = { sex: { M: 50, F: 50 } };
const TABLE = { area: [1, 2, 2, 2], hh: [1, 1, 2, 2], sex: ["M", "F", "M", "M"] };
const WEIGHTS = [2 / 3, 2, 2 / 3, 2 / 3].map((weight) => expect.closeTo(weight, 8));

test("a list, a derived cross and a stored list name the same households", () => {
  const household = ["area", "hh"];
  const stored = schemeFromDict({ version: 1, targets: SEX, options: { household } });
  const derived = { version: 1, derive: { home: { cross: household } }, targets: SEX };
  for (const { weights, issues } of [
    rake(TABLE, SEX, { household }),
    rake(TABLE, derived, { household: "home" }),
    rake(TABLE, JSON.parse(JSON.stringify(stored))),
  ]) {
    expect([...weights]).toEqual(WEIGHTS);
    expect(issues.filter(({ variable }) => variable !== null && variable !== "sex")).toMatchObject([
      { details: "There are 3 households in 4 rows, and the largest has 2 rows." },
    ]);
  }
});

test("a program that reads these options still gets one name", () => {
  expectTypeOf<RakeOptions["by" | "household"]>().toEqualTypeOf<string | undefined>();
});

test("crossing keeps every different pair apart, whatever its text", () => {
  const text = fc.constantFrom("a", "b", "c", "a b", "b c", "a|b", "b|c", '"a', 'b"', '"a|b"');
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text), { minLength: 2, maxLength: 40 }), (pairs) => {
      const rows = pairs.map(([a, b]) => ({ a, b, all: "x" }));
      const { issues } = rake(rows, { all: { x: 1 } }, { household: ["a", "b"] });
      const count = new Set(pairs.map((pair) => JSON.stringify(pair))).size;
      expect(issues.find(({ issueType }) => issueType === "households")?.details).toContain(
        ` ${count} household`,
      );
    }),
    { seed: 1 },
  );
});

/** Three households of two in each area, numbered from 1 again in each. */
const restarting = (areas: number) =>
  Array.from({ length: 6 * areas }, (_, row) => ({
    area: 1 + Math.floor(row / 6),
    hh: 1 + (Math.floor(row / 2) % 3),
    sex: row % 2 ? "M" : "F",
  }));

test.each([
  [3, { baseWeight: "area" }, "Base weights differ within 3 households"],
  [3, { by: "area" }, 'The level of "area" differs within 3 households'],
  [3, {}, "come round again"],
  [12, {}, "with 24 rows each on average"],
])(
  "numbers that restart in %i areas draw a warning under %j, until the area is given",
  (areas, options, words) => {
    const warnings = (household: string | string[]) =>
      rake(restarting(areas), SEX, { ...options, household }).issues.filter(
        ({ severity, variable }) => severity === "warning" && variable?.includes("hh"),
      );
    expect(warnings("hh")).toMatchObject([{ details: expect.stringContaining(words) }]);
    expect(warnings(["area", "hh"])).toEqual([]);
  },
);

test("the warning comes with the failure that such households cause", () => {
  const rows = restarting(3).map((row) => ({ ...row, sex: row.area === 1 ? "M" : "F" }));
  expect(errorOf(() => rake(rows, SEX, { household: "hh" })).issues).toMatchObject([
    { issueType: "infeasible" },
    { issueType: "repeated-numbers" },
  ]);
});
