import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTable } from "../src/index.js";
import { readSurvey } from "../src/read-table.js";
import { columnsOf, failureOf, fileOf, plainColumns } from "./text-files.js";

const CLEAN = "id,sex,age\n1,Männlich,18–24\n2,Weiblich,25+\n3,Weiblich,25+\n";
const COLUMNS = {
  id: ["1", "2", "3"],
  sex: ["Männlich", "Weiblich", "Weiblich"],
  age: ["18–24", "25+", "25+"],
};
const below = (rows: string) => CLEAN.replace("\n", `\n${rows}\n`);
const utf32 = (text: string) =>
  new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer);

describe("however a table was saved, it reads the same", () => {
  test.each<[string, string | Uint8Array, string?]>([
    ["clean", CLEAN],
    ["a byte-order mark", `\ufeff${CLEAN}`],
    ["Windows-1252", Buffer.from(CLEAN.replace("–", "\x96"), "latin1"), "Windows-1252"],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le"), "UTF-16LE"],
    ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16(), "UTF-16BE"],
    ["UTF-32", utf32(`\ufeff${CLEAN}`), "UTF-32LE"],
    ["semicolons", CLEAN.replaceAll(",", ";"), "semicolons"],
    ["tabs", CLEAN.replaceAll(",", "\t"), "tabs"],
    ["a sep= line", `sep=:\r\n${CLEAN.replaceAll(",", ":")}`, '":"'],
    ["mixed line ends", CLEAN.replace("\n", "\r").replace("\n", "\r\n")],
    ["an end-of-file mark", `${CLEAN}\x1a`],
    ["empty rows", `${below(" \n,,")}"","",""\n\n`, "2 empty rows"],
    ["a title", `Autumn wave\n\n${CLEAN}`, "line 3"],
    ["a padded title", `Autumn wave,,\n,,\n${CLEAN}`, "line 3"],
    ["a title with commas above semicolons", `Poll, autumn\n${CLEAN.replaceAll(",", ";")}`, "line 2"],
    ["export details", `Exported,2024-05-01\nBy,Panel\n${CLEAN}`, "line 3"],
    ["comments", `# one, two, three\n# four\n${CLEAN}`, "line 3"],
    ["a delimiter after each row of data", CLEAN.replace(/([4+])\n/g, "$1,\n")],
    [
      "Qualtrics",
      below('ID,"Your\nsex?",Age\n"{""ImportId"":""_recordId""}","{""ImportId"":""QID1""}",x'),
      "3 Qualtrics",
    ],
    ["SurveyMonkey", below(",Response,Open-Ended Response"), "2 SurveyMonkey"],
  ])("%s", async (_, content, noticed) => {
    for (const step of [3, 1000]) {
      const { table, issues } = await readSurvey(fileOf(content, "survey.csv", step));
      expect(plainColumns(table)).toEqual(COLUMNS);
      expect(issues.map(({ details }) => details)).toEqual(noticed ? [expect.stringContaining(noticed)] : []);
    }
  });
});

