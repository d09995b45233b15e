import { expect, test } from "vitest";
import { type StreamRecord, readRecords } from "../src/read-records.js";
import { fileOf } from "./text-files.js";

async function drain(content: string | Uint8Array) {
  const records: StreamRecord[] = [];
  for await (const batch of readRecords(fileOf(content, "", 1).chunks())) records.push(...batch);
  return records;
}

test.each([
  ["a;b\r\né;2\r\n3;4"],
  ['\n{"a":"é","b":"2"}\n{"a":"3","b":"4"}'],
  [Buffer.from("\ufeffa\tb\né\t2\n3\t4\n", "utf16le")],
  [Buffer.from("a,b\né,2\n3,4\n", "latin1")],
])("a stream that comes a byte at a time gives its rows and their lines: %#", async (content) => {
  expect(await drain(content)).toEqual([
    { row: { a: "é", b: "2" }, line: 2 },
    { row: { a: "3", b: "4" }, line: 3 },
  ]);
});

test.each(["a,b\n1,2\n", '{"a":"1","b":"2"}\n'])(
  "the first row of %j comes without waiting for another",
  async (text) => {
    async function* endless() {
      yield Buffer.from(text);
      await new Promise(() => undefined);
    }
    expect((await readRecords(endless()).next()).value).toMatchObject([{ row: { a: "1", b: "2" } }]);
  },
);

test.each([
  "a,b\n1,2\n3,4,5\n\n6,7\n",
  '\r\n{"a":"1","b":"2"}\r\n{"a":"3\r\n\r\n{"a":"6","b":"7"}',
  '\n{"a":"1","b":"2"}\n[3]\n\n{"a":"6","b":"7"}\n',
])("a broken line is given in its place, with the rows on both sides of it: %j", async (text) => {
  expect(await drain(text)).toMatchObject([
    { line: 2, row: { a: "1", b: "2" } },
    { line: 3, issues: [{ details: expect.stringContaining("line 3") }] },
    { line: 5, row: { a: "6", b: "7" } },
  ]);
});

test.each(['[{"a":1},{"a":2}]', '\n{\n "a": 1\n}\n{\n "a": 2\n}\n'])(
  "the rows of %j need not take a line each",
  async (text) => {
    expect(await drain(text)).toMatchObject([{ row: { a: 1 } }, { row: { a: 2 } }]);
  },
);

test("JSON Lines are known as such after a broken first line", async () => {
  expect(await drain('1,"b":2}\n{"a":3}\n')).toMatchObject([{ line: 1, issues: [{}] }, { row: { a: 3 } }]);
});

test("a stray byte in UTF-8 spoils only its own cell", async () => {
  const bytes = Buffer.concat([Buffer.from("a,b\né,2\n"), Buffer.from("é,4\n", "latin1")]);
  expect(await drain(bytes)).toMatchObject([{ row: { a: "é" } }, { row: { a: "\ufffd", b: "4" } }]);
});

test("an empty stream has no rows", async () => {
  expect(await drain("")).toEqual([]);
});

test.each<[string, string | Uint8Array]>([
  ["UTF-16 with no mark", Buffer.from("ResponseId,sex\nR_1,F\n", "utf16le")],
  ["Qualtrics' three header rows", 'ResponseId,sex\nResponse ID,Sex?\n"{""ImportId"":""a""}",x\nR_1,F\n'],
])("%s may arrive a byte at a time", async (_, content) => {
  expect(await drain(content)).toMatchObject([{ row: { ResponseId: "R_1", sex: "F" } }]);
});

test("no column of a repeated name passes for the one that is meant", async () => {
  expect(await drain("sex,sex\nM,F\n")).toEqual([
    { line: 2, row: { "sex (column 1)": "M", "sex (column 2)": "F" } },
  ]);
});

test.each([
  ["PK\x03\x04", /not xlsx/],
  ["\x1f\x8b\x08\x00", /gzip/],
])("a stream that starts with %j is refused for what it is", async (start, message) => {
  await expect(drain(Buffer.from(start, "latin1"))).rejects.toThrow(message);
});
