import type { Issue } from "@w/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { added, opened, written } from "./binary-files.js";
import { failureOf } from "./text-files.js";
import { type Layout, SHEET, partOf, workbookOf } from "./xlsx-files.js";

const ROWS = [
  ["id", "sex"],
  [1, "M"],
  [2, "M"],
  [3, "F"],
];
const WEIGHTS = [0.75, 0.5, 1.75];

/** The rows with more cells after their own. */
const beside = (...more: Layout["rows"]) => ROWS.map((row, i) => [...row, ...(more.at(i) ?? [])]);
const formula = (attributes: string, text = "") => ({ xml: `><f ${attributes}>${text}</f><v>1</v>` });

function table(ref: string, names: string[], attributes = "", inLast = "") {
  const columns = names.map(
    (name, k) =>
      `<tableColumn id="${k + 1}" name="${name}">${k === names.length - 1 ? inLast : ""}</tableColumn>`,
  );
  const xml = `<table displayName="T" ref="${ref}" ${attributes}><autoFilter ref="${ref}"/><tableColumns count="${names.length}">${columns.join("")}</tableColumns></table>`;
  return ["table", xml] as const;
}

async function weighted(layout: Partial<Layout>, replaces?: number, names = ["w"]) {
  const issues: Issue[] = [];
  const file = await opened(await workbookOf({ rows: ROWS, ...layout }), { headerRow: 1 });
  const columns = names.map((name) => added(name, WEIGHTS, replaces));
  const bytes = await written(file, "xlsx", columns, { issues });
  return {
    rows: (await (await opened(bytes)).grid?.())?.rows ?? [],
    sheet: await partOf(bytes, SHEET),
    book: await partOf(bytes, "xl/workbook.xml"),
    linked: await partOf(bytes, "xl/0.xml"),
    issues: issues.map(({ issueType }) => issueType),
    said: issues.map(({ details }) => details).join(" "),
  };
}

describe("the ranges of a weighted sheet", () => {
  it.each([
    ["A1:B4", "A1:C4"],
    ["$A$1:$B$4", "$A$1:$C$4"],
    ["A:B", "A:C"],
    ["$A:$B", "$A:$C"],
    ["A1:B1", "A1:C1"],
    ["A1", "A1:C1"],
    ["A1:A4", "A1:C4"],
    ["A1:F4", "A1:F4"],
    ["1:4", "1:4"],
    ["A9:B12", "A9:B12"],
  ])("makes a filter over %s, and its name, %s", async (ref, wide) => {
    const { sheet, book } = await weighted({
      after: `<autoFilter ref="${ref}"/>`,
      names: { "_xlnm._FilterDatabase": `Data!${ref}` },
    });
    expect(sheet).toContain(`<autoFilter ref="${wide}"/>`);
    expect(book).toContain(`>Data!${wide}<`);
  });

  it("widens remembered sorts, views and editable ranges, but not the keys of a sort", async () => {
    const after = (last: string) =>
      `<protectedRanges><protectedRange sqref="A2:${last}4 B2:B4"/></protectedRanges><sortState ref="A2:${last}4"><sortCondition ref="B2:B4"/></sortState><customSheetView><autoFilter ref="A1:${last}4"/></customSheetView>`;
    const { sheet, linked } = await weighted({
      after: after("B"),
      linked: [["namedSheetView", '<nsvFilter ref="A1:B4"/>']],
    });
    expect(sheet).toContain(after("C"));
    expect(linked).toBe('<nsvFilter ref="A1:C4"/>');
  });

  it("widens the names of views and print areas on this sheet alone", async () => {
    const own = "'Jo''s, &amp; co'";
    const { book } = await weighted({
      sheetName: "Jo's, &amp; co",
      names: {
        "Z_1_.wvu.FilterData": `${own}!$A$1:$B$4`,
        "_xlnm.Print_Area": `${own}!$A$1:$A$4,${own}!$A$1:$B$4`,
        "_xlnm._FilterDatabase": "Other!$A$1:$B$4",
      },
    });
    expect(book.match(/(?<=!)[$\w:]+/g)).toEqual(["$A$1:$C$4", "$A$1:$A$4", "$A$1:$C$4", "$A$1:$B$4"]);
  });

  it("leaves the user's names and a pivot table's source as they are, and warns", async () => {
    const { book, said } = await weighted({
      names: { People: "Data!$A$1:$B$4", Sexes: "Data!$B$2:$B$4" },
      pivotCache: '<worksheetSource ref="A1:B4" sheet="Data"/>',
    });
    expect(book).toContain("Data!$A$1:$B$4");
    expect(said).toContain("outside the range named People and the source of a pivot table.");
  });

  it("brings replaced weights into a filter that left them out", async () => {
    const { sheet } = await weighted(
      { rows: beside(["w"], [1], [1], [1]), after: '<autoFilter ref="A1:B4"/>' },
      2,
    );
    expect(sheet).toContain('<autoFilter ref="A1:C4"/>');
  });

  it("warns where the column that is replaced would be left behind", async () => {
    const apart = await weighted({ rows: beside([null, "w"], [null, 1], [null, 1], [null, 1]) }, 3);
    expect(apart.said).toContain("An empty column lies between");
    expect((await weighted({ after: '<autoFilter ref="B1:B4"/>' }, 0)).said).toContain("leaves out column A");
  });

  it.each<[string, Partial<Layout>]>([
    ["outside-range", { after: '<autoFilter ref="B1:B4"/>' }],
    ["rows-may-move", { linked: [["queryTable", "<queryTable/>"]] }],
    ["rows-may-move", { rows: beside(["x"], [formula('t="array" ref="C2:C4"', "_xlfn._xlws.SORT(Z1:Z3)")]) }],
    [
      "weights-covered",
      {
        linked: [
          ["drawing", "<x:oneCellAnchor><x:from><x:col>2</x:col><x:row>1</x:row></x:from></x:oneCellAnchor>"],
        ],
      },
    ],
  ])("warns of %s", async (type, layout) => {
    expect((await weighted(layout)).issues).toEqual([type]);
  });
});

