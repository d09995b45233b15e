import { expect, test } from "vitest";
import { sourceOf } from "../src/input.js";
import { readOutline } from "../src/published/outline.js";

const TABLE = `Synthetic population

Place,Year,Age,Total,Men,Women
All places,2024,Total,90,44,46
Upland,2024,0 to 17 years,10,5,5
Upland,2024,18 years and over,30,14,16
Coast,2024,0 to 17 years,12,6,6
Coast,2024,18 years and over,38,19,19
Coast,2019,18 years and over,36,18,18
`;
const outline = await readOutline(sourceOf(new File([TABLE], "table.csv")), {});

test("an outline lists a table's sexes, ages, places and dates, without its totals", () => {
  expect(outline.breakdowns.map(({ kind, name, labels, edges }) => [kind, name, labels, edges])).toEqual([
    ["sexes", "Sex", ["Men", "Women"], []],
    ["ages", "Age", ["0 to 17 years", "18 years and over"], [0, 18]],
    ["labels", "Place", ["Upland", "Coast"], []],
    ["dates", "Year", ["2024", "2019"], []],
  ]);
});

test.each([
  [["Female", "Male", "Refused"], { breakdown: 0, found: ["Female", "Male"] }],
  [["18-34", "35+"], { breakdown: 1, found: ["18-34", "35+"] }],
  [["coast", "Island"], { breakdown: 2, found: ["coast"] }],
  [["1", "2"], undefined],
])("the levels %j are matched to the breakdown that has them", (levels, match) => {
  expect(outline.match(levels)).toEqual(match);
});
