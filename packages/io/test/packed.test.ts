import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { readTable, readTargets } from "../src/index.js";
import { writeWeightedFile } from "../src/node/index.js";
import { withinLimit } from "../src/packed/unpack.js";
import { readRecords } from "../src/read-records.js";
import { opened, rowsOrRefusal, valuesIn, withBytes } from "./binary-files.js";
import { zipOf } from "./packed-files.js";
import { failureOf } from "./text-files.js";

const CSV = "sex\nM\nF\n";

it("a zip opens as its one data file, and says which where it holds others", async () => {
  const bytes = zipOf({
    "wave/": "",
    "wave/poll.csv": CSV,
    "README.txt": "Hello",
    "__MACOSX/wave/._poll.csv": "x",
  });
  expect(await valuesIn(bytes)).toEqual({ sex: ["M", "F"] });
  expect((await opened(bytes)).detected).toEqual([
    'the data file "wave/poll.csv", of 2 files in the archive',
  ]);
});

it.each([
  ["two data files", zipOf({ "a.csv": CSV, "b.dta": CSV }), /"a.csv" and "b.dta"/],
  ["no file", zipOf({}), /holds no file/],
  ["a changed byte", withBytes(zipOf({ "a.csv": CSV }), [[36, 0]]), /zip file is damaged/],
  ["its end missing", zipOf({ "a.csv": CSV }).subarray(0, -30), /zip file is damaged/],
  ["too many layers", gzipSync(gzipSync(gzipSync(zipOf({ "a.csv": CSV })))), /packed more than 3 times/],
])("a zip with %s is refused", async (_, bytes, message) => {
  expect((await failureOf(readTable(new File([bytes], "poll.zip")))).message).toMatch(message);
});

it("gzip is refused wherever it is cut, and read through all its members", async () => {
  const bytes = gzipSync(CSV);
  for (let end = 2; end < bytes.length; end++)
    expect(await rowsOrRefusal(bytes.subarray(0, end), "csv")).toBeUndefined();
  expect(await valuesIn(Buffer.concat([bytes, gzipSync("M\n")]))).toEqual({ sex: ["M", "F", "M"] });
});

it("unpacking stops at the limit", async () => {
  const drain = async () => {
    for await (const piece of withinLimit([{ length: 2 ** 31 + 1 } as Uint8Array]))
      expect.unreachable(String(piece));
  };
  expect((await failureOf(drain())).code).toBe("limit");
});

it("targets may be packed, and their limit is on the unpacked size", async () => {
  const yaml = "sex: {M: 48, F: 52}\n";
  const { scheme } = await readTargets(new File([yaml], "t.yaml"));
  expect((await readTargets(new File([gzipSync(yaml)], "t.yaml.gz"))).scheme).toEqual(scheme);
  expect((await readTargets(zipOf({ "t.yaml": yaml, "notes.txt": "" }))).scheme).toEqual(scheme);
  expect((await failureOf(readTargets(gzipSync(Buffer.alloc(2 ** 24 + 1, 32))))).code).toBe("limit");
});

it.each([
  ["gzip", gzipSync(CSV)],
  ["zip", zipOf({ "a.csv": CSV })],
])("a stream may be %s, however it is cut into pieces", async (_, bytes) => {
  const records = [];
  for await (const some of readRecords(Array.from(bytes, (byte) => Uint8Array.of(byte))))
    records.push(...some);
  expect(records).toMatchObject([{ row: { sex: "M" } }, { row: { sex: "F" } }]);
});

it.each([
  ["out.csv.gz", "sex,weights\nM,1\nF,2\n"],
  ["out.GZ", "sex,weights\nM,1\nF,2\n"],
  ["out.dta.gz", "<stata_dta>"],
])("%s is written gzipped", async (name, start) => {
  const folder = mkdtempSync(join(tmpdir(), "packed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await writeWeightedFile(join(folder, name), await readTable(gzipSync(CSV)), [1, 2]);
  expect(
    gunzipSync(readFileSync(join(folder, name)))
      .toString()
      .slice(0, start.length),
  ).toBe(start);
});
