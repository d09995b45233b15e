import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EMPTY_DRAFT } from "../src/draft/draft.js";
import { readNumber, readTargetTexts, spell } from "../src/draft/numbers.js";
import { cellsOf, readPaste } from "../src/draft/paste.js";
import { rowsOf } from "../src/draft/rows.js";

describe("typed numbers", () => {
  test.each([
    [
      ["48.5", "51.5 %", ""],
      [48.5, 51.5, undefined],
    ],
    [
      ["48,5 %", "51,5"],
      [48.5, 51.5],
    ],
    [
      ["1,200", "1,300,000"],
      [1200, 1300000],
    ],
    [
      ["1.200", "1.300.000"],
      [1200, 1300000],
    ],
    [
      ["48,125", "1,875", "50"],
      [48.125, 1.875, 50],
    ],
    [
      ["1 200", "800"],
      [1200, 800],
    ],
  ])("%j are read as %j", (texts, values) => {
    expect(readTargetTexts(texts).map(({ value }) => value)).toEqual(values);
  });

  test("a number with two readings, or none, is refused by name", () => {
    expect(readTargetTexts(["1,200", "800", "lots"]).map(({ fault }) => fault)).toEqual([
      '"1,200" could be 1.2 or 1200. Type one of those.',
      undefined,
      '"lots" is not a number.',
    ]);
  });

  test("a bound is read as small, and a total as large", () => {
    expect([readNumber("2.004", "small").value, readNumber("12,000", "large").value]).toEqual([2.004, 12000]);
  });

  test("a number from a file keeps its value, whatever is typed beside it", () => {
    const numbers = fc.oneof(
      fc.double({ min: 0, max: 1e30, noNaN: true }),
      fc.nat(1e6).map((n) => n / 1000),
    );
    fc.assert(fc.property(numbers, (value) => readTargetTexts([spell(value), "48,5"])[0].value === value));
  });
});

describe("pasted cells", () => {
  const paste = (text: string, levels = ["North", "South", "West"], from = 0) => {
    const list = { variable: "region", set: null, entries: levels.map((level) => ({ level, text: "" })) };
    const pasted = readPaste(cellsOf(text), rowsOf(EMPTY_DRAFT, list, new Map()), from);
    return pasted.kind === "texts" ? Object.fromEntries(pasted.texts) : pasted;
  };

  test.each([
    ["a column", "20\n30\n50\n"],
    ["a column with a heading and Windows line ends", "Share\r\n20\r\n30\r\n50\r\n"],
    ["a row", "20\t30\t50"],
    ["names in another order and case", "west\t50\n NORTH \t20\nSouth\t30"],
    ["a heading, gaps and a total", "Region\t\t%\nNorth\t\t20\n\t\t\nSouth\t\t30\nWest\t\t50\nTotal\t\t100"],
    ["figures before their names", "20\tNorth\n30\tSouth\n50\tWest"],
    ["a title above the heading", "Census\nRegion\tShare\nNorth\t20\nSouth\t30\nWest\t50"],
    ["names across", "West\tNorth\tSouth\n50\t20\t30"],
    ["quoted cells", '"North\n"\t20\nSouth\t"30"\nWest\t50'],
  ])("%s fills every level", (_, text) => {
    expect(paste(text)).toEqual({ North: "20", South: "30", West: "50" });
  });

  test("figures fill down from the box, and a gap keeps its place", () => {
    expect(paste("30\n50", undefined, 1)).toEqual({ South: "30", West: "50" });
    expect(paste("20\n\n50")).toEqual({ North: "20", South: "", West: "50" });
  });

  test("levels that are numbers are still names", () => {
    expect(paste("2\t60\n1\t40", ["1", "2"])).toEqual({ 1: "40", 2: "60" });
  });

  test("an unknown name becomes a level, so that the weighting can say what is wrong with it", () => {
    expect(paste("Nroth\t20\nSouth\t80")).toEqual({ Nroth: "20", South: "80" });
  });

  test.each([
    "20\n30\n50\n100",
    "North;20\nSouth;80",
    "North\t20\nNorth\t30",
    "North\t200\t20\nSouth\t800\t80",
  ])("%j is refused", (text) => {
    expect(paste(text)).toMatchObject({ kind: "refused" });
  });

  test("several variables are a table", () => {
    expect(paste("sex\tM\t49\nsex\tF\t51")).toEqual({ kind: "table" });
  });
});