describe("headers", () => {
  test.each([
    "ResponseId,sex\nResponse ID,Your sex?\nR_1,F\n",
    "V1,V2,sex\nResponseID,ResponseSet,Your sex?\nR_1,Default,F\n",
  ])("Qualtrics' two-row header is recognised: %j", async (text) => {
    expect((await columnsOf(text)).sex).toEqual(["F"]);
  });

  test("each column of a SurveyMonkey question is named after its choice", async () => {
    const { names } = await readTable(
      fileOf("Respondent ID,Sex,Media,\n,Response,TV,Radio\n1,F,TV,\n2,M,,Radio\n"),
    );
    expect(names).toEqual(["Respondent ID", "Sex", "Media - TV", "Media - Radio"]);
  });

  test.each([
    ["an answer that reads Response", "id,status\n1,Response\n2,Refusal\n", 2],
    ["pandas' unnamed index", ",sex\n0,M\n1,F\n", 2],
    ["one column whose answers hold a delimiter", "media\nTV;Radio\nTV;Radio\nTV;Web\n", 3],
    ["a first column named #", "#,sex\n1,M\n2,F\n", 2],
    ["a missing answer in a file of one column", 'sex\nM\n""\nF\n', 3],
    ["unique text below an empty line", "name,city,job\n\nAda,Oslo,Cook\nBo,Rome,Nurse\nCy,Riga,Clerk\n", 3],
  ])("no row is lost to %s", async (_, text, rows) => {
    expect((await readTable(fileOf(text))).rows).toBe(rows);
  });

  test("the header's place and height can be given", async () => {
    expect(await columnsOf("a,b\nsex,age\nSex?,Age?\nF,9\n", { headerRow: 2, headerRows: 2 })).toEqual({
      sex: ["F"],
      age: ["9"],
    });
  });

  test("a repeated name matters only if its column is wanted", async () => {
    expect(Object.keys(await columnsOf("q,q,sex\n1,2,F\n"))).toEqual(["q", "q_2", "sex"]);
    expect((await failureOf(columnsOf("q,q,sex\n1,2,F\n", { columns: ["q"] }))).issues[0].issueType).toBe(
      "ambiguous-column",
    );
  });
});

describe("cells", () => {
  test("stay text", async () => {
    expect(await columnsOf("a,__proto__\n01,None\n5-9,NA\n1.0,\n")).toEqual({
      a: ["01", "5-9", "1.0"],
      ["__proto__"]: ["None", "NA", null],
    });
  });

  test("are coded in sorted order, so that targets in level order do not depend on the rows' order", async () => {
    expect((await readTable(fileOf('cyl\n10\n4\n"6"\n6\n'))).table.cyl).toMatchObject({
      levels: ["4", "6", "10"],
    });
  });

  test("are placed on the line where their row starts", async () => {
    const { place } = await readTable(fileOf('Title\nid,a\n1,"x\ny"\n\n2,z\n3,z\n'));
    expect([0, 1, 2].map(place)).toEqual(["line 3", "line 6", "line 7"]);
  });
});

describe("numbers", () => {
  const numbers = async (cells: string[], delimiter = ";", options = {}) =>
    (
      await columnsOf(`id${delimiter}x\n${cells.map((cell) => `1${delimiter}"${cell}"\n`).join("")}`, {
        numeric: ["x"],
        ...options,
      })
    ).x;

  test.each<[string[], unknown[], string?]>([
    [
      ["0,5", "1,250", "1.200", "1.234,5"],
      [0.5, 1.25, 1200, 1234.5],
    ],
    [
      ["1,200", "1,200,000", "2.5"],
      [1200, 1200000, 2.5],
    ],
    [
      ["1 200", "1'000", "−3", "$40", "1e3", "１２"],
      [1200, 1000, -3, 40, 1000, 12],
    ],
    [["1,200", "950"], [1200, 950], ","],
    [["1.250", "", "NA", "0x10"], [1.25, NaN, "NA", "0x10"], ","],
  ])("%j are read as %j", async (cells, expected, delimiter) => {
    expect(await numbers(cells, delimiter)).toEqual(expected);
  });

  test("a mark that only a late row shows decides the earlier ones", async () => {
    expect((await numbers([...Array(500).fill("1,250"), "0,5"], ","))[0]).toBe(1.25);
  });

  test("an ambiguous one is refused, naming the option that settles it", async () => {
    expect((await failureOf(numbers(["1.200", "950"]))).message).toMatch(/"1.200" is ambiguous.*decimal/);
    expect(await numbers(["1.200", "950"], ";", { decimal: "," })).toEqual([1200, 950]);
  });

  test("two decimal marks in one column are refused", async () => {
    expect((await failureOf(numbers(["0.5", "1,5"]))).issues[0].rows).toEqual([0, 1]);
  });

  test("every spelling of a double is read as Number reads it", async () => {
    const spelled = fc
      .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(18))
      .map(([x, digits]) => (digits > 17 ? String(x) : x.toFixed(digits)));
    await fc.assert(
      fc.asyncProperty(fc.array(spelled, { minLength: 1 }), async (cells) => {
        expect((await columnsOf(`x,y\n${cells.join(",0\n")},0\n`, { numeric: ["x"] })).x).toEqual(
          cells.map(Number),
        );
      }),
    );
  });
});

