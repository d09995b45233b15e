import type { Issue } from "@w/core";
import fc from "fast-check";
import readWorkbook from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { readZip } from "../src/packed/zip-reader.js";
import { writeZip, zipEntry } from "../src/packed/zip-writer.js";
import { added, fixture, opened, valuesIn, written } from "./binary-files.js";
import { failureOf } from "./text-files.js";
import { SHEET, partOf } from "./xlsx-files.js";

const sheets = fixture("xlsx/sheets.xlsx");

async function withPart(bytes: Uint8Array, name: string, edit: (xml: string) => string) {
  const part = await zipEntry(name, [edit(await partOf(bytes, name))]);
  return new Uint8Array(
    Buffer.concat([...writeZip([...readZip(bytes).filter((each) => each.name !== name), part])]),
  );
}

const withRows = (rows: string) =>
  withPart(fixture("xlsx/cells.xlsx"), SHEET, (xml) =>
    xml.replace(/(?<=<sheetData>).*(?=<\/sheetData>)/s, () => rows),
  );

/** Each sheet's rows, as another library reads them. */
async function judged(bytes: Uint8Array) {
  const all = await readWorkbook(Buffer.from(bytes), { trim: false });
  return Object.fromEntries(all.map(({ sheet, data }) => [sheet, data]));
}

describe("reading a workbook", () => {
  const day = new Date("2024-09-05");
  const seen = {
    text: ["01", "None"],
    marks: ['<a href="x">&amp;', " =1+1 _x0041_"],
    number: [0.123456789, -3],
    percent: ["48.5%", "7%"],
    zip: ["00501", 90210],
    date: [day, new Date("1999-12-31")],
    iso: [day, null],
    band: ["5-Sep", "20-29"],
    european: ["05/09/2024", null],
    moment: [new Date("2024-09-05T10:30:01Z"), null],
    time: ["10:30", null],
    truth: [true, false],
    rich: ["Strongly agree", "Männlich\n男性"],
    formula: ["01x", "#DIV/0!"],
  };

  it.each(["cells.xlsx", "cells-1904.xlsx"])(
    "reads the cells of %s as their user sees them",
    async (name) => {
      expect(await valuesIn(fixture(`xlsx/${name}`))).toEqual(seen);
    },
  );

  it("reads the same cells once LibreOffice has saved them, in the date formats that it spells out", async () => {
    const spelled = { date: ["9/5/2024", "12/31/1999"] };
    expect(await valuesIn(fixture("xlsx/cells-libreoffice.xlsx"))).toEqual({ ...seen, ...spelled });
  });

  it("takes the first sheet that is shown and not empty, and says so", async () => {
    const file = await opened(sheets);
    expect(file.detected[0]).toBe('the sheet "Wave 1", of 4 sheets (`sheet`)');
    expect([file.names, file.place(2)]).toEqual([["id", "sex", "old"], "row 7"]);
    expect(file.issues.map(({ issueType }) => issueType)).toEqual(["hidden-rows"]);
  });

  it("passes over a sheet of notes, but not over one column of answers", async () => {
    const withSecondSheet = async (...cells: string[]) => {
      const rows = cells.map((text) => `<row><c t="str"><v>${text}</v></c></row>`).join("");
      const edit = (xml: string) => xml.replace("<sheetData/>", `<sheetData>${rows}</sheetData>`);
      return (await opened(await withPart(sheets, "xl/worksheets/sheet2.xml", edit))).names;
    };
    expect(await withSecondSheet("Read me", "Exported in March")).toEqual(["id", "sex", "old"]);
    expect(await withSecondSheet("sex", "M", "F", "M")).toEqual(["sex"]);
  });

  it("takes a sheet by name or by position, and lists them where there is no such sheet", async () => {
    for (const sheet of ["lookup", 1, "1"]) expect(await valuesIn(sheets, { sheet })).toEqual({ code: [1] });
    expect((await failureOf(opened(sheets, { sheet: "Wave 3" }))).message).toContain('"Wave 1" and "Wave 2"');
    expect((await failureOf(opened(sheets, { sheet: 2 }))).message).toContain('"Blank" is empty');
  });

  it("warns of formulas that have no stored result", async () => {
    expect((await opened(fixture("xlsx/uncalculated.xlsx"))).issues[0].details).toMatch(
      /1 formula, the first in B2/,
    );
  });

  it("reads and adds to XML with prefixes, other quotes and no references", async () => {
    const cell = (text: string) =>
      `<x:c t='inlineStr'>\n<x:is><x:t>${text}</x:t><x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c>`;
    const rows = `<x:row>${cell("a")}${cell("<![CDATA[b&]]>")}</x:row><x:row><x:c/><x:c t="d"><x:v>2024-09-05T00:00:00</x:v></x:c></x:row>`;
    const bytes = await withRows(`${rows}<x:row>${cell("&#233;")}</x:row>`);
    const expected = { a: [null, "é"], "b&": [day, null] };
    expect(await valuesIn(bytes)).toEqual(expected);
    expect(await valuesIn(await written(bytes, "xlsx", [added("w", [2, 3])]))).toEqual({
      ...expected,
      w: [2, 3],
    });
  });

  it("refuses a record past 16 MB, and rows far below the last of a sheet", async () => {
    expect((await failureOf(opened(await withRows(`<row>${" ".repeat(2 ** 24)}</row>`)))).code).toBe("limit");
    const far = await withRows('<row r="200000000"><c><v>1</v></c></row>');
    expect((await failureOf(opened(far))).message).toMatch(/row 200000000/);
  });
});

