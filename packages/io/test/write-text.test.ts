import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { readTable, writeWeighted } from "../src/index.js";
import { readSurvey } from "../src/read-table.js";
import { openFile, writeFile } from "../src/internal.js";
import { valuesIn, written } from "./binary-files.js";
import { failureOf, fileOf, textOf, weighted } from "./text-files.js";

test.each([
  [
    "titles, empty rows and quotes",
    'Wave 1,\r\n\r\n"id",a\r\n1," x"\r\n,\r\n2,=1+1',
    'Wave 1,\r\n\r\n"id",a,weights\r\n1," x",0.5\r\n,\r\n2,=1+1,1.5',
  ],
  ["a byte-order mark", "\ufeffa\né\nb\n", "\ufeffa,weights\né,0.5\nb,1.5\n"],
  ["decimal commas", "sep=;\na;d\nx;0,25\ny;1\n", "sep=;\na;d;weights\nx;0,25;0,5\ny;1;1,5\n"],
  [
    "points where commas only list choices",
    "a\tb\n1,3\t2,1\n2,4\t1,2,3\n",
    "a\tb\tweights\n1,3\t2,1\t0.5\n2,4\t1,2,3\t1.5\n",
  ],
  ["a delimiter after each row", "a,b\n1,2,\n3,4,\n", "a,b,weights\n1,2,0.5,\n3,4,1.5,\n"],
  ["a delimiter after the header", "a,b,\n1,2\n3,4\n", "a,b,,weights\n1,2,,0.5\n3,4,,1.5\n"],
  [
    "Qualtrics' header",
    'Q\nWhy?\n"{""ImportId"":""Q""}"\nx\ny\n',
    'Q,weights\nWhy?,weights\n"{""ImportId"":""Q""}","{""ImportId"":""weights""}"\nx,0.5\ny,1.5\n',
  ],
  [
    "JSON's layout and long numbers",
    '[\n {\n  "id": 90071992547409931.0\n },\n {}\n]\n',
    '[\n {\n  "id": 90071992547409931.0,\n  "weights": 0.5\n },\n {"weights":1.5}\n]\n',
  ],
  [
    "JSON Lines",
    '{"a":{"b":"}"}}\r\n{"c":1e3}\r\n',
    '{"a":{"b":"}"},"weights":0.5}\r\n{"c":1e3,"weights":1.5}\r\n',
  ],
])("a file written in its own format keeps %s", async (_, text, expected) => {
  expect(await weighted(text, [0.5, 1.5])).toBe(expected);
});

test("text in an unknown code page keeps its bytes, and gets a warning", async () => {
  const city = "\xcc\xee\xf1\xea\xe2\xe0"; // Москва in Windows-1251
  const survey = await readTable(Buffer.from(`a\n${city}\n`, "latin1"));
  expect(survey.issues[1].issueType).toBe("doubtful-encoding");
  expect((await buffer(writeWeighted(survey, [1]))).toString("latin1")).toBe(`a,weights\n${city},1\n`);
});

test("text that cannot keep its encoding becomes UTF-8 with a mark, which spreadsheets read rightly", async () => {
  expect(await weighted(Buffer.from("a\n\x80\n", "latin1"), [1], { weightColumn: "вес" })).toBe(
    "\ufeffa,вес\n€,1\n",
  );
  expect(await weighted(Buffer.from("\ufeffa\n€\n", "utf16le"), [1])).toBe("\ufeffa,weights\n€,1\n");
});

test("a column is replaced only on request, and then where it stands", async () => {
  expect((await failureOf(weighted("Weights,a\n9,x\n", [2]))).message).toMatch(
    /already has a column "Weights"/,
  );
  expect(await weighted('Weights,a\n"9",x\n', [2], { overwrite: true })).toBe("Weights,a\n2,x\n");
  expect(await weighted('[{"weights":9,"a":1.0},{"a":2}]', [2, 3], { overwrite: true })).toBe(
    '[{"weights":2,"a":1.0},{"a":2,"weights":3}]',
  );
});

test("several columns are added or replaced at once", async () => {
  const added = [
    { name: "w", values: Float64Array.of(1) },
    { name: "b", values: Float64Array.of(2), replaces: 1 },
    { name: "r,1", values: Float64Array.of(3) },
  ];
  expect(await textOf(writeFile(await openFile(fileOf("a,b\nx,y\n")), added, "csv"))).toBe(
    'a,b,w,"r,1"\nx,2,1,3\n',
  );
});

test("text from another format is guarded from being run as a formula, and numbers are not", async () => {
  const rows = JSON.stringify([{ "=h": "=1+1", b: " @x", c: "-5", d: -5, e: "a;=b", f: null, g: [1] }]);
  expect(await weighted(rows, [1], { format: "csv" })).toBe(
    `'=h,b,c,d,e,f,g,weights\n'=1+1,' @x,-5,-5,"a;=b",,[1],1\n`,
  );
});

test("delimited text becomes JSON as text, with repeated names told apart", async () => {
  const rows = JSON.parse(await weighted("q,q,__proto__\n01,,x\n", [0.1 + 0.2], { format: "json" }));
  expect(Object.entries(rows[0])).toEqual([
    ["q", "01"],
    ["q_2", ""],
    ["__proto__", "x"],
    ["weights", 0.30000000000000004],
  ]);
});

test.each<[string, string[], unknown[]?]>([
  [",", ["1", "", "-20", "0"], [1, null, -20, 0]],
  [",", ["0.30000000000000004", "2", "1e-7"], [0.1 + 0.2, 2, 1e-7]],
  [",", ["1.50", "2.00"], [1.5, 2]],
  [";", ["0,5", "12"], [0.5, 12]],
  [",", ["1", "01"]],
  [",", ["1.1", "1.10"]],
  [",", ["1", "NA"]],
  [",", ["1", "NaN"]],
  [",", ["+44", "1"]],
  [",", ["1e5", "1"]],
  [",", ["-0", "1"]],
  [",", ["1234567890123456", "1"]],
  [";", ["1.200", "3.400"]],
  ["\t", ["1.200", "3.400"]],
  [";", ["1,3", "2", "2,4"]],
])("between %j, the cells %j become numbers only if nothing is lost", async (between, cells, numbers) => {
  const text = `a${between}b\n${cells.map((cell) => `x${between}${cell}\n`).join("")}`;
  const weights = cells.map(() => 1);
  const rows = JSON.parse(await weighted(text, weights, { format: "json" }));
  expect(rows.map(({ b }) => b)).toEqual(numbers ?? cells);
});

test.each(["xlsx", "sav", "parquet", "arrow"] as const)("%s gets numbers as numbers", async (format) => {
  const bytes = await written(Buffer.from("n,x,code\n1,0.5,01\n,2,2\n"), format, []);
  expect(await valuesIn(bytes)).toEqual({ n: [1, null], x: [0.5, 2], code: ["01", "2"] });
});

test.each([[[1]], [[1, NaN]]])("the weights %j do not fit two rows", async (weights) => {
  expect((await failureOf(weighted("a\nx\ny\n", weights))).issues[0].issueType).toBe("invalid-weights");
});

test.each(["a\nx\n", "a\nx\ny\nz\n"])("a source that has become %j is refused", async (later) => {
  let file = fileOf("a\nx\ny\n");
  const survey = await readSurvey({ name: "", size: file.size, chunks: () => file.chunks() });
  file = fileOf(later);
  expect((await failureOf(textOf(writeWeighted(survey, [1, 1])))).issues[0].issueType).toBe("file-changed");
});
