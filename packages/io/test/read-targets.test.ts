import { describe, expect, test } from "vitest";
import { type ReadTargetsOptions, readTargets } from "../src/index.js";
import { readTargetsDocument } from "../src/internal.js";
import { failureOf, fileOf } from "./text-files.js";

const read = (text: string, options?: ReadTargetsOptions, name = "") =>
  readTargetsDocument(fileOf(text, name), options);
const HEAD = "variable,category,value\n";
const TARGETS = { sex: { M: 48.5, F: 51.5 }, age: { Y: 30, O: 70 } };
const ROWS = ["sex,M,48.5", "sex,F,51.5", "age,Y,30", "age,O,70"];
const table = (head: string, row = (text: string) => text) => `${head}\n${ROWS.map(row).join("\n")}\n`;
const RECORDS = ROWS.map((row) => row.split(",")).map(([variable, category, n]) => ({
  variable,
  category,
  n: Number(n),
}));

test.each([
  ["JSON", JSON.stringify(TARGETS)],
  ["JSON with comments and a trailing comma", `// 2024\n${JSON.stringify(TARGETS).replace("70", "70,")}`],
  ["YAML", "# 2024\nsex: { M: 48.5, F: 51.5 }\nage:\n  Y: 30\n  O: 70\n"],
  ["a long table", table("Variable,Category,Count")],
  ["a long table as JSON", JSON.stringify(RECORDS)],
  ["a long table as JSON Lines", RECORDS.map((row) => JSON.stringify(row)).join("\n")],
  ["columns in another order", table("share,level,var", (row) => row.split(",").reverse().join())],
  ["unknown headers", table("Mitä,Mikä,Paljonko")],
  ["no header", ROWS.join("\n")],
  ["a column of notes", table("variable,category,value,source", (row) => `${row},Census`)],
  [
    "the sample's figures beside the targets",
    table("variable,category,Target %,Sample %,n", (row) => `${row},50,100`),
  ],
  [
    "percent signs and decimal commas",
    "Variable;Category;%\nsex;M;48,5 %\nsex;F;51,5 %\nage;Y;30 %\nage;O;70%\n",
  ],
  ["blank repeats and totals", `${HEAD}sex,M,48.5\n,F,51.5\n,Total,100\nage,Y,30\n,O,70\nTotal,,200\n`],
  [
    "a title, headings and a note",
    `Targets\n\n${HEAD}sex,,\n,M,48.5\n,F,51.5\n\nage,,100\n,Y,30\n,O,70\nSource: census\n`,
  ],
  ["a variable spelled two ways", table("variable,category,value").replace("sex,F", " Sex ,F")],
  ["a share among percentages", table("variable,category,value").replace("30", "30%").replace("70", "0.7")],
])("%s gives the same targets", async (_, text) => {
  const { scheme, issues } = await read(text);
  expect(scheme).toEqual(TARGETS);
  expect(issues.filter(({ severity }) => severity !== "notice")).toEqual([]);
});

describe("a mark before three digits", () => {
  test.each([
    ['v,c,n\ng,a,"1,200,000"\ng,b,"1,200"\n', [1200000, 1200]],
    ['v,c,n\ng,a,"1,200"\ng,b,800\n', [1200, 800]],
    ["v;c;n\ng;a;48,125\ng;b;51,875\n", [48.125, 51.875]],
    ["v;c;n\ng;a;1.200\ng;b;800\nh;c;1.500\nh;d;500\n", [1200, 800]],
  ])("is settled by the rest of %j", async (text, [a, b]) => {
    expect((await read(text)).scheme).toMatchObject({ g: { a, b } });
  });

  test("is refused where nothing settles it", async () => {
    const text = "v;c;n\ng;a;1.200\ng;b;800\n";
    expect((await failureOf(read(text))).message).toMatch(/line 2.*ambiguous.*decimal/);
    expect((await read(text, { decimal: "," })).scheme).toEqual({ g: { a: 1200, b: 800 } });
  });
});

describe("segments", () => {
  const SEGMENTED = {
    segment_by: "region",
    segment_targets: { N: 3, S: 7 },
    segments: { N: { sex: { M: 1, F: 2 } }, S: { sex: { M: 3, F: 4 } } },
  };
  test.each<[string, ReadTargetsOptions?]>([
    ["region,variable,category,count\nN,sex,M,1\n,,F,2\nS,sex,M,3\n,,F,4\n"],
    ["a,b,c,region\nsex,M,1,N\nsex,F,2,N\nsex,M,3,S\nsex,F,4,S\n"],
    [
      "segment,variable,category,count\nN,sex,M,1\nN,sex,F,2\nS,sex,M,3\nS,sex,F,4\n",
      { segmentBy: "region" },
    ],
    ["variable,category,N,S,Total\nsex,M,1,3,4\nsex,F,2,4,6\n", { segmentBy: "region" }],
  ])("are found in %j", async (text, options) => {
    expect((await read(text, options)).scheme).toEqual(SEGMENTED);
  });

  test("given as shares are sized by rows of their own, or get a warning", async () => {
    const shares = "region,variable,category,pct\nN,sex,M,40\nN,sex,F,60\nS,sex,M,50\nS,sex,F,50\n";
    expect((await read(shares)).issues.at(-1)?.issueType).toBe("equal-segments");
    expect((await read(`${shares},region,N,20\n,region,S,80\n`)).scheme).toMatchObject({
      segment_targets: { N: 20, S: 80 },
    });
  });
});