describe("weighting a workbook", () => {
  const weights = [1 / 3, 2, 1e-7];

  it("adds a column beside the data, and copies every other part byte for byte", async () => {
    const bytes = await written(sheets, "xlsx", [added("weights", weights)]);
    const before = await judged(sheets);
    const column = [null, null, "weights", weights[0], weights[1], null, weights[2]];
    expect(await judged(bytes)).toEqual({
      ...before,
      "Wave 1": before["Wave 1"].map((row, i) => [...row, column[i]]),
    });
    const others = (from: Uint8Array) =>
      readZip(from).filter(({ name }) => !/(sheet3|workbook)\.xml$/.test(name));
    expect(others(bytes)).toEqual(others(sheets));
    expect(await partOf(bytes, "xl/workbook.xml")).toBe(
      (await partOf(sheets, "xl/workbook.xml")).replace("$A$3:$C$7", "$A$3:$D$7"),
    );
    const xml = await partOf(bytes, "xl/worksheets/sheet3.xml");
    for (const kept of [
      '<autoFilter ref="A3:D7"/>',
      '<c r="D3" s="1"',
      '</c><c r="F4" s="1"/>',
      "<f>A5*1</f>",
    ])
      expect(xml).toContain(kept);
  });

  it("widens a table to hold the weights", async () => {
    const bytes = await written(await opened(sheets, { sheet: "Wave 2" }), "xlsx", [added("a&b", weights)]);
    expect(await partOf(bytes, "xl/tables/table1.xml")).toMatch(
      / ref="A1:D4".*<autoFilter ref="A1:D4"\/><tableColumns count="4">.*<tableColumn id="4" name="a&amp;b"\/><\/tableColumns>/,
    );
  });

  it("replaces a column where it stands, formulas too", async () => {
    const bytes = await written(sheets, "xlsx", [added("old", weights, 2), added("new", [4, 5, 6])]);
    expect(await valuesIn(bytes)).toEqual({
      id: [1, 2, 3],
      sex: ["M", "M", "F"],
      old: weights,
      new: [4, 5, 6],
    });
    expect(await partOf(bytes, "xl/worksheets/sheet3.xml")).not.toContain("<f>");
  });

  it("drops the list of formulas when it replaces cells", async () => {
    const link = '<Relationship Id="chain" Type="x/calcChain" Target="calcChain.xml"/></Relationships>';
    const links = "xl/_rels/workbook.xml.rels";
    const chained = await withPart(
      await withPart(sheets, "xl/calcChain.xml", () => "<calcChain/>"),
      links,
      (xml) => xml.replace("</Relationships>", link),
    );
    const bytes = await written(chained, "xlsx", [added("old", weights, 2)]);
    expect(
      readZip(bytes)
        .map(({ name }) => name)
        .join() + (await partOf(bytes, links)),
    ).not.toContain("calcChain");
  });

  it("writes only values, and says so, where a workbook with macros is to be named .xlsx", async () => {
    const macros = await withPart(sheets, "[Content_Types].xml", (xml) =>
      xml.replace("sheet.main", "sheet.macroEnabled.main"),
    );
    const issues: Issue[] = [];
    const bytes = await written(macros, "xlsx", [added("w", weights)], { extension: "xlsx", issues });
    expect([Object.keys(await judged(bytes)), issues[0].issueType]).toEqual([["Data"], "values-only"]);
  });
});

describe("writing another format as a workbook", () => {
  it("keeps text as text, and each other value in its own type", async () => {
    const values = [
      "01",
      "=1+1",
      " 5-9 ",
      0.1 + 0.2,
      true,
      new Date("2024-03-01"),
      new Date("2024-03-01T12:00Z"),
      12n,
    ];
    const odd = [9007199254740993n, new Date("1850-01-01"), null];
    const bytes = await written({ table: { value: [...values, ...odd] } }, "xlsx", [
      added("w", new Array(11).fill(1)),
    ]);
    const shown = ["value", ...values.with(-1, 12), "9007199254740993", "1850-01-01", null];
    expect((await judged(bytes)).Data.map(([value]) => value)).toEqual(shown);
  });

  it("gives back any text", async () => {
    const text = fc
      .array(
        fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("_x0041_", "_x0041", "\r\n", "\0", "]]>")),
      )
      .map((parts) => `a${parts.join("")}`);
    await fc.assert(
      fc.asyncProperty(fc.array(text, { minLength: 1 }), async (texts) => {
        expect(await valuesIn(await written({ table: { texts } }, "xlsx", []), { headerRow: 1 })).toEqual({
          texts,
        });
      }),
      { numRuns: 40 },
    );
  });

  it("reads and rewrites a sheet of many pieces", async () => {
    const id = Array.from({ length: 20_000 }, (_, i) => `é${i}`);
    const numbers = id.map((_, i) => i / 7);
    const bytes = await written(await written({ table: { id } }, "xlsx", [added("a", numbers)]), "xlsx", [
      added("b", numbers),
    ]);
    expect(JSON.stringify(await valuesIn(bytes))).toBe(JSON.stringify({ id, a: numbers, b: numbers }));
  });

  it("refuses more rows, or longer text, than Excel holds", async () => {
    const values = new Float64Array(1_048_576);
    const error = await failureOf(written({ table: { values } }, "xlsx", [added("w", values)]));
    expect([error.code, error.message]).toEqual(["limit", expect.stringContaining("at most 1,048,576 rows")]);
    expect((await failureOf(written({ table: { a: ["x".repeat(32_768)] } }, "xlsx", []))).message).toMatch(
      /32,767 characters, and A2/,
    );
  });
});
