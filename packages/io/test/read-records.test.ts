import { expect, test } from "vitest";
import { type StreamRecord, readRecords } from "../src/read-records.js";
import { failureOf, fileOf } from "./text-files.js";

async function drain(content: string | Uint8Array, records: StreamRecord[] = []) {
  for await (const batch of readRecords(fileOf(content, "", 1).chunks())) records.push(...batch);
  return records;
}

test.each([
  ["a;b\r\né;2\r\n3;4"],
  ['\n{"a":"é","b":"2"}\n{"a":"3","b":"4"}'],
  [Buffer.from("\ufeffa\tb\né\t2\n3\t4\n", "utf16le")],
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

test("the rows before a broken one are given, and then the error", async () => {
  const records: StreamRecord[] = [];
  expect((await failureOf(drain("a,b\n1,2\n3,4,5\n6,7\n", records))).message).toContain("line 3");
  expect(records).toHaveLength(1);
});

test("an empty stream has no rows", async () => {
  expect(await drain("")).toEqual([]);
});