describe("the place of the weights", () => {
  it("is between the data and a note, and is told", async () => {
    const { rows, said } = await weighted({ rows: beside([], [null, "note"]) });
    expect(rows[1]).toEqual([1, "M", 0.75, "note"]);
    expect(said).toContain("column C");
  });

  it("is after all the columns of a filter, where an empty one lies among them", async () => {
    const { rows } = await weighted({
      rows: beside([null, "x"], [null, 1]),
      after: '<autoFilter ref="A1:D4"/>',
    });
    expect(rows[0]).toEqual(["id", "sex", null, "x", "w"]);
  });

  it("is after formulas that show nothing, and the cells that they fill", async () => {
    const blank = { xml: ' t="str"><f t="array" ref="C2:D4">""</f><v></v>' };
    const { sheet, rows } = await weighted({
      rows: beside([], [blank], [null, null, { xml: "><f>Z1</f>" }]),
    });
    expect(rows[0].indexOf("w")).toBe(5);
    expect(sheet.match(/<f/g)).toHaveLength(2);
  });

  it("never takes a cell in use, and never leaves a gap after the data", async () => {
    const notes = fc.array(fc.array(fc.constantFrom(null, null, null, "note"), { maxLength: 2 }), {
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(notes, fc.nat(2), async (cells, gap) => {
        const before = beside(...cells.map((row) => [...new Array<null>(gap).fill(null), ...row]));
        const { rows } = await weighted({ rows: before }, undefined, ["w", "v"]);
        const [w, v] = [rows[0].indexOf("w"), rows[0].indexOf("v")];
        expect(rows.slice(1).map((row) => [row[w], row[v]])).toEqual(WEIGHTS.map((each) => [each, each]));
        before.forEach((row, i) => {
          expect(row.map((cell, j) => cell && rows[i][j])).toEqual(row);
        });
        for (let j = 0; j < v; j++) expect(rows.some((row) => row.at(j))).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  const shown = '<col min="3" max="3" width="12" customWidth="1"/>';
  it.each([
    [
      '<cols><col min="2" max="9" width="0" hidden="1"/></cols>',
      `<cols><col min="2" max="2" width="0" hidden="1"/>${shown}<col min="4" max="9" width="0" hidden="1"/></cols>`,
    ],
    ['<cols><col min="3" max="3" width="1.5"/></cols>', `<cols>${shown}</cols>`],
    ['<sheetFormatPr defaultColWidth="0"/>', `<sheetFormatPr defaultColWidth="0"/><cols>${shown}</cols>`],
    ['<cols><col min="1" max="9" width="9"/></cols>', '<cols><col min="1" max="9" width="9"/></cols>'],
  ])("is in view under %s", async (before, after) => {
    expect((await weighted({ before })).sheet).toContain(`<worksheet>${after}<sheetData>`);
  });

  it("is under no merged cells", async () => {
    const merged = (...refs: string[]) =>
      `<mergeCells count="${refs.length}">${refs.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
    const some = await weighted({ after: merged("B1:C1", "B2:D3", "C4:E4", "A7:E7") });
    expect(some.sheet).toContain(merged("B2:B3", "A7:E7"));
    expect(some.issues).toEqual(["cells-unmerged"]);
    expect((await weighted({ after: merged("B1:C1") })).sheet).not.toContain("merge");
  });
});

describe("a table in a weighted sheet", () => {
  const people = table("A1:B4", ["id", "sex"]);

  it("takes in a note that stands between it and the weights, under a heading of its own", async () => {
    const { rows, linked, said } = await weighted({ rows: beside([], ["note"]), linked: [people] });
    expect(said).toContain("also takes in column C");
    expect(rows[0]).toEqual(["id", "sex", "Column1", "w"]);
    expect(linked).toMatch(/ref="A1:D4".*ref="A1:D4".*count="4".*id="3" name="Column1".*id="4" name="w"/);
  });

  it("grows without a header row, and leaves a table further right alone", async () => {
    const headless = table("A2:B4", ["a", "b"], 'headerRowCount="0"');
    expect((await weighted({ linked: [headless] })).linked).toContain('ref="A2:C4"');
    const lookup = table("D1:D2", ["code"]);
    expect((await weighted({ rows: beside([null, "code"], [null, 1]), linked: [lookup] })).linked).toContain(
      'ref="D1:D2"',
    );
  });

  it("forgets the formula of a column that is replaced", async () => {
    const calculated = table(
      "A1:C4",
      ["id", "sex", "w"],
      "",
      "<calculatedColumnFormula>1</calculatedColumnFormula>",
    );
    const { linked } = await weighted({ rows: beside(["w"], [1], [1], [1]), linked: [calculated] }, 2);
    expect(linked).toContain('<tableColumn id="3" name="w"/>');
  });

  it.each<[string, Partial<Layout>]>([
    ["Unlink the table", { linked: [table("A1:B4", ["id", "sex"], 'tableType="queryTable"')] }],
    [
      "Insert an empty column before column C",
      { rows: beside(["x"], [1]), linked: [people, table("C1:C2", ["x"])] },
    ],
    [
      "Move that table",
      { rows: beside(["x"], [1]), after: '<autoFilter ref="A1:B4"/>', linked: [table("C1:C2", ["x"])] },
    ],
    ["C1 would not hold a name", { rows: beside(["SEX"], [1]), linked: [people] }],
  ])("is refused where it cannot grow: %s", async (advice, layout) => {
    expect((await failureOf(weighted(layout))).message).toContain(advice);
  });
});

describe("replacing formulas with weights", () => {
  it("gives each cell that shared one of them its own copy", async () => {
    const first = formula(
      't="shared" ref="C2:D5" si="0"',
      "LOG10(A2)+$A2+A$2+SUM(A:A,2:2,'Q1'!B2,T[Q1])&amp;\"A2\"",
    );
    const copy = formula('t="shared" si="0"');
    const rows = beside(["w", "x"], [first, 1], [copy, copy], [copy, 1]);
    const { sheet, book } = await weighted({ rows }, 2);
    expect(sheet.match(/<f.*?<\/f>/g)).toEqual([
      "<f>LOG10(B3)+$A3+B$2+SUM(B:B,3:3,'Q1'!C3,T[Q1])&amp;&quot;A2&quot;</f>",
    ]);
    expect(book).toContain('</definedNames><calcPr fullCalcOnLoad="1"/>');
  });

  it("replaces all of an array formula, but never a part", async () => {
    const filling = (ref: string) => ({
      rows: beside(["w"], [formula(`t="array" ref="${ref}"`, "1")], [1], [1]),
    });
    expect((await weighted(filling("C2:C4"), 2)).sheet).not.toContain("<f");
    for (const ref of ["C2:D4", "C2:C9"])
      expect((await failureOf(weighted(filling(ref), 2))).message).toContain(`fills all of ${ref}`);
  });
});