test("a filter picks one place and year, and repeats without it get a warning", async () => {
  const rows = ["A,2020", "A,2021", "B,2020", "B,2021"].flatMap((key, k) => [
    `${key},sex,M,${k + 1}`,
    `${key},sex,F,9`,
  ]);
  const text = `place,year,variable,category,value\n${rows.join("\n")}`;
  expect((await read(text, { where: { place: "b", year: 2020 } })).scheme).toEqual({ sex: { M: 3, F: 9 } });
  expect((await read(text)).issues.at(-1)?.details).toMatch(/added up.*"place" and "year"/);
  expect((await failureOf(read(text, { where: { year: 2019 } }))).message).toMatch(/2019.*"2020" and "2021"/);
});

test("a table of one variable is named by its header", async () => {
  expect((await read("age,percent\n1,40\n2,60\n")).scheme).toEqual({ age: { 1: 40, 2: 60 } });
});

test("All is a total only where it sums the rest and they do not make 100 with it", async () => {
  expect((await read(`${HEAD}g,All,50\ng,Some,30\ng,None,20\nh,All,700\nh,a,300\nh,b,400\n`)).scheme).toEqual(
    { g: { All: 50, Some: 30, None: 20 }, h: { a: 300, b: 400 } },
  );
});

test("a total that disagrees with its levels gets a warning", async () => {
  expect((await read(`${HEAD}g,a,30\ng,b,50\ng,Total,100\n`)).issues.at(-1)?.details).toMatch(
    /line 4 is 100.*add up to 80/,
  );
});

test.each([
  "g:\n  None: 1\n  01: 2\n  1: 3\n  No: 4\n  __proto__: 5\n",
  '{"g":{"None":1,"01":2,"1":3,"No":4,"__proto__":5}}',
])("levels keep their spelling and order in %j", async (text) => {
  const { scheme } = await readTargets(fileOf(text));
  expect(scheme.toJSON().targets).toEqual({
    g: [
      ["None", 1],
      ["01", 2],
      ["1", 3],
      ["No", 4],
      ["__proto__", 5],
    ],
  });
});

test.each([
  [
    "every bad value",
    `${HEAD}g,a,\ng,b,n/a\ng,c,-666666666\ng,d,1\n`,
    "",
    /line 2 is blank[^]*line 3 is "n\/a"[^]*-666666666.*no estimate/,
  ],
  ["an unquoted decimal comma", `${HEAD}g,a,48,5\ng,b,51,5\n`, "", /line 2 has 4 cells/],
  ["a value with no category", `${HEAD}g,a,48\ng,b,40\ng,,12\n`, "", /line 4 has no category/],
  [
    "two columns of values",
    "variable,category,2019,2020\ng,a,1,2\ng,b,3,4\n",
    "",
    /"2019" and "2020".*valueColumn/,
  ],
  [
    "a table with a column for each variable",
    "a,b,c,d,people\nw,x,y,z,1\nv,x,y,z,2\n",
    "",
    /not a long table/,
  ],
  ["broken JSON", '{"g": {"a": 1\n"b": 2}}', "t.json", /line 2.*comma expected/],
  ["a key given twice in JSON", '{"g": {"a": 1,\n"a": 2}}', "t.json", /"a".*line 2/],
  ["a key given twice in YAML", "g:\n  a: 1\n  a: 2\n", "t.yaml", /"a".*line 3/],
  ["broken YAML", "g:\n  a: 1\n b: 2\n", "t.yml", /line 3/],
  ["an empty file", " \n", "t.json", /empty/],
])("the error names %s", async (_, text, name, message) => {
  expect((await failureOf(read(text, {}, name))).message).toMatch(message);
});

test.each([
  ["deep JSON", "[".repeat(1e5), "t.json"],
  ["deep YAML", `${"[".repeat(5000)}${"]".repeat(5000)}`, "t.yaml"],
  ["YAML that holds itself", "a: &a\n  b: *a\n", "t.yaml"],
  ["a long file", " ".repeat(17 * 2 ** 20), "t.json"],
])("%s is refused as a limit", async (_, text, name) => {
  expect((await failureOf(read(text, {}, name))).code).toBe("limit");
});
