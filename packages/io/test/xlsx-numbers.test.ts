import { numericColumn } from "@w/core/internal";
import { describe, expect, it } from "vitest";
import { columnValues } from "../src/column-values.js";
import { readTable, readTargets } from "../src/index.js";
import { readColumns } from "../src/read-columns.js";
import { opened, valuesIn, written } from "./binary-files.js";
import { workbookOf } from "./xlsx-files.js";

/** A workbook with a column "x" of numbers in one format. */
function shownAs(format: string, values: number[]) {
  return workbookOf({
    formats: [format],
    rows: [["id", "x"], ...values.map((value, i) => [i, { value, style: 1 }])],
  });
}

const FORMATS = [
  "0%",
  "0.0%;[Red]-0.0%",
  '0"%"',
  "0",
  "#,##0",
  '0.0,,"M"',
  "[$€-407] #,##0.00",
  '#,##0.00\\ "kr"',
  '_($* #,##0_);_($* (#,##0);_($* "-"_)',
  '0 "days"',
  "0.00E+00",
  "# ?/?",
  "000-00",
  ";;;",
];

describe("a number in a workbook", () => {
  it.each(FORMATS)("keeps its value when shown as %s", async (format) => {
    const values = [0.07, 1 / 3, 501, 1234567.891, -2];
    const { table } = await readTable(await shownAs(format, values), { numeric: ["x"], decimal: "," });
    expect(table.x).toEqual(Float64Array.from(values));
  });

  it.each(FORMATS)("gives the same targets when shown as %s", async (format) => {
    const rows = [
      ["variable", "category", "target"],
      ["sex", "M", { value: 0.48125, style: 1 }],
      ["sex", "F", { value: 0.51875, style: 1 }],
    ];
    for (const decimal of [undefined, ","] as const) {
      const read = await readTargets(await workbookOf({ formats: [format], rows }), { decimal });
      expect(JSON.stringify(read)).toMatch(/"M":(48\.125|0\.48125),"F":(51\.875|0\.51875)/);
    }
  });

  it("keeps the name of its level where its column is used both ways", async () => {
    const file = await opened(await shownAs("0%", [0.1, 0.485, 0.1]));
    const { table } = await readColumns(file, { categorical: ["x"], numeric: ["x"] });
    expect(columnValues(table.x)).toEqual(["10%", "48.5%", "10%"]);
    expect([...numericColumn(table.x, "x").values]).toEqual([0.1, 0.485, 0.1]);
  });

  it("is a number in a format that has numbers, unless it is a code", async () => {
    const converted = async (format: string, value: number) =>
      (await valuesIn(await written(await shownAs(format, [value]), "parquet", []))).x;
    expect([await converted("0%", 0.485), await converted("00000", 501)]).toEqual([[0.485], ["00501"]]);
  });

  it.each([
    ["mm:ss", 5, "05:00"],
    ["mm:ss", 65, "65:00"],
    ["mm:ss.0", 65.5, "65:30.0"],
    ['m" min "s" s"', 65, "65 min 0 s"],
    ["h:mm", 630, "10:30"],
    ["h:mm", 1500, "25:00"],
    ["[$-409]hh:mm:ss;@", 1500, "25:00:00"],
    ["[h]:mm", 1500, "25:00"],
    ["h:mm AM/PM", 810, "1:30 PM"],
    ["h:mm", 45_000 * 1440 + 630, "10:30"],
  ])("shown as %s, reads %d minutes as %s", async (format, minutes, text) => {
    expect((await valuesIn(await shownAs(format, [minutes / 1440]))).x).toEqual([text]);
  });
});