describe("JSON", () => {
  const TABLE = { id: [1, 2], sex: ["F}", null] };
  test.each([
    '[{"id":1,"sex":"F}"},\n{"id":2}]',
    '{"id":1,"sex":"F}"}\r\n\r\n{"sex":null,"id":2}',
    '{"id":[1,2],"sex":["F}",null]}',
    '{"count":2,"data":[{"id":1,"sex":"F}"},{"id":2}]}',
  ])("%j is a table", async (text) => {
    expect(plainColumns((await readSurvey(fileOf(text, "", 2))).table)).toEqual(TABLE);
  });

  test("identifiers too long for a double stay distinct", async () => {
    expect((await columnsOf('[{"id":90071992547409931},{"id":90071992547409932}]')).id).toEqual([
      "90071992547409931",
      "90071992547409932",
    ]);
  });
});

test.each<[string, string | Uint8Array, RegExp, object?]>([
  ["ragged rows", "id,sex\n1,M\n2,M,x\n3\n4,F\n", /line 3 has 3[^]*line 4 has 1/],
  ["a header that is one name short", "sex,age\n1,M,Y\n2,F,Y\n3,F,O\n", /line 2 has 3/],
  ["an empty file", "\ufeff\n\n", /empty/],
  [
    "bytes that are not the stated encoding",
    Buffer.from("a\nb\n\xe9\n", "latin1"),
    /line 3/,
    { encoding: "utf-8" },
  ],
  ["an unknown encoding", CLEAN, /klingon/, { encoding: "klingon" }],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls/],
  ["gzip", Buffer.from("1f8b0800", "hex"), /gzip/],
  ["a web page", "<!DOCTYPE html><p>Sign in", /web page/],
  ["JSON cut short", '[{"a":1},\n{"a":2}', /cut short/],
  ["a broken line of JSON", '{"a":1}\n{"a":2}\n{"a":3\n{"a":4}\n', /line 3/],
  ["NaN in JSON", '[{"a":1},\n{"a":NaN}]', /line 2.*null/],
  ["an option of another format", CLEAN, /sheet.*does not apply/, { sheet: "Data" }],
  ["an unknown option", CLEAN, /Did you mean "delimiter"/, { delimeter: ";" }],
  ["a column that is not there", CLEAN, /Did you mean "sex"/, { columns: ["sexx"] }],
])("%s: the error names the cause", async (_, content, message, options) => {
  expect((await failureOf(columnsOf(content, options))).message).toMatch(message);
});

test("UTF-8 with one stray byte gets a warning that names its line", async () => {
  const { issues } = await readTable(
    fileOf(Buffer.concat([Buffer.from(CLEAN), Buffer.from("4,\xe9,x\n", "latin1")])),
  );
  expect(issues[1]).toMatchObject({ severity: "warning", details: expect.stringContaining("line 5") });
});

test("bytes, buffers and files are all inputs", async () => {
  const bytes = new TextEncoder().encode(CLEAN);
  for (const input of [bytes, bytes.buffer, new File([bytes], "a.csv")])
    expect(plainColumns((await readTable(input)).table)).toEqual(COLUMNS);
});

test.each([
  ['[["a","b"],[1,2],[3]]', /Row 2 is not a list of 2 cells/],
  ["[[1,2],[3,4]]", /must hold the columns' names/],
])("the JSON lists %s are refused", async (text, message) => {
  expect((await failureOf(readTable(fileOf(text, "a.json")))).message).toMatch(message);
});
